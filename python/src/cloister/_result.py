"""What imaging and fitting give."""

from __future__ import annotations

import base64
import html
import json
import math
import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from cloister import _data, _jvm, _sky
from cloister._errors import InputError
from cloister._jvm import Columns, Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_PARAMETERS_SHOWN = 30


@dataclass(frozen=True)
class Parameter:
    """A fitted value.

    Attributes:
        value: In its unit.
        sigma: One standard deviation; None if the value was fixed, or no error could be worked out.
        unit: Such as ``"Jy"``, ``"mas"``, ``"deg"``, ``"fraction"`` (of an optical source's flux), or empty.
    """

    value: float
    sigma: float | None
    unit: str

    def __str__(self) -> str:
        if not self.sigma or not math.isfinite(self.sigma):
            return f"{self.value:.5g} {self.unit}".strip()
        decimals = max(0, 1 - math.floor(math.log10(self.sigma)))
        return f"{self.value:.{decimals}f} ± {self.sigma:.{decimals}f} {self.unit}".strip()


class Plane(NamedTuple):
    """Which light an array shows.

    Attributes:
        stokes: ``"I"``, ``"Q"``, ``"U"`` or ``"V"``.
        frequency: In Hz; None if it holds at every frequency.
        mjd: None if it holds at every time.
    """

    stokes: str
    frequency: float | None = None
    mjd: float | None = None


def parameters_of(fitted: Any) -> dict[str, Parameter]:
    """A Java map of them."""
    return {
        str(name): Parameter(float(each.value()), _optional(each.sigma()), str(each.unit()))
        for name, each in fitted.items()
    }


def _optional(number: Any) -> float | None:
    return float(number.getAsDouble()) if number.isPresent() else None


