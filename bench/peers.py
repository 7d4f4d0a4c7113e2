"""Times the peers' forward plus adjoint transform, each at its best settings, and prints the quickest.

  peers.py nufft|dtft POINTS PIXELS ERROR

POINTS holds turns per column and per row as big-endian doubles. A setting counts only if its measured relative error
is at most ERROR. The output is one line: the winner, then its times in seconds, with tabs between.
"""
import os
import sys
import time

import ducc0
import finufft
import numpy as np

kind, points_file, pixels, allowed = sys.argv[1], sys.argv[2], int(sys.argv[3]), float(sys.argv[4])
turns = np.fromfile(points_file, ">f8").astype(float).reshape(-1, 2)
turns -= np.rint(turns)
image = np.random.default_rng(1).uniform(-1, 1, (pixels, pixels))
complex_image = image.astype(complex)
THREADS = sorted({1, len(os.sched_getaffinity(0))})
CHECKED = 200


def phasors(axis, count, middle):
    return np.exp(2j * np.pi * np.outer(turns[:count, axis], np.arange(pixels) - middle))


def with_finufft(eps, threads, oversampling):
    x, y = (np.ascontiguousarray(2 * np.pi * turns[:, axis]) for axis in (0, 1))
    settings = dict(eps=eps, nthreads=threads, upsampfac=oversampling, fftw=0, showwarn=0)  # 0 is FFTW_MEASURE
    forward = finufft.Plan(2, image.shape, isign=1, **settings)
    adjoint = finufft.Plan(1, image.shape, isign=-1, **settings)
    forward.setpts(x, y)
    adjoint.setpts(x, y)
    values, back = np.empty(len(turns), complex), np.empty_like(complex_image)
    return lambda: forward.execute(complex_image, out=values), lambda v: adjoint.execute(v, out=back)


def with_ducc_plan(eps, threads):
    plan = ducc0.nufft.plan(nu2u=False, coord=turns, grid_shape=image.shape, epsilon=eps, nthreads=threads, periodicity=1.0)
    values, back = np.empty(len(turns), complex), np.empty_like(complex_image)
    return (lambda: plan.u2nu(grid=complex_image, forward=False, out=values),
            lambda v: plan.nu2u(points=v, forward=True, out=back))


def with_ducc_real(eps, threads):
    pixel = 1e-7
    shared = dict(uvw=np.c_[-turns / pixel, np.zeros(len(turns))], freq=np.array([299792458.0]), pixsize_x=pixel,
                  pixsize_y=pixel, epsilon=eps, do_wgridding=False, nthreads=threads)
    return (lambda: ducc0.wgridder.dirty2vis(dirty=image, **shared),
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
    if kind == "dtft":
        pair = with_numpy_folded()
        assert error(pair[0], (pixels - 1) / 2) < 1e-12
        yield "NumPy with OpenBLAS", pair
        return
    makers = {
        "FINUFFT": lambda eps, threads: with_finufft(eps, threads, 2.0),
        "FINUFFT, oversampled 1.25": lambda eps, threads: with_finufft(eps, threads, 1.25),
        "ducc plan": with_ducc_plan,
        "ducc real gridder": with_ducc_real,
    }
    for name, make in makers.items():
        for eps in allowed * 2.0 ** np.arange(3, -8, -1):
            measured = error(make(eps, THREADS[-1])[0], pixels // 2)
            if measured <= allowed:
                for threads in THREADS:
                    yield f"{name}, error {measured:.0e}, threads {threads}", make(eps, threads)
                break
        else:
            print(f"{name} never reached {allowed:.0e}", file=sys.stderr)


times = {name: timed(*pair, 3) for name, pair in candidates()}
print({name: round(1000 * float(np.median(each)), 3) for name, each in times.items()}, file=sys.stderr)
winner = min(times, key=lambda name: np.median(times[name]))
print(winner, *times[winner], sep="\t")
