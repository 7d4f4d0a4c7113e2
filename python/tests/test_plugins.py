import shutil
import signal
import subprocess
import threading
from pathlib import Path

import numpy as np
import pytest
from conftest import QUICK

import cloister
from cloister import _runtime

EXAMPLE = Path(__file__).parents[2] / "examples/student-t/src/main"


def student_t(z2, nu=4.0):
    return (nu + 1) * np.log1p(z2 / nu), (nu + 1) / (nu + z2)


def visibilities(model, data):
    z = (model - data.vis) / data.sigma
    return np.concatenate([z.real**2, z.imag**2]), 2 * z / data.sigma


def near_prior(image, field, power=2):
    excess = (image - field.prior) / field.flux
    return np.sum(excess**power), power * excess ** (power - 1) / field.flux


@pytest.fixture(scope="module")
def jar(tmp_path_factory):
    classes = tmp_path_factory.mktemp("classes")
    sources = map(str, EXAMPLE.glob("java/**/*.java"))
    subprocess.run(
        ["javac", "-encoding", "UTF-8", "-cp", f"{_runtime.HOME}/lib/*", "-d", classes, *sources], check=True
    )
    shutil.copytree(EXAMPLE / "resources", classes, dirs_exist_ok=True)
    made = shutil.make_archive(str(tmp_path_factory.mktemp("jar") / "student-t"), "zip", classes)
    return Path(made).rename(Path(made).with_suffix(".jar"))


def test_student_t_in_python_is_the_java_example(file, jar):
    cloister.closure_term("mine")(student_t)

    def options(term, **more):
        return {**QUICK, "terms": ["logcamp", term], "plugins": jar, "set": {f"options.{term}.nu": 3, **more}}

    in_python, in_java = (cloister.objective(file, **options(term)) for term in ("mine", "student-t"))
    assert in_python(in_java.start)[0] == pytest.approx(in_java(in_java.start)[0], rel=1e-13)
    np.testing.assert_allclose(in_python(in_java.start)[1], in_java(in_java.start)[1], rtol=1e-9, atol=1e-13)

    # NumPy's logarithm rounds differently from Java's, so the two agree only as far as each has converged.
    settled = {"rounds.iterations": 600, "rounds.added-noise": 0.1, "rounds.blur": 0, "regularizers.entropy": 1}
    ours, theirs, plain = (
        cloister.image(file, **each).image
        for each in (options("mine", **settled), options("student-t", **settled), {**QUICK, "set": settled})
    )
    assert abs(ours - theirs).max() < 2e-3 * theirs.max() < abs(plain - theirs).max() / 10


@pytest.mark.parametrize(("of", "built_in"), [("phases", "cphase"), ("amplitudes", "logcamp")])
def test_a_plain_loss_is_the_built_in_term(file, result, of, built_in):
    cloister.closure_term("plain", of=of)(lambda z2: (z2, 1))
    fits = cloister.chi2(file, result)
    assert fits["plain"] == pytest.approx(fits[built_in])


def test_a_term_on_visibilities_is_the_built_in_one_and_sees_no_flagged_sample(file, result):
    cloister.data_term("mine", likelihood=True)(visibilities)
    options = {**QUICK, "set": {"weighting": "none", "snr-cut": 20}}
    ours, theirs = (cloister.objective(file, terms=term, **options) for term in ("mine", "vis"))

    assert ours(ours.start)[0] == pytest.approx(theirs(ours.start)[0])
    np.testing.assert_allclose(ours(ours.start)[1], theirs(ours.start)[1], rtol=1e-7, atol=1e-7)


def test_a_regularizer_sees_the_image_as_a_result_has_it(file):
    def cost_of_the_east(image, field):
        weights = np.zeros_like(image)
        weights[:, :6] = 1
        return np.sum(weights * image), weights

    cloister.regularizer("east")(cost_of_the_east)
    free, taxed = (cloister.objective(file, set={"regularizers.east": weight}, **QUICK) for weight in (1, 3))
    point = free.start + np.random.default_rng(1).normal(size=576)
    assert taxed(point)[0] - free(point)[0] == pytest.approx(2 * free.sky(point).image[:, :6].sum())


