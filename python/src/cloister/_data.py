"""Observations in memory."""

from __future__ import annotations

import os
import shutil
import weakref
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from cloister import _jvm, _obsdata, _sky, _values
from cloister._errors import InputError
from cloister._jvm import Columns, Floats

Complexes = NDArray[np.complex128]

_UNITS = {"mjd": "d", "frequency": "Hz", "bandwidth": "Hz", "integration": "s", "positions": "m"}
_UNITS |= dict.fromkeys(["vis", "sigma", "hands", "hand_sigmas"], "Jy")
_FIRST_LOOK = 10_000  # rows enough to meet nearly every station


class Data:
    """An observation. Its arrays are read-only, with a row for each sample, in Cloister's order and not as given.

    Attributes:
        notes: What was assumed, merged or left out on the way in.
    """

    def __init__(
        self,
        *,
        u: ArrayLike,
        v: ArrayLike,
        vis: ArrayLike,
        sigma: ArrayLike,
        mjd: ArrayLike,
        station1: ArrayLike,
        station2: ArrayLike,
        frequency: ArrayLike,
        bandwidth: ArrayLike = 0.0,
        integration: ArrayLike = 0.0,
        window: ArrayLike | None = None,
        scan: ArrayLike = 0,
        subarray: ArrayLike = 0,
        hands: ArrayLike | None = None,
        hand_sigmas: ArrayLike | None = None,
        positions: Mapping[Any, Sequence[float]] | None = None,
        mount: Mapping[str, str] | str | None = None,
        feed_angle: Mapping[str, Any] | str | None = None,
        feeds: Mapping[str, str] | str | None = None,
        target: str = "",
        ra: Any = "0deg",
        dec: Any = "0deg",
    ) -> None:
        """Makes radio data from arrays, which may be astropy quantities and are broadcast against each other.

        Rows may come in any order. One that is masked or not finite, has no σ above zero, or has one station twice
        is left out, with a note.

        Args:
            u: To the east, in wavelengths.
            v: To the north, in wavelengths.
            vis: Stokes I in Jy, with V = ∫ I exp(+2πi(ux + vy)) for x east and y north.
            sigma: The noise of the real part, and of the imaginary part, in Jy.
            mjd: The middle of each integration, in UTC. Closures are formed among rows of one time and frequency.
            station1: Names or numbers.
            station2: Likewise.
            frequency: In Hz.
            bandwidth: In Hz, if it is known.
            integration: In seconds, if it is known.
            window: The number of the IF, within which channels may be averaged. By default none are.
            scan: Its number, if it is known. A gap in time also starts a scan.
            subarray: Its number, from 0.
            hands: For polarisation: RR, RL, LR and LL (or XX, XY, YX and YY) on a last axis; NaN where missing.
            hand_sigmas: Their noise.
            positions: Each station's Earth-centred X, Y and Z in metres. Imaging Stokes I needs none.
            mount: For polarisation: each station's, or one for all, as the flag ``--mount`` names them.
            feed_angle: Likewise.
            feeds: Likewise; by default ``"circular"``.
            target: The source's name.
            ra: Its right ascension, as an angle.
            dec: Its declination.
        """
        given = {"u": u, "v": v, "vis": vis, "sigma": sigma, "mjd": mjd, "frequency": frequency}
        given |= {"bandwidth": bandwidth, "integration": integration, "scan": scan, "subarray": subarray}
        given |= {} if window is None else {"window": window}
        arrays = {name: _numbers(name, values) for name, values in given.items()}
        places = {str(name): place for name, place in (positions or {}).items()}
        names = list(places)
        arrays["station1"], arrays["station2"] = _number_stations(station1, station2, names)
        try:
            shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
        except ValueError:
            shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
            raise InputError(f"the arrays' shapes do not match: {shapes}") from None
        both_parts = arrays.pop("vis")
        arrays |= {"real": both_parts.real, "imaginary": both_parts.imag}

        facts = {
            name: ",".join(_values.settings(value)) if isinstance(value, Mapping) else _values.text(name, value)
            for name, value in {"mount": mount, "feed-angle": feed_angle, "feeds": feeds}.items()
            if value is not None
        }
        with _jvm.translated():
            source = _jvm.class_named("api.Target").of(str(target), _sky.angle("ra", ra), _sky.angle("dec", dec))
            builder = _jvm.class_named("app.python.FromArrays")(source, facts)
            if hands is not None or hand_sigmas is not None:
                builder.addHands(*map(_jvm.doubles, _four_hands(hands, hand_sigmas, shape)))
            for name in names:
                builder.addStation(_station(name, places.get(name, (0, 0, 0))))
            for name, array in arrays.items():
                builder.addColumn(name, _jvm.doubles(array if array.size == 1 else np.broadcast_to(array, shape)))
            self._observation = builder.build(int(np.prod(shape)))
            self.notes = [str(note) for note in builder.notes()]
        for note in self.notes:
            _jvm.log.warning("%s", note)

    @staticmethod
    def from_obsdata(obs: Any) -> Data:
        """Takes an eht-imaging ``Obsdata``, which is left as it is. The functions do this by themselves."""
        data = Data(**_obsdata.arguments_of(obs))
        data.notes += _obsdata.notes_on(obs)
        return data

    @cached_property
    def columns(self) -> Columns:
        """The arrays by the names that the constructor gives them, without the four hands."""
        columns = _read_only(_jvm.columns(_jvm.class_named("app.python.ToArrays").samples(self._observation)))
        return columns if self._observation.isNormalized() else {**columns, "vis": self.vis, "sigma": self.sigma}

    @property
    def u(self) -> Floats:
        """To the east, in wavelengths."""
        return self.columns["u"]

    @property
    def v(self) -> Floats:
        """To the north, in wavelengths."""
        return self.columns["v"]

    @property
    def mjd(self) -> Floats:
        """The times, in UTC."""
        return self.columns["mjd"]

    @property
    def frequency(self) -> Floats:
        """In Hz."""
        return self.columns["frequency"]

    @property
    def station1(self) -> NDArray[np.str_]:
        """The name of each baseline's first station."""
        return self.columns["station1"]

    @property
    def station2(self) -> NDArray[np.str_]:
        """The name of each baseline's second station."""
        return self.columns["station2"]

    @property
    def vis(self) -> Complexes:
        """Stokes I in Jy. Optical data raise an ``InputError``."""
        return self._visibilities["vis"]

    @property
    def sigma(self) -> Floats:
        """The noise of each part of ``vis``, in Jy. It is infinite for a flagged sample."""
        return self._visibilities["sigma"]

    @property
    def hands(self) -> Complexes:
        """RR, RL, LR and LL in four columns, if they were given, or read with ``cross_hands=True``."""
        return self._hands["hands"]

    @property
    def hand_sigmas(self) -> Floats:
        """Their noise. It is infinite where a hand is missing."""
        return self._hands["sigma"]

    @cached_property
    def squared_visibilities(self) -> Columns:
        """Of optical data: the columns ``value``, ``sigma``, and ``sample``, which indexes ``u`` and ``v``."""
        with _jvm.translated():
            table = _jvm.class_named("app.python.ToArrays").squaredVisibilities(self._observation)
        return _read_only(_jvm.columns(table))

    @cached_property
    def closure_phases(self) -> Columns:
        """Of optical data: ``phase`` and ``sigma`` in radians, and ``sample1``, ``sign1`` and so on for three legs."""
        with _jvm.translated():
            table = _jvm.class_named("app.python.ToArrays").closurePhases(self._observation)
        return _read_only(_jvm.columns(table))

    def select(self, keep: ArrayLike) -> Data:
        """The samples for which an array of booleans is true."""
        mask = np.ascontiguousarray(keep)
        if mask.dtype != np.bool_ or mask.shape != (len(self),):
            raise InputError(f"select takes {len(self)} booleans, one for each sample")
        with _jvm.translated():
            return wrap(_jvm.bridge().select(self._observation, jpype.JArray(jpype.JBoolean)(mask)), self.notes)

    def save(self, file: str | os.PathLike[str], *, overwrite: bool = False) -> Path:
        """Writes UVFITS, or OIFITS for optical data, and returns its path."""
        with _jvm.translated():
            _jvm.bridge().write(self._observation, _jvm.path(file), overwrite)
        return Path(file).expanduser()

    def __len__(self) -> int:
        return int(self._observation.samples().size())

    def __repr__(self) -> str:
        target = str(self._observation.target().name()) or "an unnamed target"
        stations = len(self._observation.stations())
        return f"<{type(self).__name__}: {len(self)} samples of {target} from {stations} stations>"

    @cached_property
    def _visibilities(self) -> Columns:
        with _jvm.translated():
            parts = _jvm.columns(_jvm.class_named("app.python.ToArrays").visibilities(self._observation))
        return _read_only({"vis": complexes(parts["real"], parts["imaginary"]), "sigma": parts["sigma"]})

    @cached_property
    def _hands(self) -> Columns:
        with _jvm.translated():
            table = _jvm.class_named("app.python.ToArrays").hands(self._observation)
        parts = {name: column.reshape(-1, 4) for name, column in _jvm.columns(table).items()}
        return _read_only({"hands": complexes(parts["real"], parts["imaginary"]), "sigma": parts["sigma"]})


