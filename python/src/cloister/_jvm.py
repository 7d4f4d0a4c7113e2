"""Starts Java in this process, and is the one way into it."""

import logging
import os
import shlex
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from cloister import _runtime
from cloister._errors import CloisterError, InputError, JavaError

Floats = NDArray[np.float64]
Columns = dict[str, NDArray[Any]]

log = logging.getLogger("cloister")
log.addHandler(logging.NullHandler())

# These are the launcher's flags, and it gives the reasons for them.
FLAGS = (
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
    "--enable-native-access=ALL-UNNAMED",
    "-XX:+UseSerialGC",
    "-XX:NewSize=32m",
    "-XX:MaxNewSize=64m",
    "-XX:MinHeapFreeRatio=4",
    "-XX:MaxRAMPercentage=75",
    "-XX:-UsePerfData",
    "-Xlog:disable",
    "-XX:Tier4InvocationThreshold=50000",
    "-XX:Tier4MinInvocationThreshold=50",
    "-XX:Tier4CompileThreshold=300000",
    "-XX:Tier4BackEdgeThreshold=1000000",
    "-XX:Tier3BackEdgeThreshold=5000",
    "-XX:FreqInlineSize=100",
    "-XX:InlineSmallCode=500",
    "-XX:CompileCommand=quiet",
    "-XX:CompileCommand=CompileThresholdScaling,org.cloister.numerics.internal.Simd*::*,0.01",
    "-XX:CompileCommand=BackgroundCompilation,org.cloister.numerics.internal.Simd*::*,false",
    "-XX:CompileCommand=dontinline,org.cloister.numerics.internal.Simd*::*",
    "-XX:ProfileMaturityPercentage=0",
    "-Dguice_bytecode_gen_option=DISABLED",
)
_LEAVE_SIGNALS_TO_PYTHON = "-Xrs"


@dataclass(frozen=True)
class Java:
    """The Java that runs in this process.

    Attributes:
        home: Its folder.
        version: Its major version, such as 21.
        uses_simd: Whether it and the processor have the vector instructions that make the transforms quick.
    """

    home: Path
    version: int
    uses_simd: bool


@dataclass(frozen=True)
class _Started:
    process: int
    bridge: Any


_started: _Started | None = None
_starting = threading.Lock()


def bridge() -> Any:
    """The Java side's helper. The first call starts Java."""
    global _started
    if _started is None:
        with _starting:
            _started = _started or _start()
    if _started.process != os.getpid():
        raise JavaError(
            "Java does not survive a fork, so this process cannot use Cloister; start worker processes with "
            "multiprocessing.get_context('spawn'), or use threads"
        )
    return _started.bridge


def java() -> Java:
    """The Java that Cloister runs on in this process. This starts it, if nothing has yet."""
    uses_simd = bridge().usesSimd()
    version = jpype.JClass("java.lang.Runtime").version().feature()
    return Java(Path(system_property("java.home")), int(version), bool(uses_simd))


def class_named(name: str) -> Any:
    """A class under ``org.cloister``."""
    bridge()
    return jpype.JClass(f"org.cloister.{name}")


def system_property(name: str) -> str:
    """One of Java's, which has been started."""
    return str(jpype.JClass("java.lang.System").getProperty(name))


def path(name: str | os.PathLike[str]) -> Any:
    """A Java path. It is absolute, since Java does not follow ``os.chdir``."""
    return jpype.JClass("java.io.File")(str(Path(name).expanduser().absolute())).toPath()


def doubles(values: ArrayLike) -> Any:
    """A flat copy in Java."""
    return jpype.JArray(jpype.JDouble)(np.ascontiguousarray(values, dtype=np.float64).reshape(-1))


def floats(array: Any) -> Floats:
    """A copy of a Java array of doubles."""
    return np.array(memoryview(array), dtype=np.float64)


def columns(table: Any) -> Columns:
    """Copies of the columns of the Java side's ``Table``."""
    copies: Columns = {}
    for name, column in table.items():
        if isinstance(column, jpype.JArray):
            copies[str(name)] = np.array(memoryview(column))
        else:
            words = np.array([str(word) for word in column.words()], dtype=str)
            copies[str(name)] = words[np.array(memoryview(column.places()))]
    return copies


@contextmanager
def translated() -> Iterator[None]:
    """Turns whatever Java throws into a Python exception with one message, and passes on what it logged."""
    helper = bridge()
    try:
        yield
    except jpype.JException as thrown:
        raise _translate(thrown) from None
    finally:
        while (record := helper.nextLogged()) is not None:
            is_warning = record.getLevel().intValue() >= record.getLevel().WARNING.intValue()
            log.log(logging.WARNING if is_warning else logging.INFO, "%s", record.getMessage())


def _translate(thrown: Any) -> Exception:
    def is_a(*names: str) -> bool:
        return any(isinstance(thrown, jpype.JClass(name)) for name in names)

    message = str(thrown.getMessage())
    if is_a("org.cloister.api.InputException", "java.nio.file.InvalidPathException"):
        return InputError(message)
    if is_a("java.io.IOException", "java.io.UncheckedIOException"):
        return OSError(message)
    if is_a("java.lang.OutOfMemoryError"):
        return MemoryError("out of memory; use fewer pixels, average the data, or raise -Xmx in CLOISTER_OPTS")
    log.error("%s", thrown.stacktrace())
    return CloisterError(f"an unexpected fault, which is worth reporting: {thrown}. The logger 'cloister' has more.")


def _start() -> _Started:
    jars = sorted(str(jar) for jar in (_runtime.HOME / "lib").glob("*.jar"))
    if not jars:
        raise JavaError(f"there are no jars in {_runtime.HOME}; install the package with pip, which builds them")
    if jpype.isJVMStarted():
        _join(jars)
    else:
        flags = [*FLAGS, _LEAVE_SIGNALS_TO_PYTHON, f"-Dcloister.home={_runtime.HOME}"]
        if Path("/sys/kernel/mm/transparent_hugepage").is_dir():
            flags.append("-XX:+UseTransparentHugePages")
        home = _runtime.find()
        try:
            flags += shlex.split(os.environ.get("CLOISTER_OPTS", ""), posix=os.name != "nt")
            jpype.startJVM(*flags, jvmpath=_runtime.library_of(home), classpath=jars, interrupt=False)
        except (OSError, RuntimeError, ValueError) as error:
            raise JavaError(f"the Java in {home} did not start ({error}); check it, and CLOISTER_OPTS") from None
    return _Started(os.getpid(), jpype.JClass("org.cloister.app.python.Bridge")())


def _join(jars: list[str]) -> None:
    """A process has one Java, so one that another package started has to serve."""
    if jpype.getJVMVersion()[0] < _runtime.OLDEST:
        raise JavaError("another package has started a Java that is too old for Cloister; call cloister.java() first")
    for jar in jars:
        jpype.addClassPath(jar)
