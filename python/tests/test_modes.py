"""The modes' flags are keywords, and what they make comes as the arrays of the saved files."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from astropy.io import fits

import cloister

SMALL = {"recipe": "anneal", "pixels": 16, "fov": "100uas", "prior_fwhm": "40uas"}


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


def test_a_spectral_index(tmp_path):
    bands = [
        cloister.simulate(model=f"gaussian(flux={ratio**-1}, fwhm=30uas)", frequency=f"{200 * ratio}GHz", cadence="2h")
        for ratio in (1, 1.5)
    ]
    result = cloister.image(bands, spectral=True, **SMALL)
    index = result.maps["spectral-index"]

    np.testing.assert_array_equal(index, fits.getdata(result.save(tmp_path) / "spectral-index.fits"))
    assert index.flat[result.image.argmax()] == pytest.approx(-1, abs=0.3)
    assert result.plot(show="spectral-index").images[0].colorbar.ax.get_ylabel() == "Spectral index"
    with pytest.raises(cloister.InputError, match="gives no objective"):
        cloister.objective(bands, spectral=True)
