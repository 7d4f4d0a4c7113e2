"""Takes eht-imaging's ``Obsdata`` by what it has. That package is never imported."""

from typing import Any, Protocol

import numpy as np

_HANDS = ("rr", "rl", "lr", "ll")
_MOUNTS = {(1, 0): "alt-az", (1, 1): "right-nasmyth", (1, -1): "left-nasmyth"}
"""By the factors on the parallactic angle and the elevation. Two zeros are also what an unknown mount has."""


class Obsdata(Protocol):
    """What marks one."""

    data: Any
    rf: float


def is_one(value: object) -> bool:
    """Whether it has what an ``Obsdata`` has."""
    return all(hasattr(value, name) for name in ("data", "tarr", "rf", "mjd"))


def arguments_of(obs: Any) -> dict[str, Any]:
    """The arguments of ``Data``."""
    if getattr(obs, "timetype", "UTC") != "UTC":
        obs = obs.switch_timetype("UTC")
    rows = _rows(obs, "stokes")
    return {
        "u": rows["u"],
        "v": rows["v"],
        "vis": rows["vis"],
        "sigma": rows["sigma"],
        "mjd": obs.mjd + rows["time"] / 24,
        "station1": rows["t1"],
        "station2": rows["t2"],
        "frequency": obs.rf,
        "bandwidth": obs.bw,
        "integration": rows["tint"],
        "positions": {site["site"]: (site["x"], site["y"], site["z"]) for site in obs.tarr},
        "target": obs.source,
        "ra": f"{float(15 * obs.ra)!r}deg",
        "dec": f"{float(obs.dec)!r}deg",
        **(_polarisation(obs) if "qvis" in rows.dtype.names and np.nan_to_num(rows["qvis"]).any() else {}),
    }


def notes_on(obs: Any) -> list[str]:
    """What its flags say that matters here."""
    if getattr(obs, "frcal", True):
        return []
    return [
        "the Obsdata's field rotation is not corrected, so its Stokes I, the plain mean of RR and LL, is too faint "
        "where they differ in phase; the reader of UVFITS files allows for that"
    ]


def _rows(obs: Any, kind: str) -> Any:
    return (obs if getattr(obs, "polrep", "stokes") == kind else obs.switch_polrep(kind)).data


def _polarisation(obs: Any) -> dict[str, Any]:
    rows = _rows(obs, "circ")
    mounts = {site["site"]: _MOUNTS.get((site["fr_par"], site["fr_elev"])) for site in obs.tarr}
    return {
        "hands": np.stack([rows[f"{hand}vis"] for hand in _HANDS], axis=-1),
        "hand_sigmas": np.stack([rows[f"{hand}sigma"] for hand in _HANDS], axis=-1),
        "mount": mounts,
        "feed_angle": {site["site"]: f"{float(site['fr_off'])!r}deg" for site in obs.tarr},
    }