def test_right_plugins_pass_the_contract():
    plugins = [
        cloister.closure_term("a")(student_t),
        cloister.data_term("b")(visibilities),
        cloister.regularizer("c")(near_prior),
    ]
    for plugin in plugins:
        verdicts = {each.name: each.verdict for each in plugin.check(seed=1)}
        assert verdicts["gradient matches finite differences"] == "passed"
    assert plugins[2].check(seed=2, power=4)


@pytest.mark.parametrize(
    ("kind", "function"),
    [(cloister.closure_term, student_t), (cloister.data_term, visibilities), (cloister.regularizer, near_prior)],
)
def test_a_gradient_that_is_slightly_off_fails_the_contract(kind, function):
    plugin = kind("off")(lambda *given: (function(*given)[0], 1.01 * function(*given)[1]))
    with pytest.raises(cloister.ContractError, match=r"finite differences: relative error 0\.0100"):
        plugin.check(seed=1)


def test_a_false_claim_to_ignore_gains_fails_the_contract():
    with pytest.raises(cloister.ContractError, match="gains changed the cost"):
        cloister.data_term("blind", relies_on=[])(visibilities).check(seed=1)


def test_a_term_may_fit_optical_data():
    @cloister.data_term("powers", relies_on=[])
    def powers(model, data):
        table = data.squared_visibilities
        z = (abs(model[table["sample"]]) ** 2 - table["value"]) / table["sigma"]
        gradient = np.zeros_like(model)
        np.add.at(gradient, table["sample"], 4 * z / table["sigma"] * model[table["sample"]])
        return z**2, gradient

    assert {each.name: each.verdict for each in powers.check(seed=1)}["ignores data that are held out"] == "passed"


def test_a_search_calls_it_from_several_threads_with_the_same_result(file, search):
    threads = set()

    @cloister.regularizer("watched")
    def watched(image, field):
        threads.add(threading.get_ident())
        return near_prior(image, field)

    options = {"recipe": search, "set": {"regularizers.watched": 1}}
    side_by_side = cloister.image(file, threads=2, **options).image
    assert len(threads) > 1
    assert np.array_equal(side_by_side, cloister.image(file, threads=1, **options).image)


@pytest.mark.parametrize(
    ("function", "error", "message"),
    [
        (lambda z2: (z2, {}["slope"]), KeyError, "slope"),
        (lambda z2: z2, TypeError, "'broken' must return a cost and a gradient"),
        (lambda z2: (z2.sum(), z2), ValueError, r"'broken' gave its losses the shape \(\)"),
        (lambda z2: (z2 + 0j, z2), TypeError, "as complex128"),
        (lambda z2: (z2 * np.nan, z2), cloister.InputError, "'broken' gave a value that is not a finite number"),
    ],
)
def test_a_broken_function_raises_in_the_caller(file, function, error, message):
    cloister.closure_term("broken")(function)
    with pytest.raises(error, match=message):
        cloister.image(file, terms="broken", **QUICK)

    cloister.closure_term("broken")(student_t)
    assert cloister.image(file, terms="broken", **{**QUICK, "pixels": 8}).flux > 0


def test_ctrl_c_gets_out_of_a_function_that_an_objective_calls(file):
    signals = []

    @cloister.closure_term("mine")
    def interrupted(z2):
        if signals:
            signal.default_int_handler(signals.pop(), None)
        return student_t(z2)

    objective = cloister.objective(file, terms="mine", **QUICK)
    cost = objective(objective.start)[0]
    signals.append(signal.SIGINT)
    with pytest.raises(KeyboardInterrupt):
        objective(objective.start)
    assert objective(objective.start)[0] == cost


@pytest.mark.parametrize(("name", "message"), [("cphase", "cphase"), ("My Term", "lower-case")])
def test_a_bad_name_is_refused_at_once(file, name, message):
    with pytest.raises(cloister.InputError, match=message):
        cloister.closure_term(name)(student_t)
    assert cloister.info(file)
