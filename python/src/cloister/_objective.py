"""The objective, for SciPy or a sampler to drive."""

from __future__ import annotations

import weakref
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from cloister import _data, _jvm, _result, _sky
from cloister._errors import InputError
from cloister._jvm import Floats


class Objective:
    """What a recipe's last round minimizes. Calling it on a point gives the cost and its gradient.

    The coordinates are unbounded: those of the image model, then those of the named parameters. ``sky`` and
    ``parameters`` say what a point means. Threads that share an objective take turns.

    Attributes:
        start: The coordinates of the prior, with faint ripples, or of the recipe's result.
        data: The data that are fitted, after any averaging.
        notes: What the readers assumed, and what the steps that were carried out warned of.
    """

    def __init__(self, java: Any, guard: Callable[[], AbstractContextManager[None]], notes: list[str]) -> None:
        """Objectives come from ``objective``."""
        self._java = java
        self._guard = guard
        self._finalizer = weakref.finalize(self, java.close)
        self._finalizer.atexit = False  # Java may have gone by then.
        self.start: Floats = _jvm.floats(java.start())
        self.data = _data.wrap(java.observation(), [])
        self.notes = notes + [str(warning) for warning in java.warnings()]

    def __call__(self, point: ArrayLike) -> tuple[float, Floats]:
        """The cost and its gradient, as ``scipy.optimize.minimize`` takes them with ``jac=True``."""
        return self._with_gradient(self._java.evaluate, point)

    def log_posterior(self, point: ArrayLike) -> tuple[float, Floats]:
        """The logarithm of the posterior's density in these coordinates, up to a constant, and its gradient.

        Raises:
            InputError: If the recipe's weights or terms do not make a posterior.
        """
        return self._with_gradient(self._java.logPosterior, point)

    def sky(self, point: ArrayLike) -> _sky.Sky:
        """The image at a point. If no term fixes the flux, it has the setting ``working-flux``, by default 1 Jy."""
        return _sky.wrap(self._ask(self._java.image, point))

    def parameters(self, point: ArrayLike) -> dict[str, _result.Parameter]:
        """The named parameters at a point, without errors."""
        return _result.parameters_of(self._ask(self._java.parameters, point))

    def chi2(self, point: ArrayLike) -> dict[str, float]:
        """The reduced χ² of each term at a point, with the round's added noise."""
        return {str(each.term()): float(each.chiSquared()) for each in self._ask(self._java.fits, point)}

    def close(self) -> None:
        """Frees its threads now. That happens anyway once nothing refers to it."""
        self._finalizer()

    def __repr__(self) -> str:
        return f"<Objective of {len(self.start)} coordinates>"

    def _with_gradient(self, method: Any, point: ArrayLike) -> tuple[float, Floats]:
        gradient = jpype.JArray(jpype.JDouble)(len(self.start))
        return float(self._ask(method, point, gradient)), _jvm.floats(gradient)

    def _ask(self, method: Any, point: ArrayLike, *more: Any) -> Any:
        values = np.asarray(point)
        if values.shape != self.start.shape or values.dtype.kind not in "fiu":
            raise InputError(f"a point is {len(self.start)} real numbers, not {values.dtype} of shape {values.shape}")
        with _jvm.translated(), self._guard():
            return method(_jvm.doubles(values), *more)
