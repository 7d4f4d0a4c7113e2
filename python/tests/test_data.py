from types import SimpleNamespace

import astropy.units as u
import numpy as np
import pytest
from astropy.table import MaskedColumn
from astropy.time import Time
from astropy.utils.masked import Masked
from conftest import QUICK

import cloister


def assert_same_rows(one, other):
    """Whatever their order, and whichever way each baseline runs."""

    def rows(data):
        east = data.u > 0
        table = np.array([abs(data.u), np.where(east, data.vis, data.vis.conj()), data.sigma, data.mjd - 57850])
        return table[:, np.lexsort([data.sigma, abs(data.u)])]

    np.testing.assert_allclose(rows(one), rows(other), rtol=1e-9)


def test_data_in_memory_give_the_files_pixels(data, result):
    assert np.array_equal(cloister.image(data, **QUICK).image, result.image)


def test_rows_may_be_shuffled_and_baselines_reversed(data, result):
    order = np.random.default_rng(1).permutation(len(data))
    given = {name: column[order] for name, column in data.columns.items()}
    given |= {"u": -given["u"], "v": -given["v"], "vis": given["vis"].conj()}
    given |= {"station1": given["station2"], "station2": given["station1"]}

    assert_same_rows(cloister.Data(**given), data)
    assert cloister.chi2(given, result, terms="vis") == pytest.approx(cloister.chi2(data, result, terms="vis"))


@pytest.mark.parametrize(
    "change",
    [
        lambda c: {"vis": c["vis"] * 1000 * u.mJy, "frequency": c["frequency"] / 1e9 * u.GHz},
        lambda c: {"mjd": Time(c["mjd"], format="mjd").tai},
        lambda c: {"u": c["u"].astype(">f8"), "v": list(c["v"]), "sigma": np.repeat(c["sigma"], 2)[::2]},
        lambda c: {"station1": c["station1"].astype("S8"), "station2": c["station2"].astype(object)},
        lambda c: {"station1": np.char.ljust(c["station1"], 8), "frequency": c["frequency"][0]},
    ],
)
def test_columns_may_be_stored_in_any_way(data, change):
    built = cloister.Data(**{**data.columns, **change(data.columns)})
    assert_same_rows(built, data)
    assert built.frequency == pytest.approx(data.frequency)
    assert {*built.station1, *built.station2} == {*data.station1, *data.station2}


def test_channels_are_broadcast_and_a_rare_station_is_found():
    rows = 30_001
    second = np.ones((rows, 1), int)
    second[-2] = 7
    built = cloister.Data(
        u=np.arange(rows)[:, None] * [1, 2],
        v=0,
        vis=1,
        sigma=0.1,
        mjd=50000 + np.arange(rows)[:, None] / 1000,
        station1=0,
        station2=second,
        frequency=[1e9, 2e9],
    )
    assert len(built) == 2 * rows
    assert sorted(built.u[built.station2 == "7"]) == [rows - 2, 2 * (rows - 2)]
    assert len(set(built.columns["window"])) == 2


@pytest.mark.parametrize(
    "masked",
    [np.ma.array, lambda x, mask: Masked(x * u.Jy, mask=mask), lambda x, mask: MaskedColumn(x, mask=mask, unit="Jy")],
)
def test_rows_that_say_nothing_are_left_out_with_a_note(data, masked):
    sigma = data.sigma.copy()
    sigma[[5, 6]] = 0, np.inf
    built = cloister.Data(**{**data.columns, "vis": masked(data.vis, mask=np.arange(len(data)) < 3), "sigma": sigma})

    assert len(built) == len(data) - 5
    assert [note[:2] for note in built.notes] == ["3 ", "2 "]
    assert cloister.image(built, **QUICK).notes == built.notes


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"u": [1, 2]}, r"shapes do not match: u \(2,\)"),
        ({"u": 3 * u.m}, "u is in m, which is not like a plain number"),
        ({"sigma": 1j}, "sigma must hold real numbers"),
        ({"vis": "one"}, "vis must hold numbers"),
        ({"sigma": -1}, "no usable visibilities: .* sigma"),
        ({"frequency": 0}, "frequency must be above zero"),
        ({"mjd": np.float32(57850.1)}, "double precision"),
        ({"subarray": 0.5}, "subarray takes whole numbers"),
        ({"station1": []}, "arrays are empty"),
        ({"positions": {"AA": (1, 2)}}, "X, Y and Z"),
        ({"hands": np.ones(4)}, "go together"),
        ({"ra": 12}, "has no unit"),
    ],
)
def test_bad_arrays_get_one_message(data, change, message):
    with pytest.raises(cloister.InputError, match=message):
        cloister.Data(**{**data.columns, **change})


def test_data_in_memory_are_selected_and_joined_like_files(file, data):
    early = data.mjd < np.median(data.mjd)
    assert_same_rows(cloister.read([data.select(early), data.select(~early)]), data)
    assert_same_rows(cloister.read(data, flag_stations=["ALMA"]), cloister.read(file, flag_stations=["ALMA"]))
    with pytest.raises(cloister.InputError, match="'hand' acts only while a file is read"):
        cloister.read(data, hand="RR")
    with pytest.raises(cloister.InputError, match="booleans"):
        data.select([0, 1])


def test_four_hands_last_through_a_file(data, tmp_path):
    hands = data.vis[:, None] * [1, 0.1j, 0.2, 1]
    hands[0, 1] = np.nan
    built = cloister.Data(**data.columns, hands=hands, hand_sigmas=2**0.5 * data.sigma[:, None], mount="alt-az")

    back = cloister.read(built.save(tmp_path / "hands.uvfits"), cross_hands=True)

    missing = np.isinf(built.hand_sigmas)
    assert missing.sum() == 1
    assert np.array_equal(np.isinf(back.hand_sigmas), missing)
    np.testing.assert_allclose(back.hands[~missing], built.hands[~missing], rtol=1e-5)
    with pytest.raises(cloister.InputError, match="needs the four hands"):
        cloister.read(data, cross_hands=True)


def test_an_obsdata_is_known_by_what_it_has(data, result):
    names = "time, tint, t1, t2, u, v, vis, sigma"
    hours = 24 * (data.mjd - 57850)
    columns = [hours, data.columns["integration"], data.station1, data.station2, data.u, data.v, data.vis, data.sigma]
    sites = [(name, 1e6 * k, 0.0, 0.0) for k, name in enumerate(sorted({*data.station1, *data.station2}))]
    stokes = SimpleNamespace(data=np.rec.fromarrays(columns, names=names))
    obs = SimpleNamespace(
        data=None,
        polrep="circ",
        switch_polrep={"stokes": stokes}.get,
        tarr=np.rec.fromrecords(sites, names="site, x, y, z"),
        **{"mjd": 57850, "rf": 230e9, "bw": 2e9, "source": "M87", "ra": 12.5, "dec": 12.4, "frcal": False},
    )

    assert_same_rows(cloister.read(obs), data)
    made = cloister.image(obs, **{**QUICK, "pixels": 8})
    assert made.wcs.wcs.crval == pytest.approx([187.5, 12.4])
    assert "field rotation" in made.notes[0]
