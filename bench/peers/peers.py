"""statsmodels' side of `bench/run speed`. Peer.java describes the environment and the lines printed."""

import os
import time
import warnings

import numpy as np
import statsmodels
from statsmodels.tsa.statespace.varmax import VARMAX, VARMAXResults

LAGS = 2


def fit(record: np.ndarray, iterations: int = 50) -> VARMAXResults:
    """Takes the columns y1, y2, u1, u2. VARMAX has no input lags, so each becomes a regressor."""
    lagged = [record[LAGS - lag : -lag, column] for column in (2, 3) for lag in range(1, LAGS + 1)]
    model = VARMAX(record[LAGS:, :2], exog=np.column_stack(lagged), order=(LAGS, LAGS), trend="c")
    return model.fit(disp=False, maxiter=iterations)


def values(result: VARMAXResults) -> list[float]:
    """The coefficients in the order of ArmaxModel.terms(), then the covariance."""
    named = dict(zip(result.model.param_names, result.params))
    outputs = result.model.endog_names
    lags = range(1, LAGS + 1)
    terms = (
        ["intercept"]
        + [f"L{lag}.{source}" for lag in lags for source in outputs]
        + [f"beta.{name}" for name in result.model.exog_names]
        + [f"L{lag}.e({source})" for lag in lags for source in outputs]
    )
    covariance = result.filter_results.state_cov[:, :, 0]
    return [named[f"{term}.{output}"] for output in outputs for term in terms] + list(covariance.flat)


def main() -> None:
    warnings.simplefilter("ignore")
    data = np.loadtxt(os.environ["BENCH_DATA"], delimiter=",", skiprows=1)
    print("version statsmodels", statsmodels.__version__)
    fit(data[:200, :4], iterations=2)
    for index in range(int(os.environ["BENCH_RECORDS"])):
        start = time.perf_counter()
        result = fit(data[:, 4 * index : 4 * index + 4])
        print("result", time.perf_counter() - start, LAGS, LAGS, "NaN", *values(result))


if __name__ == "__main__":
    main()
