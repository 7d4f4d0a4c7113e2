"""Data terms and regularizers that are written in Python."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any, Literal

import jpype
import numpy as np
from numpy.typing import NDArray

from cloister import _data, _jvm, _progress, _sky, _values
from cloister._errors import ContractError, InputError
from cloister._jvm import Floats

Function = Callable[..., tuple[Any, Any]]
Evaluation = Callable[[Floats], tuple[Floats, Floats]]
"""From Java's flat values to the costs and their flat slopes."""

_OPTION_KINDS = {bool: "flag", int: "integer", float: "number", str: "text"}

_defined: dict[str, Plugin] = {}


@dataclass(frozen=True)
class Field:
    """What a regularizer is told beside the image.

    Attributes:
        prior: What the image is expected to look like, above zero everywhere.
        flux: The total flux to aim for, in Jy.
        pixel_size: In radians.
        resolution: One over the longest baseline, in radians.
    """

    prior: Floats
    flux: float
    pixel_size: float
    resolution: float


@dataclass(frozen=True)
class Check:
    """One of a contract's checks.

    Attributes:
        name: What it checks, in words.
        verdict: ``"passed"``, ``"failed"`` or ``"skipped"``.
        detail: What failed and by how much, or why it was skipped.
    """

    name: str
    verdict: str
    detail: str


class Plugin:
    """A function that later calls in this process can use by its name, until another is given that name.

    Each of its parameters that has a default is an option, as in ``set={"options.NAME.nu": 3}``. Several threads may
    call it, so it must keep no state. An ``InputError`` from it refuses the data; anything else that it raises ends the
    run, and is raised again there.

    Attributes:
        name: What recipes and options call it.
        function: As it was written.
    """

    def __init__(
        self, name: str, function: Function, bind: Callable[[Function, Any], Evaluation], adapt: Callable[[Any], Any]
    ) -> None:
        """Plugins come from ``closure_term``, ``data_term`` and ``regularizer``."""
        self.name = name
        self.function = function
        self._bind = bind
        self._adapt = adapt
        with _jvm.translated():
            self._provider([]).requireGoodName()
        _defined[name] = self

    def __call__(self, *arguments: Any, **options: Any) -> tuple[Any, Any]:
        """Calls the function."""
        return self.function(*arguments, **options)

    def check(self, *, sample: _data.Data | None = None, seed: int | None = None, **options: Any) -> list[Check]:
        """Runs the checks that ``cloister plugins check`` runs on a jar, the gradient's among them.

        Args:
            sample: Data for a term, in place of random ones.
            seed: Draws the sizes and data of an earlier check again.
            **options: Its own options, in place of their defaults.

        Raises:
            ContractError: If any fails.
        """
        failures: list[BaseException] = []
        with _jvm.translated(), raising(failures):
            seed = int(_jvm.class_named("testkit.internal.Draws").defaultSeed()) if seed is None else seed
            given = {key.replace("_", "-"): _values.text(key, value) for key, value in options.items()}
            task = self._provider(failures).check(given, None if sample is None else sample._observation, seed)
            checks = [
                Check(str(each.check()), str(each.verdict()).lower(), str(each.detail()))
                for each in _progress.wait_for(task)
            ]
        if failed := [f"\n  {each.name}: {each.detail}" for each in checks if each.verdict == "failed"]:
            raise ContractError(f"'{self.name}' failed these checks, with seed={seed}:{''.join(failed)}")
        return checks

    def remove(self) -> None:
        """Frees the name."""
        if _defined.get(self.name) is self:
            del _defined[self.name]

    def __repr__(self) -> str:
        return f"<Plugin '{self.name}'>"

    def _provider(self, failures: list[BaseException]) -> Any:
        """The Java plugin for one run. What the function raises is kept, since Java would garble it."""
        defaults = {
            name.replace("_", "-"): parameter
            for name, parameter in inspect.signature(self.function).parameters.items()
            if parameter.default is not parameter.empty
        }

        def bind(context: Any, options: Any) -> Any:
            given = {each.name: _like(each.default, options[key]) for key, each in defaults.items()}
            evaluate = self._bind(lambda *arguments: self._pair(self.function(*arguments, **given)), context)

            def call(values: Any, slopes: Any) -> Any:
                costs, slopes[:] = evaluate(_jvm.floats(values))
                return _jvm.doubles(costs)

            return _implement("Function", "evaluate", call, failures)

        options = jpype.JClass("java.util.ArrayList")([_option(key, each.default) for key, each in defaults.items()])
        description = (inspect.getdoc(self.function) or "Written in Python").splitlines()[0]
        binder = _implement("Binder", "bind", bind, failures)
        return self._adapt(_jvm.class_named("app.python.Script")(self.name, description, options, binder))

    def _pair(self, returned: object) -> tuple[Any, Any]:
        if not isinstance(returned, tuple) or len(returned) != 2:
            raise TypeError(f"'{self.name}' must return a cost and a gradient, not one {type(returned).__name__}")
        return returned


