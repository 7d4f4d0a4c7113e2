"""PMOIRED's grid search for a companion: pmoired_grid.py FILE REACH_MAS.

The last line has the search's wall time in seconds, a tab, and what it found.
"""
import os
import sys
import time

# PMOIRED starts a process for each core, which threads in NumPy would only slow down.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import pmoired

MAS_PER_RADIAN = 180 / np.pi * 3600e3


def main(file, reach):
    data = pmoired.OI(file, verbose=False)
    data.setupFit({"obs": ["V2", "T3PHI"]})
    # One start for each fringe of the longest baseline, as its authors advise. Wavelengths are in micrometres.
    longest = max(np.max(baseline["B/wl"]) for each in data.data for baseline in each["OI_VIS2"].values())
    step = MAS_PER_RADIAN * 1e-6 / longest
    radius = "np.sqrt(c,x**2+c,y**2)"
    start = time.perf_counter()
    data.gridFit(
        {"grid": {"c,x": (-reach, reach, step), "c,y": (-reach, reach, step)}},
        model={"*,ud": 0.8, "*,f": 1, "c,f": 0.01, "c,x": 0, "c,y": 0, "c,ud": 0},
        doNotFit=["*,f", "c,ud"],
        prior=[("c,f", "<", 1)],
        constrain=[(radius, "<=", reach), (radius, ">", step / 2)],
        verbose=0,
    )
    seconds = time.perf_counter() - start
    best = data.bestfit
    found = ", ".join(f"{key} = {best['best'][key]:.5g} +- {best['uncer'][key]:.2g}" for key in best["fitOnly"])
    print(f"\n{seconds}\tstarts every {step:.2f} mas; {found}")


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]))
