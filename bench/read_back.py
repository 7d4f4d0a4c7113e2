"""Reads UVFITS files with eht-imaging and pyuvdata, and compares their hands with the CSV file beside each.

HandsReadBack.java writes the files and runs this. It fails if a hand is missing, extra or different.
"""

import contextlib
import csv
import io
import sys
import warnings
from pathlib import Path

import numpy as np

MOST_DIFFERENCE = 1e-6  # Single precision is good to about a tenth of this.
JULIAN_DATE_OF_MJD_ZERO = 2400000.5
HANDS = ["RR", "LL", "RL", "LR", "XX", "YY", "XY", "YX"]


def entry(mjd, hertz, first, second, hand, value, sigma):
    """A hand by its place, for the stations in the order of their names. Times go to a third of a second, offset so
    that no usual stamp is near a rounding."""
    if first > second:
        first, second, hand, value = second, first, hand[::-1], np.conj(value)
    return (round(mjd * 86400 * 3 + 0.13), round(hertz / 1e5 + 0.13), first, second, hand.upper()), (value, sigma)


def expected(file):
    with open(file.with_suffix(".csv")) as text:
        for row in csv.DictReader(text):
            value = complex(float(row["re"]), float(row["im"]))
            place = float(row["mjd"]), float(row["hz"]), row["first"], row["second"], row["hand"]
            yield entry(*place, value, float(row["sigma"]))


def by_pyuvdata(file, _frequencies):
    from pyuvdata import UVData

    data = UVData.from_file(str(file), run_check_acceptability=False)
    names = dict(zip(data.telescope.antenna_numbers, map(str.strip, data.telescope.antenna_names)))
    hands = [HANDS[-code - 1] for code in data.polarization_array]
    for row, channel, hand in np.argwhere(~data.flag_array):
        # pyuvdata counts baselines the other way round, and conjugates every value for it.
        yield entry(
            data.time_array[row] - JULIAN_DATE_OF_MJD_ZERO,
            data.freq_array[channel],
            names[data.ant_1_array[row]],
            names[data.ant_2_array[row]],
            hands[hand],
            np.conj(data.data_array[row, channel, hand]),
            data.nsample_array[row, channel, hand] ** -0.5,
        )


def by_ehtim(file, frequencies):
    import ehtim

    for number, hertz in enumerate(frequencies):
        data = ehtim.obsdata.load_uvfits(str(file), polrep="circ", IF=number, remove_nan=False)
        for row in data.data:
            for hand in "rr", "ll", "rl", "lr":
                if np.isfinite(row[hand + "vis"]):
                    mjd = data.mjd + row["time"] / 24
                    yield entry(mjd, hertz, str(row["t1"]), str(row["t2"]), hand, row[hand + "vis"], row[hand + "sigma"])


def compare(file):
    ours = dict(expected(file))
    with open(file.with_suffix(".csv")) as text:
        frequencies = sorted({float(row["hz"]) for row in csv.DictReader(text)})
    circular = any(place[-1] == "RL" for place in ours)
    for name, reader in [("pyuvdata", by_pyuvdata)] + [("eht-imaging", by_ehtim)] * circular:
        with contextlib.redirect_stdout(io.StringIO()):
            theirs = dict(reader(file, frequencies))
        shared = ours.keys() & theirs.keys()
        pairs = np.array([(*ours[place], *theirs[place]) for place in shared])
        difference = np.max(np.abs(pairs[:, 2:] / pairs[:, :2] - 1))
        print(f"| {file.stem} | {name} | {len(ours)} | {len(theirs)} | {len(shared)} | {difference:.1e} |")
        yield len(ours) == len(theirs) == len(shared) and difference < MOST_DIFFERENCE


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print("| File | Reader | Hands written | Read | In the same place | Largest relative difference |")
    print("|---|---|---|---|---|---|")
    if not all([same for name in sys.argv[1:] for same in compare(Path(name))]):
        sys.exit("the hands differ")
