"""What Python adds to Java's cost. Run it on a quiet machine, where the package and a JDK are installed.

python python/benchmarks/overhead.py FILE [RECIPE:CALLS ...]
"""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import cloister
from cloister import _jvm, _runtime


def seconds(work: Callable[..., object], *arguments: object, **options: object) -> float:
    """The time that one call takes."""
    start = time.perf_counter()
    work(*arguments, **options)
    return time.perf_counter() - start


def time_arrays() -> None:
    """A million visibilities of 46 named stations, into a ``Data`` and out again."""
    first, second = np.triu_indices(46, 1)
    times = 1 + 10**6 // len(first)
    size, names = times * len(first), np.array([f"ANT{number:02}" for number in range(46)])
    random = np.random.default_rng(1)
    columns = {
        "u": random.normal(0, 1e6, size),
        "v": random.normal(0, 1e6, size),
        "vis": random.normal(size=size) + 1j * random.normal(size=size),
        "sigma": random.uniform(0.1, 0.2, size),
        "mjd": np.repeat(57850 + np.arange(times) / 8640, len(first)),
        "station1": np.tile(names[first], times),
        "station2": np.tile(names[second], times),
        "frequency": np.full(size, 230e9),
    }
    order = random.permutation(size)
    shuffled = {name: column[order] for name, column in columns.items()}
    for kind, given in (("in order", columns), ("shuffled", shuffled)):
        each = [seconds(cloister.Data, **given) for _ in range(4)]
        print(f"{size} visibilities, {kind}: {each[0]:.2f} s at first, then {statistics.median(each[1:]):.2f} s")
    print(f"and back to NumPy: {seconds(getattr, cloister.Data(**columns), 'columns'):.2f} s")


def time_calls(file: str, recipes: list[str]) -> None:
    """Python and a Java process take turns. The first third of the calls only warm them."""
    flags = [*_jvm.FLAGS, *(["-XX:+UseTransparentHugePages"] if sys.platform == "linux" else [])]
    source = Path(__file__).with_name("WarmCall.java")
    command = [cloister.java().home / "bin/java", *flags, "-cp", _runtime.HOME / "lib/*", source, file]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as java:
        fluxes = set()

        def from_java(recipe: str) -> None:
            print(recipe, file=java.stdin, flush=True)
            fluxes.add((recipe, float(java.stdout.readline())))

        def from_python(recipe: str) -> None:
            result = cloister.image(file, recipe=recipe)
            assert result.image.size
            fluxes.add((recipe, result.flux))

        for recipe, calls in (each.split(":") for each in recipes):
            pairs = [(seconds(from_python, recipe), seconds(from_java, recipe)) for _ in range(int(calls))]
            ours, theirs = np.median(pairs[len(pairs) // 3 :], axis=0)
            print(f"{recipe}: {ours:.3f} s from Python, {theirs:.3f} s from Java, {ours / theirs - 1:+.1%}")
        assert len(fluxes) == len(recipes), "the two did not do the same work"


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    print(f"Starting Java: {seconds(cloister.java):.2f} s")
    time_arrays()
    time_calls(sys.argv[1], sys.argv[2:] or ["auto:9", "anneal:60"])
