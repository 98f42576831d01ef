# Writes seasonal.csv, simulated series, and seasonal-answers.csv, what R's arima makes of them.
# Run it in this folder: Rscript seasonal.R
set.seed(11)
rows <- 180
ahead <- 14
integrated <- function(values, lag) diffinv(values, lag = lag)[-seq_len(lag)]
noise <- function(ar, ma) as.numeric(arima.sim(list(ar = ar, ma = ma), rows))
price <- round(cumsum(rnorm(rows + ahead)), 3)
holiday <- as.numeric(runif(rows + ahead) < 0.08)
past <- seq_len(rows)
airline <- exp(2 + 0.02 * integrated(integrated(noise(NULL, c(-0.4, rep(0, 10), -0.6, 0.24)), 1), 12))
gapped <- 5 + noise(c(0.6, 0, 0, 0.5, -0.3), 0.3)
gapped[c(1, 17, 18, 90, 133)] <- NA
regression <- -2 * price[past] + 6 * holiday[past] + integrated(noise(0.7, c(rep(0, 6), -0.5)), 7)
regression[c(40, 41, 150)] <- NA
future <- rep(NA, ahead)
data <- data.frame(
  airline = c(signif(airline, 6), future), gapped = c(round(gapped, 4), future),
  regression = c(round(regression, 4), future), price, holiday)
write.csv(data, "seasonal.csv", row.names = FALSE, quote = FALSE, na = "")

answers <- function(name, y, order, seasonal, period, inputs = NULL) {
  known <- inputs[past, ]
  fit <- arima(y[past], order, list(order = seasonal, period = period),
    xreg = known, method = "ML", SSinit = "Rossignol2011", kappa = 1e9,
    optim.control = list(reltol = 1e-14, maxit = 1000))
  forecast <- predict(fit, ahead, newxreg = inputs[-past, ])
  values <- list(coefficients = fit$coef, errors = sqrt(diag(fit$var.coef)), likelihood = fit$loglik,
    forecasts = forecast$pred, forecast_errors = forecast$se)
  sapply(names(values), function(kind) paste(c(name, kind, signif(values[[kind]], 8)), collapse = ","))
}
inputs <- cbind(price, holiday)
writeLines(c(
  answers("airline", log(data$airline), c(0, 1, 1), c(0, 1, 1), 12),
  answers("gapped", data$gapped, c(1, 0, 1), c(1, 0, 0), 4),
  answers("regression", data$regression, c(1, 0, 0), c(0, 1, 1), 7, inputs)
), "seasonal-answers.csv")
