"""Simulates var-series.csv, and writes statsmodels' answers on it to var-answers.csv. Run it in this folder."""

import numpy as np
from statsmodels.tsa.api import VAR

ROWS = 120
first = np.array([[0.5, 0.2, 0.0], [-0.1, 0.4, 0.3], [0.0, 0.2, 0.3]])
second = np.array([[-0.2, 0.0, 0.1], [0.1, -0.3, 0.0], [0.2, 0.0, 0.1]])
mixing = np.array([[1.0, 0.0, 0.0], [0.5, 1.0, 0.0], [-0.3, 0.2, 0.6]])
random = np.random.default_rng(1)
y = np.zeros((ROWS, 3))
for row in range(2, ROWS):
    y[row] = 1 + first @ y[row - 1] + second @ y[row - 2] + mixing @ random.normal(size=3)
y = y.round(4)
np.savetxt("var-series.csv", y, fmt="%.4f", delimiter=",", header="a,b,c", comments="")

fit = VAR(y).fit(2)
answers = {
    "var coefficients": fit.params.T,
    # statsmodels divides by the degrees of freedom here, and Backshift by the rows.
    "var errors": fit.stderr.T * np.sqrt(fit.df_resid / fit.nobs),
    "var covariance": fit.sigma_u_mle,
    "var forecast": fit.forecast(y[-2:], 6).T,
}
with open("var-answers.csv", "w") as file:
    print("name,values", file=file)
    for name, values in answers.items():
        print(name, " ".join(f"{value:.12g}" for value in values.ravel()), sep=",", file=file)
