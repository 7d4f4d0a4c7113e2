"""What the package raises. Each has one message, and no Java stack."""


class CloisterError(Exception):
    """Anything that Cloister refuses or cannot do."""

    __module__ = "cloister"


class InputError(CloisterError, ValueError):
    """The data or the options are at fault."""

    __module__ = "cloister"


class JavaError(CloisterError, RuntimeError):
    """No suitable Java was found, or it cannot be used in this process."""

    __module__ = "cloister"


class ContractError(CloisterError, AssertionError):
    """A plugin failed its contract checks."""

    __module__ = "cloister"