def closure_term(name: str, *, of: Literal["phases", "amplitudes"] = "phases") -> Callable[[Function], Plugin]:
    """Makes a data term of a loss on closure phases or log closure amplitudes.

    The function takes an array of z², each closure's squared misfit in σ. It returns the losses ρ(z²), which are not
    negative and are near z² where that is small, and their derivatives by z²::

        @cloister.closure_term("robust")
        def robust(z2, nu=4.0):
            return (nu + 1) * np.log1p(z2 / nu), (nu + 1) / (nu + z2)
    """
    if of not in ("phases", "amplitudes"):
        raise InputError(f"of is 'phases' or 'amplitudes', not '{of}'")

    def bind(function: Function, _: Any) -> Evaluation:
        def evaluate(squares: Floats) -> tuple[Floats, Floats]:
            losses, slopes = function(squares)
            slopes = np.full(squares.shape, slopes) if np.ndim(slopes) == 0 else slopes
            return _shaped(name, "losses", losses, squares.shape), _shaped(name, "slopes", slopes, squares.shape)

        return evaluate

    return lambda function: Plugin(name, function, bind, lambda script: _adapter().closureTerm(script, of == "phases"))


def data_term(
    name: str,
    *,
    relies_on: Iterable[Literal["amplitude", "phase"]] = ("amplitude", "phase"),
    likelihood: bool = False,
) -> Callable[[Function], Plugin]:
    """Makes a data term of any function of the model's visibilities.

    The function takes the model M and the ``Data`` at the same samples. None is flagged, and ``data.sigma`` has the
    round's added noise. It returns an array with a cost for each real number that was measured, about 1 each for a
    good fit, and the gradient of their sum, ∂/∂Re M + i ∂/∂Im M::

        @cloister.data_term("amplitudes", relies_on=["amplitude"])
        def amplitudes(model, data):
            z = (abs(model) - abs(data.vis)) / data.sigma
            return z**2, 2 * z / data.sigma * model / abs(model)

    Args:
        name: Lower-case letters, digits and hyphens.
        relies_on: The station errors that change it.
        likelihood: Whether the sum of the costs is −2 ln(likelihood), as error bars and posteriors need.
    """
    reliance = [relies_on] if isinstance(relies_on, str) else list(relies_on)
    if unknown := set(reliance) - {"amplitude", "phase"}:
        raise InputError(f"relies_on takes 'amplitude' and 'phase', not '{unknown.pop()}'")

    def bind(function: Function, observation: Any) -> Evaluation:
        data = _data.wrap(observation, [])
        count: int | None = None

        def evaluate(parts: Floats) -> tuple[Floats, Floats]:
            nonlocal count
            model = parts.view(np.complex128)
            costs, gradient = function(model, data)
            if np.ndim(costs) == 0:
                raise TypeError(f"'{name}' must return a cost for each measurement, and not their sum")
            count = np.size(costs) if count is None else count
            slopes = _shaped(name, "gradient", gradient, model.shape, np.complex128).view(np.float64)
            return _shaped(name, "costs", np.ravel(costs), (count,)), slopes

        return evaluate

    def adapt(script: Any) -> Any:
        kinds = [_jvm.class_named("api.plugin.Calibration").valueOf(each.upper()) for each in reliance]
        return _adapter().dataTerm(script, jpype.JClass("java.util.HashSet")(kinds), likelihood)

    return lambda function: Plugin(name, function, bind, adapt)


