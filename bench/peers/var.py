"""The peers of `bench/run commands outputs lags`. Usage: var.py search|lstsq DATA.csv"""

import sys

import numpy as np
import pandas as pd

LAGS = 50


def main(task: str, path: str) -> None:
    data = pd.read_csv(path).to_numpy()
    if task == "search":
        from statsmodels.tsa.api import VAR

        print(VAR(data).fit(maxlags=10, ic="bic").k_ar)
    else:
        past = [data[LAGS - lag : -lag] for lag in range(1, LAGS + 1)]
        regressors = np.hstack([np.ones((len(data) - LAGS, 1)), *past])
        print(np.linalg.lstsq(regressors, data[LAGS:], rcond=None)[0].shape)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
