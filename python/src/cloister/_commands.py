"""The commands as functions."""

from __future__ import annotations

import json
import os
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp
from typing import Any, Literal

from cloister import _data, _jvm
from cloister._call import Call
from cloister._data import Data, Simulation
from cloister._errors import InputError
from cloister._objective import Objective
from cloister._obsdata import Obsdata
from cloister._progress import Progress
from cloister._result import Result
from cloister._sky import Sky

Source = str | os.PathLike[str] | Data | Obsdata | Mapping[str, Any]
Inputs = Source | Iterable[Source]


def image(data: Inputs, /, *, progress: Progress = None, **options: Any) -> Result:
    """Makes an image, with the same pixels as ``cloister image``. Whatever is not given comes from the data.

    Args:
        data: A path, a ``Data``, an eht-imaging ``Obsdata``, or a list of them for one target.
        progress: True or False for a bar or none, or a function of the stage and the share that is done. By default
            there is a bar only in a notebook.
        **options: The flags of ``cloister image --help``, with ``_`` for ``-``: ``fov="150uas"``, ``pixels=64``,
            ``terms=["cphase", "logcamp"]``, ``posterior=True``, ``set={"regularizers.tv": 0.5}``. Angles, fluxes,
            times and frequencies are strings or astropy quantities. Nothing is written unless ``output`` is given.

    Raises:
        InputError: If the data or the options are at fault.
    """
    return _reconstruct("image", data, progress, options)


def fit(
    data: Inputs, /, model: str | os.PathLike[str] | None = None, *, progress: Progress = None, **options: Any
) -> Result:
    """Fits a model of shapes, with errors, as ``cloister fit`` does. It needs no starting values.

    Args:
        data: As for ``image``.
        model: Such as ``"disk + point(east=6mas)"``, or a file of such text or of Difmap's components.
        progress: As for ``image``.
        **options: The flags of ``cloister fit --help``, written as for ``image``.
    """
    return _reconstruct("fit", data, progress, {"model": model, **options})


def simulate(sky: Sky | str | os.PathLike[str] | Any = None, /, **options: Any) -> Simulation:
    """Observes an image, or ``model="ring(diameter=42uas, width=10uas)"``, as ``cloister simulate`` does.

    Args:
        sky: A FITS file, a ``Sky``, a ``Result`` or an astropy HDU; leave it out to give a ``model``.
        **options: The flags of ``cloister simulate --help``, written as for ``image``. ``like`` takes any data.
    """
    scratch = mkdtemp(prefix="cloister-")
    try:
        output = options.pop("output", None) or Path(scratch, "simulated")
        truth = options.pop("truth", None) or Path(scratch, "truth.fits")
        with _jvm.translated():
            call = Call("simulate", scratch)
            if sky is not None:
                call.add_image(sky)
            call.add_options({**options, "output": output, "truth": truth})
            call.run(call.java.forOutput())
        data = read(output, cross_hands="if-present")
        data.notes = call.notes
        return Simulation(data, Path(output).expanduser().absolute(), truth, scratch)
    except BaseException:
        shutil.rmtree(scratch, ignore_errors=True)
        raise


def info(data: Inputs, /, **options: Any) -> dict[str, Any]:
    """Says what observations hold, in the keys of ``cloister info --json``."""
    return _as_json("info", data, options)


def chi2(data: Inputs, /, image: Sky | str | os.PathLike[str] | Any, **options: Any) -> dict[str, float]:
    """Tests an image against data: the reduced χ² of each term, with no averaging or added noise.

    Args:
        data: As for ``image``.
        image: A FITS file, a ``Sky``, a ``Result`` or an astropy HDU.
        **options: The flags of ``cloister chi2 --help``, such as ``terms=["cphase"]``.
    """
    fits = _as_json("chi2", data, {"image": image, **options})
    return {term: float("inf" if value is None else value) for term, value in fits.items()}  # JSON has no infinity.


def read(data: Inputs, /, **options: Any) -> Data:
    """Reads every sample of some observations, with no averaging.

    Args:
        data: As for ``image``.
        **options: The flags of ``cloister convert`` that read and select, such as ``hand="RR"`` or
            ``flag_stations=["SM"]``. ``cross_hands=True`` keeps all four hands, as polarisation needs.
    """
    with _jvm.translated():
        call = Call("read")
        call.add_inputs(data)
        call.add_options(options)
        return _data.wrap(call.run(call.java.forOutput()), call.notes)


def objective(
    data: Inputs,
    /,
    model: str | os.PathLike[str] | None = None,
    *,
    start: Literal["prior", "result"] = "prior",
    progress: Progress = None,
    **options: Any,
) -> Objective:
    """Gives what the last round of ``image`` minimizes, or with a ``model`` that of ``fit``, with its gradient.

    Args:
        data: As for ``image``.
        model: As for ``fit``.
        start: With ``"prior"``, settings are chosen and the data are averaged, but nothing is fitted. With
            ``"result"``, the whole recipe is carried out first.
        progress: As for ``image``.
        **options: As for ``image``, or for ``fit``.
    """
    if start not in ("prior", "result"):
        raise InputError(f"start is 'prior' or 'result', not '{start}'")
    if options.get("output") is not None:
        raise InputError("an objective has no output")
    with _jvm.translated(), TemporaryDirectory(prefix="cloister-") as scratch:
        call = Call("image" if model is None else "fit")
        call.add_inputs(data)
        call.add_options(options if model is None else {"model": model, **options})
        call.java.addHiddenFlag(f"--output={scratch}")
        task = call.java.forObjective(_jvm.class_named("engine.RecipeObjective$Start").valueOf(start.upper()))
        return Objective(call.run(task, progress), call.raising, call.notes)


def _reconstruct(command: str, data: Inputs, progress: Progress, options: dict[str, Any]) -> Result:
    output = options.get("output")
    if output is None and options.get("resume"):
        raise InputError("resume needs the output of the run to go on with")
    with _jvm.translated(), TemporaryDirectory(prefix="cloister-") as scratch:
        call = Call(command)
        call.add_inputs(data)
        call.add_options(options)
        if output is None:
            call.java.addHiddenFlag(f"--output={scratch}")
        result = Result(call.run(call.java.forOutcome(), progress), call.notes)
    if output is not None:
        result.save(output, overwrite=True)  # The command has checked the folder, before the work.
    return result


def _as_json(command: str, data: Inputs, options: dict[str, Any]) -> dict[str, Any]:
    with _jvm.translated(), TemporaryDirectory(prefix="cloister-") as scratch:
        call = Call(command, scratch)
        call.add_inputs(data)
        call.add_options(options)
        call.java.addHiddenFlag("--json")
        printed: dict[str, Any] = json.loads(str(call.run(call.java.forOutput())))
    return printed
