import astropy.units as u
import matplotlib.pyplot as plt
import numpy as np
import pytest
from astropy.coordinates import SkyCoord
from conftest import QUICK

import cloister


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


def test_the_wcs_and_the_plot_put_a_point_where_it_is():
    sky = cloister.simulate(model="gaussian(fwhm=3uas, east=30uas, north=15uas)", source="m87", cadence="4h").truth
    row, column = np.unravel_index(sky.image.argmax(), sky.image.shape)
    pixel = (sky.pixel_size * u.rad).to_value(u.uas)

    target = SkyCoord(*sky.wcs.wcs.crval, unit="deg", frame="fk5")
    offsets = target.spherical_offsets_to(sky.wcs.pixel_to_world(column, row))
    assert u.Quantity(offsets).to_value(u.uas) == pytest.approx([30, 15], abs=pixel)

    axes = sky.plot(unit="uas")
    left, right, bottom, top = axes.images[0].get_extent()
    assert left > right
    assert (left - (column + 0.5) * pixel, bottom + (row + 0.5) * pixel) == pytest.approx((30, 15), abs=pixel)
    assert top > bottom
    assert axes.images[0].origin == "lower"


def test_the_hdu_has_the_pixels(result):
    assert np.array_equal(result.hdu.data, result.image)
    assert result.hdu.header["BUNIT"] == "JY/PIXEL"
    with pytest.raises(ValueError, match="read-only"):
        result.image[0, 0] = 1


def test_the_gains_bring_the_model_to_the_data(result):
    gains, data = result.gains, result.data

    def gain(stations):
        rows = [
            np.flatnonzero((gains["station"] == station) & (abs(gains["start_mjd"] - mjd) < 1e-6))[0]
            for station, mjd in zip(stations, data.mjd, strict=True)
        ]
        return gains["amplitude"][rows] * np.exp(1j * gains["phase"][rows])

    misfit = (data.vis - gain(data.station1) * gain(data.station2).conj() * result.model) / data.sigma
    assert np.mean(abs(misfit) ** 2) < 3


def test_a_plot_goes_on_the_given_axes(result):
    _, (plain, faint) = plt.subplots(1, 2)
    assert result.plot(plain, cmap="gray", colorbar=False) is plain
    result.plot(faint, log=True)

    assert np.array_equal(plain.images[0].get_array(), result.image)
    assert plain.get_xlabel() == "East (µas)"
    assert faint.images[0].norm.vmin == pytest.approx(result.image.max() / 1000)
    assert faint.images[0].colorbar.ax.get_ylabel() == "mJy / pixel"
    with pytest.raises(cloister.InputError, match="no 'uncertainty' to show"):
        result.plot(show="uncertainty")


def test_a_plain_result_has_no_products_of_modes(result):
    assert result.uncertainty is None
    assert list(result.stokes) == ["I"]
    assert result.frames.shape == (0, 24, 24)
    assert result.maps == result.tables == result.samples == {}


def test_a_bad_fit_says_so_wherever_it_is_shown(data):
    named = cloister.Data(**data.columns, target="<b>mine</b>")
    poor = cloister.image(named, **{**QUICK, "fov": "20uas", "pixels": 8})

    assert poor.summary["verdict_level"] != "good"
    assert poor.verdict in repr(poor)
    assert poor.warnings[0] in repr(poor)
    page = poor._repr_html_()
    assert poor.verdict in page
    assert "Warning: " in page
    assert "&lt;b&gt;mine" in page
    assert "<b>mine" not in page + poor.report().html


def test_a_search_gives_an_uncertainty(file, search):
    searched = cloister.image(file, recipe=search)
    assert searched.uncertainty.shape == searched.image.shape
    assert searched.uncertainty.max() > 0
    assert np.array_equal(searched.plot(show="uncertainty").images[0].get_array(), searched.uncertainty)


def test_a_parameter_is_written_to_the_digits_of_its_error():
    assert str(cloister.Parameter(6.2345, 0.061, "mas")) == "6.234 ± 0.061 mas"
    assert str(cloister.Parameter(0.5, None, "")) == "0.5"
