import json
import logging
import os
import re
import shutil
import traceback

import astropy.units as u
import numpy as np
import pytest
from astropy.io import fits
from astropy.time import Time
from conftest import MODEL, QUICK, UAS, command, visibilities_of

import cloister


def test_the_saved_folder_is_the_commands(file, result, tmp_path):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in QUICK.items()]
    ran = command("image", file, *flags, "-o", tmp_path / "typed", env={**os.environ, "CLOISTER_CACHE": "off"})
    assert ran.returncode == 0, ran.stderr

    saved = result.save(tmp_path / "saved")

    assert np.array_equal(result.image, fits.getdata(tmp_path / "typed/image.fits"))
    assert {each.name for each in saved.iterdir()} == {each.name for each in (tmp_path / "typed").iterdir()}
    for name in ("image.fits", "image.png", "recipe.toml"):
        assert (saved / name).read_bytes() == (tmp_path / "typed" / name).read_bytes()
    typed = json.loads((tmp_path / "typed/summary.json").read_text())
    assert {key for key in typed if typed[key] != result.summary[key]} <= {"command", "seconds"}
    assert json.loads((saved / "summary.json").read_text()) == result.summary
    assert result.summary["command"] == f"cloister image {file} {' '.join(flags)}"


def test_earlier_results_are_kept_unless_told(file, result, tmp_path):
    cloister.image(file, output=tmp_path, **QUICK)
    with pytest.raises(cloister.InputError, match="already exists"):
        result.save(tmp_path)
    with pytest.raises(cloister.InputError, match="already exists"):
        cloister.image(file, output=tmp_path, **QUICK)
    assert result.save(tmp_path, overwrite=True) == tmp_path


def test_paths_follow_the_working_folder_and_nothing_is_written_there(file, result, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(file, "-é 1.uvfits")
    result.save("first")
    (tmp_path / "out").mkdir()
    shutil.copy("first/image.fits", "out")

    again = cloister.image("-é 1.uvfits", recipe="first/recipe.toml")
    with_prior = cloister.image("-é 1.uvfits", set={"prior": "out/image.fits"}, **QUICK)

    assert np.array_equal(again.image, result.image)
    assert str(tmp_path / "out/image.fits") in with_prior.recipe
    assert sorted(each.name for each in tmp_path.iterdir()) == ["-é 1.uvfits", "first", "out"]


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({"fov": 120 * u.uas, "flux": 800 * u.mJy}, "--fov=120.0uas --flux=0.8"),
        ({"fov": 0.12 * u.marcsec, "flux": "800 mJy"}, "--fov=0.12mas --flux=0.800"),
        ({"terms": ["cphase", "logcamp"], "seed": np.int64(3)}, "--terms=cphase --terms=logcamp --seed=3"),
        ({"closure_only": True, "null_calibration": False, "mask": None}, "--closure-only"),
        ({"set": {"regularizers": {"tv": 0.5}, "debias": False}}, "--set=regularizers.tv=0.5 --set=debias=false"),
        ({"frequencies": (200 * u.GHz, None)}, "--frequencies=200.0GHz.."),
        ({"wavelengths": [1000, 2000] * u.um}, "--wavelengths=1000.0um..2000.0um"),
        ({"feed_angle": {"SMA": 45 * u.deg}}, "--feed-angle=SMA=45.0deg"),
    ],
)
def test_keywords_become_flags(file, options, flags):
    made = cloister.image(file, **{"recipe": "anneal", "pixels": 8, **options})
    assert made.summary["command"].endswith(f"--pixels=8 {flags}")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"pixel": 3}, "unknown keyword 'pixel'.*pixels"),
        ({"json": True}, "unknown keyword 'json'"),
        ({"fov": 150}, "has no unit"),
        ({"fov": 3 * u.kg}, "fov cannot take a quantity in kg"),
        ({"fov": object()}, "fov cannot take a"),
        ({"terms": ["cphas"]}, "unknown data term 'cphas'"),
        ({"terms": []}, "terms is empty"),
        ({"threads": "many"}, "--threads"),
        ({"prior": np.ones((4, 4))}, "prior takes the path of a FITS file"),
        ({"resume": True}, "resume needs the output"),
    ],
)
def test_bad_options_get_one_message_and_no_java(file, options, message):
    with pytest.raises(cloister.InputError, match=message) as caught:
        cloister.image(file, **options)
    assert "\n" not in str(caught.value)
    assert not re.search(r"org\.cloister|\.java\b", "".join(traceback.format_exception(caught.value)))


