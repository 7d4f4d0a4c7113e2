import numpy as np
import pytest
from conftest import QUICK
from scipy.optimize import minimize

import cloister


def assert_gradient(function, point, step=1e-5):
    direction = np.random.default_rng(1).normal(size=point.shape)
    slope = (function(point + step * direction)[0] - function(point - step * direction)[0]) / (2 * step)
    assert function(point)[1] @ direction == pytest.approx(slope, rel=1e-4)


def test_scipy_takes_the_prior_to_a_fit(file):
    objective = cloister.objective(file, set={"rounds.added-noise": 0.1}, **QUICK)
    assert_gradient(objective, objective.start)

    best = minimize(objective, objective.start, jac=True, method="L-BFGS-B", options={"maxiter": 200})

    assert objective.chi2(objective.start)["cphase"] > 2
    assert max(objective.chi2(best.x).values()) < 1
    assert objective.sky(best.x).image.shape == (24, 24)


def test_it_can_start_from_the_result(file, result):
    objective = cloister.objective(file, start="result", **QUICK)
    sky = objective.sky(objective.start)

    assert objective(objective.start)[0] == pytest.approx(result.summary["rounds"][-1]["cost"])
    np.testing.assert_allclose(sky.image / sky.flux, result.image / result.flux, atol=1e-9)
    with pytest.raises(cloister.InputError, match="not a posterior"):
        objective.log_posterior(objective.start)


def test_the_posterior_of_a_model_has_the_width_that_the_fit_reports(file):
    objective = cloister.objective(file, "gaussian + point", start="result")
    start, steps = objective.start, 1e-5 * np.eye(len(objective.start))
    assert_gradient(objective.log_posterior, start + 0.01, step=1e-6)

    def differences(function):
        return np.array([function(start + step) - function(start - step) for step in steps]) / 2e-5

    covariance = np.linalg.inv(-differences(lambda point: objective.log_posterior(point)[1]))
    slopes = differences(lambda point: objective.parameters(point)["point.east"].value)

    fitted = cloister.fit(file, "gaussian + point").parameters["point.east"]
    assert objective.parameters(start)["point.east"].value == pytest.approx(fitted.value)
    assert np.sqrt(slopes @ covariance @ slopes) == pytest.approx(fitted.sigma, rel=0.05)


def test_a_models_objective_can_start_unfitted(file):
    objective = cloister.objective(file, "gaussian(fwhm=30uas)")
    assert objective.parameters(objective.start)["gaussian.fwhm"].value == pytest.approx(0.030)


def test_misuse_gets_a_message(file):
    with pytest.raises(cloister.InputError, match="selfcal needs a fitted sky"):
        cloister.objective(file, recipe="paper-real")
    objective = cloister.objective(file, **QUICK)
    with pytest.raises(cloister.InputError, match="a point is 576 real numbers"):
        objective(np.zeros(3))
    objective.close()
    with pytest.raises(cloister.InputError, match="closed"):
        objective(objective.start)