class Result(_sky.Sky):
    """The sky that ``image`` or ``fit`` found, and how far it can be trusted. Read its ``verdict`` and ``warnings``.

    Attributes:
        notes: What the readers assumed or left out, and any drop-in jar that could not be used.
    """

    def __init__(self, outcome: Any, notes: list[str]) -> None:
        """Results come from ``image`` and ``fit``."""
        self._outcome = outcome
        self._result = outcome.result()
        self._image = self._result.image()
        self.notes = notes

    @cached_property
    def summary(self) -> dict[str, Any]:
        """All that ``summary.json`` holds."""
        with _jvm.translated():
            summary: dict[str, Any] = json.loads(str(self._outcome.summary()))
        return summary

    @property
    def verdict(self) -> str:
        """The judgement in one line, for people. Programs should use ``summary["verdict_level"]``."""
        return str(self._judgement.verdict())

    @property
    def warnings(self) -> list[str]:
        """What to know before trusting the image."""
        return [str(warning) for warning in self._judgement.warnings()]

    @property
    def chi2(self) -> dict[str, float]:
        """Each fitted term's reduced χ², with any noise scale and error floor. See ``summary["chi2_file_errors"]``."""
        return {str(each.term()): float(each.chiSquared()) for each in self._result.fits()}

    @property
    def parameters(self) -> dict[str, Parameter]:
        """The named parameters, such as ``"point.east"``."""
        return parameters_of(self._result.parameters())

    @property
    def uncertainty(self) -> Floats | None:
        """Each pixel's standard deviation; None unless the recipe made an ensemble or drew from the posterior."""
        found = self._result.uncertainty()
        return _sky.pixels_of(found.get()) if found.isPresent() else None

    @property
    def planes(self) -> dict[Plane, Floats]:
        """Every plane that a mode made, such as each frequency's, on the grid of ``image``."""
        return {
            Plane(str(plane.stokes()), _optional(plane.frequencyHz()), _optional(plane.mjd())): _sky.pixels_of(image)
            for plane, image in self._result.planes().items()
        }

    @property
    def stokes(self) -> dict[str, Floats]:
        """``"I"``, which is ``image``, and whichever of ``"Q"``, ``"U"`` and ``"V"`` were asked for."""
        return {name: _sky.pixels_of(image) for name, image in self._stokes().items()}

    @property
    def frames(self) -> Floats:
        """A movie's frames along the first axis; a still image has none."""
        return np.array([_sky.pixels_of(each) for each in self._outcome.sky().frames()]).reshape(-1, *self.image.shape)

    @property
    def frame_mjd(self) -> Floats:
        """The times of the ``frames``."""
        return np.array([each.header().mjd().getAsDouble() for each in self._outcome.sky().frames()], dtype=np.float64)

    @property
    def maps(self) -> dict[str, Floats]:
        """What modes published, such as ``"spectral-index"``. A pixel is NaN where a map says nothing."""
        return {str(name): _sky.pixels_of(image) for name, image in self._result.maps().items()}

    @property
    def tables(self) -> dict[str, Columns]:
        """What modes published, such as ``"leakage"``, with the columns of the CSV file of that name."""
        return {str(name): _jvm.columns(self._outcome.columnsOf(each)) for name, each in self._result.tables().items()}

    @property
    def samples(self) -> dict[str, Floats]:
        """With ``posterior=True``, each parameter's draws by chain and draw, as ArviZ takes them."""
        found = self._result.posterior()
        drawn = found.get().parameters() if found.isPresent() else {}
        return {str(name): np.stack([_jvm.floats(chain) for chain in each.draws()]) for name, each in drawn.items()}

    @property
    def gains(self) -> Columns:
        """The station gains that bring the model to ``data``, as columns. Optical data have no rows.

        They are ``station``, ``start_mjd``, ``end_mjd``, ``subarray``, ``frequency`` (Hz), ``amplitude`` and ``phase``
        (radians).
        """
        return _jvm.columns(self._outcome.gains())

    @cached_property
    def data(self) -> _data.Data:
        """The data as they were last fitted, after any averaging."""
        return _data.wrap(self._result.observation(), [])

    @property
    def model(self) -> _data.Complexes:
        """The model's visibilities at the samples of ``data``, without gains."""
        model = self._result.model()
        return _data.complexes(_jvm.floats(model.real()), _jvm.floats(model.imaginary()))

    @property
    def recipe(self) -> str:
        """The text of ``recipe.toml``, which has every setting that was chosen."""
        return str(self._result.recipe().toToml())

    def save(self, folder: str | os.PathLike[str], *, overwrite: bool = False) -> Path:
        """Writes the folder that the command writes, and returns its path.

        Raises:
            InputError: If it holds results already, unless ``overwrite`` is true.
        """
        with _jvm.translated():
            self._outcome.save(_jvm.path(folder), overwrite)
        return Path(folder).expanduser()

    def report(self) -> Report:
        """The whole report, which shows itself in a notebook."""
        with _jvm.translated():
            return Report(str(self._outcome.report()))

    def plot(
        self,
        ax: Axes | None = None,
        *,
        show: str | int = "image",
        unit: str | None = None,
        log: bool = False,
        colorbar: bool = True,
        **style: Any,
    ) -> Axes:
        """Draws with Matplotlib, north up and east to the left, and returns the axes.

        Args:
            ax: Where to draw; by default a new figure.
            show: ``"image"``, ``"uncertainty"``, a key of ``stokes`` or of ``maps``, or an index of ``frames``.
            unit: Of the axes, such as ``"uas"``, ``"mas"`` or ``"arcsec"``; by default one that suits the field.
            log: Whether the colours are logarithmic, down to a thousandth of the peak.
            colorbar: Whether to add one.
            **style: Passed to ``imshow``. Its ``vmin`` and ``vmax`` are in the unit of the array.
        """
        label = "Share of the flux / pixel" if self._is_optical() else "Jy / pixel"
        frames = list(self._outcome.sky().frames())
        maps = {str(name): each for name, each in self._result.maps().items()}
        pictures: dict[str | int, Any] = {"image": self._image}
        pictures.update([*self._stokes().items(), *maps.items()])
        if self._result.uncertainty().isPresent():
            pictures["uncertainty"] = self._result.uncertainty().get()
        if not isinstance(show, str) and -len(frames) <= show < len(frames):
            pictures[show] = frames[show]
            style = style if "norm" in style else {"vmax": self.frames.max(), **style}  # one scale for all
        if show not in pictures:
            choices = [*map(str, pictures), *([f"a frame from 0 to {len(frames) - 1}"] if frames else [])]
            raise InputError(f"this result has no {show!r} to show; choose from: {', '.join(choices)}")
        if show in maps:
            unit_of_map = str(self._result.mapUnits().getOrDefault(show, ""))
            label = str(show).replace("-", " ").capitalize() + (f" ({unit_of_map})" if unit_of_map else "")
            style = {"cmap": "viridis", "interpolation": "nearest", **style}
        elif show in ("Q", "U", "V"):
            reach = np.abs(self.stokes[str(show)]).max()
            style = {"cmap": "RdBu_r", **({} if "norm" in style else {"vmin": -reach, "vmax": reach}), **style}
        return _sky.draw(pictures[show], label, ax, unit, log, colorbar, style)

    def __repr__(self) -> str:
        lines = [f"{self.verdict}.", *(f"{name}: {value}" for name, value in self._facts())]
        return "\n".join(lines + [f"warning: {each}" for each in self.warnings] + [f"note: {n}" for n in self.notes])

    def _repr_html_(self) -> str:
        picture = base64.b64encode(self._repr_png_()).decode()
        cell = '<td style="text-align: left; padding-right: 1em">{}</td>'.format
        rows = "".join(f"<tr>{cell(html.escape(name))}{cell(html.escape(value))}</tr>" for name, value in self._facts())
        remarks = [f"Warning: {each}" for each in self.warnings] + [f"Note: {each}" for each in self.notes]
        return (
            '<div style="display: flex; flex-wrap: wrap; gap: 1em; align-items: start">'
            f'<img src="data:image/png;base64,{picture}" width="320" alt="The image, north up and east to the left">'
            f'<div style="flex: 1 1 20em"><p><b>{html.escape(self.verdict)}.</b></p><table>{rows}</table>'
            f"<ul>{''.join(f'<li>{html.escape(each)}</li>' for each in remarks)}</ul></div></div>"
        )

    def _facts(self) -> list[tuple[str, str]]:
        parameters = [(name, str(each)) for name, each in self.parameters.items()]
        if (more := len(parameters) - _MOST_PARAMETERS_SHOWN) > 0:
            parameters[-more:] = [("...", f"{more} more parameters")]
        facts = [
            ("Target", str(self._image.header().target().name())),
            ("Image", str(self._image.grid())),
            ("Flux", "" if self._is_optical() else f"{self.flux:.4g} Jy"),
        ]
        for noise, fits in _jvm.class_named("report.internal.FitLines").of(self._result).items():
            values = ", ".join(f"{each.term()} {float(each.chiSquared()):.3g}" for each in fits)
            facts.append(("Reduced χ²", f"{values} against {noise.inWords()}"))
        return [(name, value) for name, value in facts + parameters if value]

    @cached_property
    def _judgement(self) -> Any:
        with _jvm.translated():
            return self._outcome.judge()

    def _stokes(self) -> dict[str, Any]:
        still = {
            str(plane.stokes()): image
            for plane, image in self._result.planes().items()
            if plane.frequencyHz().isEmpty() and plane.mjd().isEmpty()
        }
        return {"I": self._image} | {name: still[name] for name in "QUV" if name in still}

    def _fits(self) -> bytes:
        with _jvm.translated():
            return bytes(self._outcome.fits())

    def _is_optical(self) -> bool:
        return bool(self._result.observation().isNormalized())


@dataclass(frozen=True, repr=False)
class Report:
    """The page ``report.html``.

    Attributes:
        html: Its text.
    """

    html: str

    def _repr_html_(self) -> str:
        return (
            f'<iframe srcdoc="{html.escape(self.html)}" sandbox="allow-scripts allow-downloads" title="Report" '
            'style="width: 100%; height: 80vh; border: 0"></iframe>'
        )
