import subprocess
import sys
import textwrap

import matplotlib
import numpy as np
import pytest

import cloister
from cloister import _plugins

matplotlib.use("agg")

UAS = np.pi / 648e9
QUICK = {"recipe": "anneal", "pixels": 24, "fov": "120uas", "prior_fwhm": "45uas"}
# The point lies east and north of the Gaussian, so that a flipped or transposed array shows.
MODEL = "gaussian(flux=0.6, fwhm=20uas) + point(flux=0.2, east=30uas, north=15uas)"


@pytest.fixture(scope="session")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("data") / "data.uvfits"
    cloister.simulate(model=MODEL, source="m87", cadence="30min", gain_error="10%", output=path)
    return path


@pytest.fixture(scope="session")
def data(file):
    return cloister.read(file)


@pytest.fixture(scope="session")
def result(file):
    return cloister.image(file, **QUICK)


@pytest.fixture(scope="session")
def search(tmp_path_factory):
    """A recipe that makes a small ensemble."""
    path = tmp_path_factory.mktemp("recipes") / "search.toml"
    short = "iterations = 30\nadded-noise = 0.1\nterms = { logcamp = 1, cphase = 1 }\n"
    path.write_text(
        'version = 1\nfov = "120uas"\npixels = 16\n[[step]]\nkind = "search"\nstarts = 6\nsurvivors = 3\n'
        f"[[step.prior]]\nwidth = 1\n[[step.explore]]\n{short}[[step.refine]]\n{short}"
    )
    return path


@pytest.fixture(autouse=True)
def _forget_plugins():
    yield
    for plugin in _plugins.defined():
        plugin.remove()


def python(script, *arguments, **how):
    """Runs a script in a new interpreter."""
    command = [sys.executable, "-c", textwrap.dedent(script), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, check=False, **how)


def command(*arguments, **how):
    """Runs the command line."""
    return python("from cloister._launcher import main; main()", *arguments, **how)


def visibilities_of(sky, u, v):
    """The plain Fourier sum, for pixels that are triangles."""
    left, right, bottom, top = sky.extent("rad")
    rows, columns = sky.image.shape
    east = left + (np.arange(columns) + 0.5) * (right - left) / columns
    north = bottom + (np.arange(rows) + 0.5) * (top - bottom) / rows
    along_u, along_v = np.exp(2j * np.pi * np.outer(u, east)), np.exp(2j * np.pi * np.outer(v, north))
    pulse = (np.sinc(u * sky.pixel_size) * np.sinc(v * sky.pixel_size)) ** 2
    return pulse * np.einsum("kr,rc,kc->k", along_v, sky.image, along_u)