class Simulation(Data):
    """What ``simulate`` gives: data, and the sky that they are of.

    Attributes:
        file: Where the data were written. Unless ``output`` was given, it lasts only as long as this object.
        truth: The sky in Stokes I; if it moves, the mean of its frames.
        truth_frames: A moving sky by MJD; a still one has none.
    """

    def __init__(self, data: Data, file: Path, truth: str | os.PathLike[str], scratch: str) -> None:
        """Simulations come from ``simulate``."""
        self._observation = data._observation
        weakref.finalize(self, shutil.rmtree, scratch, ignore_errors=True)
        self.notes = data.notes
        self.file = file
        with _jvm.translated():
            frames = list(_jvm.class_named("formats.FitsCubes").readFrames(_jvm.path(truth)))
        self.truth_frames = {float(each.header().mjd().getAsDouble()): _sky.wrap(each) for each in frames}
        if frames:
            mean = np.mean([_jvm.floats(each.toArray()) for each in frames], axis=0)
            self.truth = _sky.wrap(frames[0].withPixels(_jvm.doubles(mean)))
        else:
            self.truth = _sky.Sky.read(truth)
        self._written = file.stat().st_mtime_ns

    def _has_its_file(self) -> bool:
        return self.file.is_file() and self.file.stat().st_mtime_ns == self._written