@pytest.mark.parametrize(
    ("given", "message"),
    [("absent.uvfits", "absent.uvfits: no such file"), ([], "at least one"), (3, "not a int"), (b"x", "not a bytes")],
)
def test_bad_data_get_one_message(given, message):
    with pytest.raises(cloister.InputError, match=message):
        cloister.image(given)


def test_notes_are_kept_and_logged(file, caplog):
    with caplog.at_level(logging.WARNING, "cloister"):
        twice = cloister.read([file, file])
    assert len(twice) == len(cloister.read(file))
    assert twice.notes == caplog.messages == [f"{file}: it is given twice, and counts once"]


def test_a_fit_finds_what_was_simulated(file):
    fitted = cloister.fit(file, "gaussian + point", posterior=True, draws=100, warm_up=100, chains=2)

    east = fitted.parameters["point.east"]
    assert east.unit == "mas"
    assert abs(east.value - 0.030) < 4 * east.sigma < 0.002
    assert fitted.samples["point.east"].shape == (2, 100)
    assert fitted.samples["point.east"].mean() == pytest.approx(east.value)


def test_a_simulated_array_has_the_visibilities_of_the_plain_sum():
    pixels = np.random.default_rng(1).random((6, 9))
    sky = cloister.Sky(pixels * u.mJy, pixel_size=5 * u.uas)

    seen = cloister.simulate(
        sky, source="m87", cadence=2 * u.h, start=Time("2017-04-11"), no_noise=True, no_random_phases=True
    )

    assert np.allclose(sky.image, pixels / 1000)
    assert sky.pixel_size == pytest.approx(5 * UAS)
    assert 57854 <= seen.mjd.min() < 57855
    np.testing.assert_allclose(seen.vis, visibilities_of(sky, seen.u, seen.v), atol=1e-5 * sky.flux)


def test_a_simulation_is_data_with_a_truth(data):
    seen = cloister.simulate(model=MODEL, like=data, no_random_phases=True)
    assert len(seen) == len(data)
    assert seen.truth.flux == pytest.approx(0.8)
    assert cloister.chi2(seen, seen.truth, terms="cphase")["cphase"] == pytest.approx(1, abs=0.4)


def test_a_simulation_outlasts_its_file(tmp_path):
    options = {"model": MODEL, "output": tmp_path / "seen.uvfits", "overwrite": True}
    first = cloister.simulate(cadence="4h", **options)
    assert len(cloister.simulate(cadence="2h", **options)) > len(first) == cloister.info(first)["visibilities"]


def test_chi2_takes_an_image_in_any_form(file, data, result, tmp_path):
    expected = np.mean(np.abs((data.vis - visibilities_of(result, data.u, data.v)) / data.sigma) ** 2) / 2
    for image in (result, result.hdu, result.save(tmp_path) / "image.fits"):
        assert cloister.chi2(file, image, terms=["vis"]) == {"vis": pytest.approx(expected, rel=1e-6)}
    with pytest.raises(cloister.InputError, match=r"cloister\.Sky"):
        cloister.chi2(file, result.image)


def test_info_counts_files_and_arrays_alike(file, data):
    of_file, of_arrays = cloister.info(file), cloister.info(data)
    assert of_file["visibilities"] == len(data)
    for key in ("visibilities", "stations", "closure_phases", "longest_baseline_lambda"):
        assert of_arrays[key] == of_file[key]
