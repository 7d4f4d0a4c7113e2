"""An image with its coordinates."""

from __future__ import annotations

import io
import math
import os
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from cloister import _jvm, _values
from cloister._errors import InputError
from cloister._jvm import Floats

if TYPE_CHECKING:
    from astropy.io.fits import PrimaryHDU
    from astropy.wcs import WCS
    from matplotlib.axes import Axes

_AXIS_LABELS = {"uas": "µas"}
_PREFIXES = {0: "", -1: "m", -2: "µ", -3: "n"}


class Sky:
    """An image in Jy per pixel.

    Arrays are laid out as in its FITS file: row 0 is the southernmost and column 0 the easternmost, so
    ``imshow(sky.image, origin="lower")`` has north up and east to the left.
    """

    def __init__(self, image: ArrayLike, pixel_size: Any) -> None:
        """Makes a sky for ``simulate`` or ``chi2``, centred on the target.

        Args:
            image: The pixels, in two dimensions.
            pixel_size: An angle, such as ``"2uas"`` or an astropy quantity.
        """
        pixels = np.ma.filled(np.ma.asarray(_values.in_unit("image", image, "Jy")), 0)
        if pixels.ndim != 2 or pixels.dtype.kind not in "fiub" or not np.isfinite(pixels).all():
            raise InputError("an image is an array of finite real numbers in two dimensions")
        with _jvm.translated():
            grid = _jvm.class_named("api.Grid").of(pixels.shape[1], pixels.shape[0], angle("pixel_size", pixel_size))
            self._image = _jvm.class_named("api.Image").of(grid, _jvm.doubles(pixels[:, ::-1]))

    @staticmethod
    def read(file: str | os.PathLike[str]) -> Sky:
        """Reads the Stokes I plane of a FITS image, whatever its unit and whichever way its axes run."""
        with _jvm.translated():
            return wrap(_jvm.class_named("formats.FitsImages").read(_jvm.path(file)))

    @cached_property
    def image(self) -> Floats:
        """The pixels. The array is read-only; copy it to change it."""
        return pixels_of(self._image)

    @property
    def flux(self) -> float:
        """The sum of the pixels."""
        return float(self._image.fluxJy())

    @property
    def pixel_size(self) -> float:
        """In radians."""
        return float(self._image.grid().pixelSize().radians())

    @property
    def hdu(self) -> PrimaryHDU:
        """A new astropy HDU, with the header and the pixels of the FITS file."""
        return optional("astropy.io.fits").open(io.BytesIO(self._fits()), lazy_load_hdus=False)[0]

    @property
    def wcs(self) -> WCS:
        """The astropy WCS of ``image``."""
        wcs = optional("astropy.wcs").WCS(self.hdu.header, fix=False)
        return wcs.celestial

    def extent(self, unit: str = "mas") -> tuple[float, float, float, float]:
        """The left, right, bottom and top edges for ``imshow``, as offsets to the east and north of the target."""
        return _extent(self._image, unit)

    def plot(
        self, ax: Axes | None = None, *, unit: str | None = None, log: bool = False, colorbar: bool = True, **style: Any
    ) -> Axes:
        """Draws the image with Matplotlib, north up and east to the left, and returns the axes.

        Args:
            ax: Where to draw; by default a new figure.
            unit: Of the axes, such as ``"uas"``, ``"mas"`` or ``"arcsec"``; by default one that suits the field.
            log: Whether the colours are logarithmic, down to a thousandth of the peak.
            colorbar: Whether to add one.
            **style: Passed to ``imshow``. Its ``vmin`` and ``vmax`` are in the unit of the array.
        """
        return draw(self._image, "Jy / pixel", ax, unit, log, colorbar, style)

    def __repr__(self) -> str:
        return f"<Sky: {self._image.grid()}, {self.flux:.4g} Jy>"

    def _repr_png_(self) -> bytes:
        with _jvm.translated():
            return bytes(_jvm.bridge().png(self._image))

    def _fits(self) -> bytes:
        with _jvm.translated():
            return bytes(_jvm.bridge().fits(self._image))


def wrap(image: Any) -> Sky:
    """The sky of a Java image."""
    sky = Sky.__new__(Sky)
    sky._image = image
    return sky


def pixels_of(image: Any) -> Floats:
    """Java's columns run to the east, and those of FITS to the west."""
    grid = image.grid()
    pixels = _jvm.floats(image.toArray()).reshape(grid.height(), grid.width())[:, ::-1].copy()
    pixels.flags.writeable = False
    return pixels


def angle(name: str, value: Any) -> Any:
    """A Java angle."""
    return _jvm.class_named("api.Angle").parse(_values.text(name, value))


def optional(module: str) -> Any:
    """Imports what only some methods need."""
    try:
        return import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(f"this needs {package}: pip install {package}", name=package) from error


def draw(
    image: Any, label: str, ax: Axes | None, unit: str | None, log: bool, colorbar: bool, style: dict[str, Any]
) -> Axes:
    """Draws a Java image whose values are in the label's unit."""
    pixels = pixels_of(image)
    unit = unit or str(image.grid().fieldOfView().times(0.5).fittingUnit().symbol())
    # Cloister's pixels are triangles, so the sky between their centres is bilinear.
    style = {"origin": "lower", "extent": _extent(image, unit), "cmap": "inferno", "interpolation": "bilinear", **style}
    peak = float(np.max(np.abs(pixels), where=np.isfinite(pixels), initial=0))
    if log and "norm" not in style:
        low, high = style.pop("vmin", peak / 1000), style.pop("vmax", peak)
        style["norm"] = optional("matplotlib.colors").LogNorm(low, high, clip=True)
        pixels = np.maximum(pixels, low)
    axes: Axes = ax or optional("matplotlib.pyplot").subplots(layout="constrained")[1]
    drawn = axes.imshow(pixels, **style)
    shown_unit = _AXIS_LABELS.get(unit, unit)
    axes.set(xlabel=f"East ({shown_unit})", ylabel=f"North ({shown_unit})")
    if colorbar and label.startswith("Jy") and peak > 0:
        thousands = min(0, max(-3, math.floor(math.log10(peak) / 3)))
        ticks = optional("matplotlib.ticker").FuncFormatter(lambda value, _: f"{value / 1000**thousands:g}")
        axes.figure.colorbar(drawn, ax=axes, label=_PREFIXES[thousands] + label, format=ticks)
    elif colorbar:
        axes.figure.colorbar(drawn, ax=axes, label=label)
    return axes


def _extent(image: Any, unit: str) -> tuple[float, float, float, float]:
    with _jvm.translated():
        one = float(angle("unit", f"1{unit}").radians())
    grid, header = image.grid(), image.header()
    east, north = header.eastOffset().radians() / one, header.northOffset().radians() / one
    half = grid.pixelSize().radians() / one / 2
    across, up = half * grid.width(), half * grid.height()
    return float(east + across), float(east - across), float(north - up), float(north + up)
