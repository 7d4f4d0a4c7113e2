"""Makes sets.tar.gz, the small Measurement Sets that the tests read, with python-casacore: python make-sets.py

The values are formulas of the row, channel and correlation, which MadeSets.java repeats. Only the tables and columns
that Cloister reads are written.
"""

import gzip
import itertools
import os
import tarfile
import tempfile
from pathlib import Path

import numpy as np
from casacore.tables import makearrcoldesc, makescacoldesc, maketabdesc, table, tabledefinehypercolumn

PAIRS = [(0, 0), (0, 1), (0, 2), (0, 3), (2, 1), (1, 3), (2, 3)]
ROWS = list(itertools.product(range(6), range(2), PAIRS))  # time, data description, antennas
SHAPES = [(5, 4), (3, 2)]  # channels, correlations
POSITIONS = np.array([[1e3, 2e3, 3e3], [2e3, 1e3, 5e3], [4e3, 4e3, 2e3], [3e3, 5e3, 9e3]])
SPECTRA = ["DATA", "CORRECTED_DATA", "FLAG", "WEIGHT_SPECTRUM"]
TYPES = {"b": "boolean", "i": "int", "U": "string", "float32": "float", "float64": "double", "complex64": "complex"}


def main_columns():
    def spectra(formula, dtype):
        return [formula(row, *np.indices(SHAPES[setup])).astype(dtype) for row, (_, setup, _) in enumerate(ROWS)]

    data = spectra(lambda row, channel, corr: (1 + row + channel / 8 + corr / 64) * (1 + 0.5j), "complex64")
    rows = range(len(ROWS))
    return {
        "TIME": [58000 * 86400.0 + 10 * time for time, _, _ in ROWS],
        "INTERVAL": [10.0 for _ in rows],
        "ANTENNA1": [pair[0] for _, _, pair in ROWS],
        "ANTENNA2": [pair[1] for _, _, pair in ROWS],
        "FIELD_ID": [0 for _ in rows],
        "DATA_DESC_ID": [setup for _, setup, _ in ROWS],
        "SCAN_NUMBER": [1 + time // 4 for time, _, _ in ROWS],
        "ARRAY_ID": [0 for _ in rows],
        "FLAG_ROW": [row % 11 == 5 for row in rows],
        "UVW": [(POSITIONS[a] - POSITIONS[b])[[1, 2, 0]] + [time, 0, 0] for time, _, (a, b) in ROWS],
        "WEIGHT": [np.arange(10, 10 + SHAPES[setup][1], dtype="float32") for _, setup, _ in ROWS],
        "DATA": data,
        "CORRECTED_DATA": [2 * cell for cell in data],
        "FLAG": spectra(lambda row, channel, corr: (row + 2 * channel + corr * (row % 3)) % 7 == 0, "bool"),
        "WEIGHT_SPECTRUM": spectra(lambda row, channel, corr: 1 + channel + corr / 4, "float32"),
    }


def subtables():
    return {
        "ANTENNA": {"NAME": ["A1", "A name that runs on " * 8, "", "A1"], "POSITION": list(POSITIONS)},
        "FIELD": {"NAME": ["Quasar"], "PHASE_DIR": [np.array([[-1.0, 0.25]])]},
        "DATA_DESCRIPTION": {"SPECTRAL_WINDOW_ID": [1, 0], "POLARIZATION_ID": [0, 1]},
        "POLARIZATION": {"CORR_TYPE": [np.array([5, 6, 7, 8]), np.array([5, 8])]},
        "SPECTRAL_WINDOW": {
            "CHAN_FREQ": [8e9 - 2e6 * np.arange(3), 5e9 + 1e6 * np.arange(5)],
            "CHAN_WIDTH": [np.full(3, -2e6), np.full(5, 1e6)],
        },
    }


def describe(name, values, keywords):
    sample = np.asarray(next(value for value in values if value is not None))
    kind = TYPES.get(sample.dtype.kind) or TYPES[sample.dtype.name]
    if sample.ndim == 0:
        return makescacoldesc(name, sample.item(), valuetype=kind, keywords=keywords)
    fixed = {"shape": [3], "options": 5} if name in ("UVW", "POSITION") else {}
    return makearrcoldesc(name, sample.flat[0].item(), sample.ndim, valuetype=kind, keywords=keywords, **fixed)


def write(path, columns, managers=(), endian="little", keywords={}):
    """Rows are added after the table is first closed, so that the count in table.dat is stale."""
    taken = [name for _, _, names in managers for name in names]
    rest = [name for name in columns if name not in taken]
    if rest:
        managers = [*managers, ("StandardStMan", {"BUCKETSIZE": 256 if len(rest) > 9 else 128}, rest)]
    info = {
        f"*{i + 1}": {"TYPE": kind, "NAME": f"Group{i}", "SPEC": spec, "COLUMNS": names}
        for i, (kind, spec, names) in enumerate(managers)
    }
    description = maketabdesc([describe(name, values, keywords.get(name, {})) for name, values in columns.items()])
    if path == "declared-tiles":
        tabledefinehypercolumn(description, "Group0", 3, SPECTRA[::-1])
    table(path, description, dminfo=info, endian=endian, ack=False).close()
    with table(path, readonly=False, ack=False) as made:
        for row in range(len(next(iter(columns.values())))):
            made.addrows(1)
            for name, values in columns.items():
                if values[row] is not None:
                    made.putcell(name, row, values[row])


def write_set(name, columns, tables, managers=(), endian="little", keywords={}, sub_manager=None):
    write(name, columns, managers, endian, keywords)
    for sub, content in tables.items():
        write(f"{name}/{sub}", content, [(*sub_manager, list(content))] if sub_manager else (), endian, keywords)


def tiled(kind, shape, names):
    return (kind, {"DEFAULTTILESHAPE": np.array(shape, dtype="int32")}, names)


def write_layouts():
    """One content in every kind of storage, with small buckets and with tiles that divide no axis evenly."""
    incremental = ("IncrementalStMan", {"BUCKETSIZE": 1200})
    columns = main_columns()
    casa = [
        (*incremental, ["TIME", "INTERVAL", "FIELD_ID", "SCAN_NUMBER", "ARRAY_ID", "FLAG_ROW"]),
        tiled("TiledColumnStMan", [3, 16], ["UVW"]),
        tiled("TiledShapeStMan", [4, 2, 5], ["DATA"]),
        tiled("TiledShapeStMan", [3, 2, 4], ["CORRECTED_DATA"]),
        tiled("TiledShapeStMan", [1, 3, 7], ["FLAG"]),
        tiled("TiledShapeStMan", [4, 5, 8], ["WEIGHT_SPECTRUM"]),
        tiled("TiledShapeStMan", [4, 8], ["WEIGHT"]),
    ]
    for endian in "little", "big":
        write_set(f"standard-{endian}", columns, subtables(), (), endian)
        everything = [(*incremental, list(columns))]
        write_set(f"incremental-{endian}", columns, subtables(), everything, endian, sub_manager=incremental)
        write_set(f"tiled-{endian}", columns, subtables(), casa, endian)
    for name in "shared-tiles", "declared-tiles":
        write_set(name, columns, subtables(), [tiled("TiledShapeStMan", [3, 3, 5], SPECTRA)])
    write_set("tiled-cells", columns, subtables(), [tiled("TiledCellStMan", [3, 2], ["CORRECTED_DATA", "FLAG"])])
    # A column that is added later gets an index of its own, and removing rows leaves buckets part empty.
    longer = {name: values[:20] + values[:9] + values[20:] for name, values in columns.items()}
    late = {name: longer.pop(name) for name in ("TIME", "CORRECTED_DATA")}
    write_set("edited", longer, subtables())
    with table("edited", readonly=False, ack=False) as made:
        for name, values in late.items():
            made.addcols(describe(name, values, {}))
            for row, value in enumerate(values):
                made.putcell(name, row, value)
        made.removerows(range(20, 29))


def write_oddities():
    columns, tables = main_columns(), subtables()
    del columns["CORRECTED_DATA"]
    columns["FIELD_ID"] = [[0, 0, 0, 1, 2, 3][time] for time, _, _ in ROWS]
    columns["STATE_ID"] = [int(time == 3) for time, _, _ in ROWS]
    columns["FEED1"] = [row % 2 * (time == 3) for row, (time, _, _) in enumerate(ROWS)]
    columns["WEIGHT_SPECTRUM"] = [cell if row == 83 else None for row, cell in enumerate(columns["WEIGHT_SPECTRUM"])]
    columns["UVW"] = [-uvw / 1e3 for uvw in columns["UVW"]]
    columns["FLAG"] = [cell & False for cell in columns["FLAG"]]
    columns["DATA"][2][1] = 0
    columns["DATA"][2][2] = np.nan
    columns["DATA"][3] = None
    columns["WEIGHT"][4] *= 0
    columns["TIME"][6] = np.nan
    columns["UVW"][8] *= np.nan
    tables["FIELD"] = {
        "NAME": ["Quasar", "Comet", "Quasar", "Quasar", "Unused"],
        "PHASE_DIR": [np.array([[10.0, dec]]) for dec in (20, 30, 20, 21, 40)],
        "PhaseDir_Ref": [4, 8, 4, 0, 0],
        "EPHEMERIS_ID": [-1, 0, -1, -1, -1],
    }
    tables["SPECTRAL_WINDOW"]["CHAN_FREQ"] = [cell / 1e9 for cell in tables["SPECTRAL_WINDOW"]["CHAN_FREQ"]]
    tables["STATE"] = {"OBS_MODE": ["OBSERVE_TARGET#ON_SOURCE", "CALIBRATE_POINTING#ON_SOURCE"]}
    tables["FLAG_CMD"] = {"APPLIED": [True, False]}
    frames = {"TabRefTypes": ["J2000", "B1950", "GALACTIC"], "TabRefCodes": np.array([0, 4, 8], dtype="uint32")}
    keywords = {
        "TIME": {"QuantumUnits": ["s"], "MEASINFO": {"type": "epoch", "Ref": "TAI"}},
        "UVW": {"QuantumUnits": ["km"] * 3},
        "DATA": {"UNIT": "K", "OTHERS": {"a": 1.5, "b": True, "c": np.array([True, False]), "d": 1j}},
        "PHASE_DIR": {"QuantumUnits": ["deg"] * 2, "MEASINFO": {"VarRefCol": "PhaseDir_Ref", **frames}},
        "CHAN_FREQ": {"QuantumUnits": ["GHz"], "MEASINFO": {"type": "frequency", "Ref": "LSRK"}},
    }
    managers = [tiled("TiledShapeStMan", [4, 5, 8], [name]) for name in ("DATA", "WEIGHT_SPECTRUM")]
    write_set("oddities", columns, tables, managers, keywords=keywords)


def write_hands():
    """A point source of 1 Jy, whose YY has a phase at each station that is steady or that drifts."""
    for name, drift in ("hands-offset", 0), ("hands-drifting", 1):
        columns, tables = main_columns(), subtables()
        del columns["CORRECTED_DATA"], columns["WEIGHT_SPECTRUM"]
        tables["POLARIZATION"]["CORR_TYPE"] = [cell + 4 for cell in tables["POLARIZATION"]["CORR_TYPE"]]
        for row, (time, _, (a, b)) in enumerate(ROWS):
            columns["DATA"][row][:] = 1
            columns["DATA"][row][:, -1] = np.exp(0.7j * (a - b) * (1 + drift * time))
            columns["WEIGHT"][row][:] = 1e4
        write_set(name, columns, tables)


def write_feeds():
    """A mixed array, whose receptors have another angle in each spectral window."""
    columns, tables = main_columns(), subtables()
    del columns["CORRECTED_DATA"], columns["WEIGHT_SPECTRUM"]
    tables["ANTENNA"]["MOUNT"] = ["alt-az", "ALT-AZ+NASMYTH-L", "EQUATORIAL", "BIZARRE"]
    rows = list(itertools.product(range(2), range(4)))
    tables["FEED"] = {
        "SPECTRAL_WINDOW_ID": [window for window, _ in rows],
        "ANTENNA_ID": [antenna for _, antenna in rows],
        "RECEPTOR_ANGLE": [window + antenna / 4 + np.array([0, np.pi / 2]) for window, antenna in rows],
        "POLARIZATION_TYPE": [np.array(["X", "Y"] if antenna == 1 else ["R", "L"]) for _, antenna in rows],
    }
    for endian in "little", "big":
        write_set(f"feeds-{endian}", columns, tables, (), endian)


def write_unreadable():
    tables = subtables()
    tables["POLARIZATION"]["CORR_TYPE"] = [np.array([6, 7, 10, 11]), np.array([6, 7])]
    write_set("cross-hands", main_columns(), tables)
    write_set("other-storage", main_columns(), subtables(), [("StManAipsIO", {}, ["CORRECTED_DATA"])])
    write("calibration", {"TIME": [0.0], "CPARAM": [np.ones((1, 2), "complex64")]})
    with table("standard-little", ack=False) as whole:
        whole.query("ANTENNA1 == 0", name="selection").close()
    with table(["standard-little", "standard-big"], ack=False) as joined:
        joined.rename("joined")


def plain(entry):
    entry.uid = entry.gid = entry.mtime = 0
    entry.uname = entry.gname = ""
    return entry


if __name__ == "__main__":
    archive = Path(__file__).resolve().with_name("sets.tar.gz")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        write_layouts()
        write_oddities()
        write_hands()
        write_feeds()
        write_unreadable()
        with gzip.GzipFile(archive, "wb", mtime=0) as packed, tarfile.open(fileobj=packed, mode="w") as tar:
            # Like files side by side pack better.
            for path in sorted(Path().rglob("table.*"), key=lambda path: (path.parts[1:], path.parts[0])):
                tar.add(path, filter=plain)
