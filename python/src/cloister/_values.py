"""Writes Python values, astropy's among them, as the command line takes them."""

import numbers
import os
import re
import sys
from collections.abc import Iterator, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np

from cloister import _jvm
from cloister._errors import InputError

# A quantity in one of these units is passed on exactly. One in another is converted to the first of its kind.
_UNITS = ("deg", "uas", "mas", "arcsec", "arcmin", "rad", "s", "min", "h", "Hz", "MHz", "GHz", "m", "um", "%")
_FLUX = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*([kmuµμ]?)Jy")
_POWERS_OF_TEN = {"k": 3, "": 0, "m": -3, "u": -6, "µ": -6, "μ": -6}


def is_astropy(value: object, module: str, name: str) -> bool:
    """Whether a value is of one of astropy's classes. If astropy was never imported it cannot be."""
    loaded = sys.modules.get(f"astropy.{module}")
    return loaded is not None and isinstance(value, getattr(loaded, name))


def in_unit(name: str, value: Any, unit: str) -> Any:
    """Numbers as they are, and a quantity in a unit."""
    if is_astropy(value, "time", "Time"):
        value = value.utc.mjd * sys.modules["astropy.units"].day
    if getattr(value, "unit", None) is None:
        return value
    try:
        factor = value.unit.to(unit)
    except ValueError:
        raise InputError(f"{name} is in {value.unit}, which is not like {unit or 'a plain number'}") from None
    # Quantities and table columns, masked or not, all give their plain numbers and their mask in this way.
    return np.ma.array(np.asarray(getattr(value, "unmasked", value)) * factor, mask=getattr(value, "mask", False))


def flags(keyword: str, flag: Any, value: Any) -> list[str]:
    """The arguments that give a value to the Java side's ``Flag``."""
    name = str(flag.name())
    if isinstance(value, bool | np.bool_):
        return [name] if value else []
    if flag.isPath():
        return [f"{name}={file(each)}" for each in (value if _is_list(value) else [value])]
    if isinstance(value, Mapping):
        items = list(settings(value))
    elif flag.label() == "RANGE":
        items = [_range(keyword, each) for each in (value if flag.isRepeatable() and _is_list(value) else [value])]
    else:
        items = [text(keyword, each) for each in (value if _is_list(value) else [value])]
    if not items and not isinstance(value, Mapping):
        raise InputError(f"{keyword} is empty; leave it out, or give None")
    if flag.isRepeatable():
        return [f"{name}={item}" for item in items]
    return [f"{name}={','.join(items)}"] if items else []


def file(name: object) -> str:
    """A path as it was given, for messages to show, unless Java's working folder is no longer Python's."""
    if not isinstance(name, str | os.PathLike):
        raise InputError(f"a path is needed, and a {type(name).__name__} is not one")
    path = Path(name).expanduser()
    return str(path if Path.cwd() == Path(_jvm.system_property("user.dir")) else path.absolute())


def text(keyword: str, value: Any) -> str:
    """One value."""
    if isinstance(value, str):
        if flux := _FLUX.fullmatch(value.strip()):
            return str(Decimal(flux[1]).scaleb(_POWERS_OF_TEN[flux[2]]))
        # A recipe, a model or an array may be a name or a file.
        is_file = re.search(r"[./\\]", value) and os.path.isfile(os.path.expanduser(value))  # noqa: PTH111, PTH113
        return file(value) if is_file and Path(file(value)).is_absolute() else value
    if isinstance(value, os.PathLike):
        return os.path.join(os.curdir, file(value))  # noqa: PTH118 - pathlib would drop the dot that marks a path
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(value)
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if _is_list(value):
        return ",".join(text(keyword, each) for each in value)
    return _measured(keyword, value)


def _measured(keyword: str, value: Any) -> str:
    if is_astropy(value, "time", "Time"):
        return repr(float(value.utc.mjd))
    if not is_astropy(value, "units", "Quantity"):
        raise InputError(f"{keyword} cannot take a {type(value).__name__}; give a number, a string or a quantity")
    units = sys.modules["astropy.units"]
    if value.unit.is_equivalent("Jy"):
        return text(keyword, f"{float(value.to_value('Jy')):.15g}")
    if value.unit == units.dimensionless_unscaled:
        return repr(float(value))
    alike = [unit for unit in _UNITS if value.unit.is_equivalent(unit)]
    if not alike:
        raise InputError(f"{keyword} cannot take a quantity in {value.unit}")
    unit = next((unit for unit in alike if value.unit == units.Unit(unit)), alike[0])
    return f"{float(value.to_value(unit))!r}{unit}"


def _is_list(value: Any) -> bool:
    return isinstance(value, list | tuple | range) or (isinstance(value, np.ndarray) and value.ndim > 0)


def _range(keyword: str, value: Any) -> str:
    if not _is_list(value):
        return text(keyword, value)
    if len(value) != 2:
        raise InputError(f"a range of {keyword} has two ends, not {len(value)}")
    return "..".join("" if end is None else text(keyword, end) for end in value)


def settings(values: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    """Each as KEY=VALUE. The keys of a mapping within a mapping are joined by dots."""
    for key, value in values.items():
        if isinstance(value, Mapping):
            yield from settings(value, f"{prefix}{key}.")
        elif value is not None:
            yield f"{prefix}{key}={text(prefix + key, value)}"