def wrap(observation: Any, notes: list[str]) -> Data:
    """The data of a Java observation."""
    data = Data.__new__(Data)
    data._observation = observation
    data.notes = list(notes)
    return data


def complexes(real: Floats, imaginary: Floats) -> Complexes:
    """Joins the parts with no arithmetic."""
    both = np.empty(real.shape, np.complex128)
    both.real, both.imag = real, imaginary
    return both


def _read_only(columns: Columns) -> Columns:
    for column in columns.values():
        column.flags.writeable = False
    return columns


def _numbers(name: str, values: Any) -> NDArray[Any]:
    """What is masked becomes NaN."""
    array = np.ma.asarray(_values.in_unit(name, values, _UNITS.get(name, "")))
    is_complex = name in ("vis", "hands")
    if array.dtype.kind not in ("fiuc" if is_complex else "fiu"):
        raise InputError(f"{name} must hold {'' if is_complex else 'real '}numbers, not {array.dtype}")
    if name == "mjd" and array.dtype.kind == "f" and array.dtype.itemsize < 8:
        raise InputError("mjd must be in double precision; in single precision it is only good to 6 minutes")
    plain: NDArray[Any] = np.ma.filled(array.astype(np.complex128 if is_complex else np.float64, copy=False), np.nan)
    return np.asarray(plain)


def _four_hands(hands: Any, sigmas: Any, rows: tuple[int, ...]) -> tuple[Floats, Floats]:
    if hands is None or sigmas is None:
        raise InputError("hands and hand_sigmas go together")
    values, noise, shape = _numbers("hands", hands), _numbers("hand_sigmas", sigmas), (*rows, 4)
    if values.shape != shape or noise.shape not in (shape, (*rows, 1), (4,), ()):
        raise InputError(f"hands and hand_sigmas must have the shape {shape}, not {values.shape} and {noise.shape}")
    return np.ascontiguousarray(values).view(np.float64), np.broadcast_to(noise, shape)


def _number_stations(first: ArrayLike, second: ArrayLike, names: list[str]) -> tuple[NDArray[Any], NDArray[Any]]:
    """Each row's two places among the names, to which any that are new are added in order."""
    (first_labels, first_places), (second_labels, second_places) = _factorize(first), _factorize(second)
    names += sorted({*first_labels, *second_labels} - {*names}, key=lambda name: (len(name) * name.isdigit(), name))
    number = {name: place for place, name in enumerate(names)}
    return (
        np.array([number[label] for label in first_labels])[first_places],
        np.array([number[label] for label in second_labels])[second_places],
    )


def _factorize(column: ArrayLike) -> tuple[list[str], NDArray[np.intp]]:
    """The distinct labels, and each row's place among them. Sorting a million strings would take a second."""
    labels = np.asarray(column)
    if labels.dtype.kind == "f" and (labels == np.rint(labels)).all():
        labels = labels.astype(np.int64)
    elif labels.dtype.kind not in "iuSU":
        labels = labels.astype(str)
    if labels.size == 0:
        raise InputError("there are no visibilities: the arrays are empty")
    distinct = np.unique(labels.ravel()[:: 1 + labels.size // _FIRST_LOOK])
    places = np.minimum(np.searchsorted(distinct, labels), len(distinct) - 1)
    if (missed := distinct[places] != labels).any():
        distinct = np.union1d(distinct, labels[missed])
        places = np.searchsorted(distinct, labels)
    return [
        (each.decode(errors="replace") if isinstance(each, bytes) else str(each)).strip() for each in distinct
    ], places


def _station(name: str, place: Any) -> Any:
    metres = _numbers("positions", place)
    if metres.shape != (3,):
        raise InputError(f"the position of {name} must be its X, Y and Z")
    return _jvm.class_named("api.data.Station").at(name, *map(float, metres))