def regularizer(name: str) -> Callable[[Function], Plugin]:
    """Makes a regularizer, for use as in ``set={"regularizers.NAME": weight}``.

    The function takes the image, laid out as ``Result.image`` is, and its ``Field``. It returns one cost, lower for a
    better image, and its gradient by the pixels::

        @cloister.regularizer("near-prior")
        def near_prior(image, field):
            excess = (image - field.prior) / field.flux
            return np.sum(excess**2), 2 * excess / field.flux
    """

    def bind(function: Function, context: Any) -> Evaluation:
        prior = _sky.wrap(context.prior())
        field = Field(prior.image, float(context.fluxJy()), prior.pixel_size, float(context.resolution().radians()))

        def evaluate(pixels: Floats) -> tuple[Floats, Floats]:
            cost, gradient = function(pixels.reshape(field.prior.shape)[:, ::-1], field)
            return _shaped(name, "cost", cost, ()), _shaped(name, "gradient", gradient, field.prior.shape)[
                :, ::-1
            ].flatten()

        return evaluate

    return lambda function: Plugin(name, function, bind, lambda script: _adapter().regularizer(script))


def defined() -> list[Plugin]:
    """Every plugin that has been written in this process."""
    return list(_defined.values())


@contextmanager
def raising(failures: list[BaseException]) -> Iterator[None]:
    """Raises what a plugin's function raised within, in place of whatever Java made of that."""
    try:
        yield
    except jpype.JException:
        if not failures:
            raise
    if failures:
        first = failures[0]
        failures.clear()
        raise first


def _implement(interface: str, method: str, body: Callable[..., Any], failures: list[BaseException]) -> Any:
    def keeping_failures(*arguments: Any) -> Any:
        try:
            return body(*arguments)
        except InputError as refusal:
            raise _jvm.class_named("api.InputException")(str(refusal)) from None
        except BaseException as failure:
            failures.append(failure)
            raise jpype.JClass("java.lang.IllegalStateException")(repr(failure)) from None

    # With dict=, JPype looks a method up in Python code of its own, where it would swallow a Ctrl-C.
    methods = SimpleNamespace(**{method: keeping_failures})
    return jpype.JProxy(_jvm.class_named(f"app.python.Script${interface}"), inst=methods)


def _adapter() -> Any:
    return _jvm.class_named("app.python.ScriptedPlugin")


def _option(key: str, default: object) -> Any:
    kind = next((kind for type_, kind in _OPTION_KINDS.items() if isinstance(default, type_)), None)
    if kind is None:
        raise InputError(f"the default of {key} must be a number, a string or a boolean, since it becomes an option")
    value = default if isinstance(default, str) else _values.text(key, default)
    return getattr(_jvm.class_named("api.plugin.Option"), kind)(key, f"Its parameter {key}").withDefault(value)


def _like(default: object, value: Any) -> Any:
    return next(type_(value) for type_ in _OPTION_KINDS if isinstance(default, type_))


def _shaped(name: str, what: str, values: Any, shape: tuple[int, ...], kind: type = np.float64) -> NDArray[Any]:
    array = np.asarray(values)
    if array.shape != shape:
        raise ValueError(f"'{name}' gave its {what} the shape {array.shape}, and not {shape}")
    if not np.can_cast(array.dtype, kind, "same_kind"):
        raise TypeError(f"'{name}' gave its {what} as {array.dtype}, and not as {np.dtype(kind)}")
    return np.ascontiguousarray(array, dtype=kind)
