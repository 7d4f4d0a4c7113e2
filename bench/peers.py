"""Times the peers' forward plus adjoint transform, each at its best settings, and prints the quickest.

  peers.py nufft|dtft POINTS PIXELS ERROR

POINTS holds turns per column and per row as big-endian doubles. A setting counts only if its measured relative error
is at most ERROR. The output is one line: the winner, then its times in seconds, with tabs between.
"""
import itertools
import os
import sys
import time

import ducc0
import finufft
import numpy as np

transform, points_file, pixels, allowed = sys.argv[1], sys.argv[2], int(sys.argv[3]), float(sys.argv[4])
turns = np.fromfile(points_file, ">f8").astype(float).reshape(-1, 2)
turns -= np.rint(turns)
image = np.random.default_rng(1).uniform(-1, 1, (pixels, pixels))
THREADS = sorted({1, len(os.sched_getaffinity(0))})
CHECKED = 200


def phasors(axis, count, middle):
    return np.exp(2j * np.pi * np.outer(turns[:count, axis], np.arange(pixels) - middle))


def with_finufft(eps, threads, kind, oversampling):
    pixel_values = image.astype(kind)
    x, y = (np.ascontiguousarray(2 * np.pi * turns[:, axis], pixel_values.real.dtype) for axis in (0, 1))
    settings = dict(eps=eps, nthreads=threads, upsampfac=oversampling, fftw=0, showwarn=0)  # 0 is FFTW_MEASURE
    forward = finufft.Plan(2, image.shape, isign=1, dtype=kind, **settings)
    adjoint = finufft.Plan(1, image.shape, isign=-1, dtype=kind, **settings)
    forward.setpts(x, y)
    adjoint.setpts(x, y)
    values, back = np.empty(len(turns), kind), np.empty_like(pixel_values)
    return lambda: forward.execute(pixel_values, out=values), lambda v: adjoint.execute(v, out=back)


def with_ducc_plan(eps, threads, kind):
    pixel_values = image.astype(kind)
    coordinates = turns.astype(pixel_values.real.dtype)
    plan = ducc0.nufft.plan(nu2u=False, coord=coordinates, grid_shape=image.shape, epsilon=eps, nthreads=threads,
                            periodicity=1.0)
    values, back = np.empty(len(turns), kind), np.empty_like(pixel_values)
    return (lambda: plan.u2nu(grid=pixel_values, forward=False, out=values),
            lambda v: plan.nu2u(points=v, forward=True, out=back))


def with_ducc_real(eps, threads, kind):
    pixel = 1e-7
    pixel_values = np.ascontiguousarray(image.astype(kind).real)
    shared = dict(uvw=np.c_[-turns / pixel, np.zeros(len(turns))], freq=np.array([299792458.0]), pixsize_x=pixel,
                  pixsize_y=pixel, epsilon=eps, do_wgridding=False, nthreads=threads)
    return (lambda: ducc0.wgridder.dirty2vis(dirty=pixel_values, **shared),
            lambda v: ducc0.wgridder.vis2dirty(vis=v, npix_x=pixels, npix_y=pixels, **shared))


def with_numpy_folded():
    """The separable product in real arithmetic, on the image's even and odd parts, as dtft does it."""
    half = pixels // 2
    x, y = (phasors(axis, None, (pixels - 1) / 2)[:, half:] for axis in (0, 1))
    cx, sx, cy, sy = (np.ascontiguousarray(table) for table in (x.real, x.imag, y.real, y.imag))

    def fold(a):
        return a[half:] + a[half - 1::-1], a[half:] - a[half - 1::-1]

    def unfold(even, odd):
        return np.vstack([(even - odd)[::-1], even + odd])

    def forward():
        (ee, eo), (oe, oo) = (fold(part.T) for part in fold(image))
        dot = lambda table, part, other: np.einsum("ij,ij->i", table @ part.T, other)
        return dot(cx, ee, cy) - dot(sx, oo, sy) + 1j * (dot(cx, eo, sy) + dot(sx, oe, cy))

    def adjoint(values):
        real, imaginary = values.real[:, None], values.imag[:, None]
        even = unfold((cy * real).T @ cx, (sy * imaginary).T @ cx)
        odd = unfold((cy * imaginary).T @ sx, (sy * -real).T @ sx)
        return unfold(even.T, odd.T)

    return forward, adjoint


def error(forward, middle):
    exact = np.einsum("ij,ij->i", phasors(0, CHECKED, middle) @ image, phasors(1, CHECKED, middle))
    return np.linalg.norm(forward().ravel()[:CHECKED] - exact) / np.linalg.norm(exact)


def timed(forward, adjoint, repeats):
    def batch():
        start, runs = time.perf_counter(), 0
        while runs == 0 or time.perf_counter() - start < 0.2:
            adjoint(forward())
            runs += 1
        return (time.perf_counter() - start) / runs

    batch()
    return [batch() for _ in range(repeats)]


def candidates():
    if transform == "dtft":
        pair = with_numpy_folded()
        assert error(pair[0], (pixels - 1) / 2) < 1e-12
        yield "NumPy with OpenBLAS", pair
        return
    makers = {
        "FINUFFT": lambda *settings: with_finufft(*settings, 2.0),
        "FINUFFT, oversampled 1.25": lambda *settings: with_finufft(*settings, 1.25),
        "ducc plan": with_ducc_plan,
        "ducc real gridder": with_ducc_real,
    }
    for (name, make), kind in itertools.product(makers.items(), ("complex128", "complex64")):
        # Single precision gets no better than this.
        tolerances = allowed * 2.0 ** np.arange(3, -8, -1) if kind == "complex128" else [1e-6]
        for eps in tolerances:
            try:
                measured = error(make(eps, THREADS[-1], kind)[0], pixels // 2)
            except RuntimeError:
                continue
            if measured <= allowed:
                for threads in THREADS:
                    yield f"{name}, {kind}, error {measured:.0e}, threads {threads}", make(eps, threads, kind)
                break
        else:
            print(f"{name} never reached {allowed:.0e} in {kind}", file=sys.stderr)


times = {name: timed(*pair, 3) for name, pair in candidates()}
print({name: round(1000 * float(np.median(each)), 3) for name, each in times.items()}, file=sys.stderr)
winner = min(times, key=lambda name: np.median(times[name]))
print(winner, *times[winner], sep="\t")
