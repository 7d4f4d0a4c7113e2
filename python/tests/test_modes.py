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
        cloister.simulate(model=f"gaussian(flux={ratio**-1}, fwhm=20uas)", frequency=f"{200 * ratio}GHz", cadence="1h")
        for ratio in (1, 1.5)
    ]
    result = cloister.image(bands, spectral=True, **SMALL)
    index = result.maps["spectral-index"]

    np.testing.assert_array_equal(index, fits.getdata(result.save(tmp_path) / "spectral-index.fits"))
    assert index.flat[result.image.argmax()] == pytest.approx(-1, abs=0.3)
    assert result.plot(show="spectral-index").images[0].colorbar.ax.get_ylabel() == "Spectral index"
    with pytest.raises(cloister.InputError, match="gives no objective"):
        cloister.objective(bands, spectral=True)


def test_polarisation_from_a_file_and_from_arrays(tmp_path):
    sky = cloister.simulate(model="gaussian(flux=1, fwhm=30uas)", source="m87", cadence="4h").truth.hdu
    cube = fits.PrimaryHDU(np.multiply.outer([1, 0.2, 0], sky.data), sky.header)
    cube.header.update(CTYPE3="STOKES", CRVAL3=1, CRPIX3=1, CDELT3=1)
    seen = cloister.simulate(cube, cadence="2h", leakage="5%")
    result = cloister.image(seen, stokes="IQU", **SMALL)
    folder = result.save(tmp_path)

    assert np.array_equal([*result.stokes.values()], fits.getdata(folder / "image.fits").squeeze())
    assert np.array_equal(result.hdu.data, fits.getdata(folder / "image.fits"))
    assert result.wcs.naxis == 2
    assert result.stokes["Q"].sum() / result.flux == pytest.approx(0.2, abs=0.05)
    written = np.genfromtxt(folder / "leakage.csv", delimiter=",", names=True, dtype=None, encoding="utf-8")
    assert list(result.tables["leakage"]["station"]) == list(written["station"])
    assert result.tables["leakage"]["dr_re"] == pytest.approx(written["dr_re"])
    assert result.plot(show="U").images[0].norm(0) == 0.5

    in_memory = cloister.image(cloister.read(seen, cross_hands=True), stokes="IQU", **SMALL)
    assert np.array_equal(in_memory.stokes["Q"], result.stokes["Q"])


def test_scattering(file):
    screen = "major=0.5mas, minor=0.3mas, pa=30deg"
    assert "scattering(major=0.5mas" in cloister.image(file, scattering=screen, **SMALL).recipe


def test_a_movie(tmp_path):
    model = "gaussian(flux=1, fwhm=30uas) + gaussian(flux=0.3, fwhm=15uas, north=25uas, period=2h)"
    seen = cloister.simulate(model=model, start=57850.45, duration="1h", cadence="10min")
    result = cloister.image(seen, movie=True, frames=3, **SMALL)

    with fits.open(result.save(tmp_path) / "movie.fits") as written:
        assert np.array_equal(result.frames, written[0].data)
        assert np.array_equal(result.frame_mjd, written["FRAMES"].data["MJD"])
    assert len(result.frames) == 3
    assert np.allclose(seen.truth.image, np.mean([sky.image for sky in seen.truth_frames.values()], axis=0))
    assert list(seen.truth_frames) == pytest.approx(np.unique(seen.mjd), abs=1e-5)
    assert np.array_equal(result.plot(show=-1).images[0].get_array(), result.frames[2])
