# Simulates arma-series.csv, and writes R's answers on it to arma-answers.csv. Run it in this folder.
set.seed(1)
rows <- 150
draw <- function(mean, ...) round(mean + as.numeric(arima.sim(list(...), rows)), 4)
with_gaps <- function(y) replace(y, c(1, 14, 15, 16, 70, 111, 148), NA)
series <- data.frame(
  ar = draw(50, ar = c(0.7, 0.2, -0.3)),
  arma = draw(-3, ar = c(1.2, -0.6), ma = 0.5),
  seasonal = round(diffinv(diffinv(draw(0, ar = 0.5, ma = 0.3)), 12)[1:rows] + 20 * sin(1:rows * pi / 6), 4)
)
series[paste0(names(series), "_gaps")] <- lapply(series, with_gaps)
write.csv(series, "arma-series.csv", row.names = FALSE, quote = FALSE, na = "")

answers <- "name,values"
answer <- function(name, values) {
  answers <<- c(answers, paste0(name, ",", paste(sprintf("%.10g", values), collapse = " ")))
}
exact <- function(y, p, q, ...) {
  arima(y, c(p, 0, q),
    method = "ML", SSinit = "Rossignol2011", optim.control = list(reltol = 1e-14, maxit = 2000), ...
  )
}
answer_fit <- function(name, fit) {
  answer(paste(name, "coefficients"), coef(fit))
  answer(paste(name, "errors"), sqrt(diag(fit$var.coef)))
  answer(paste(name, "variance"), fit$sigma2)
  answer(paste(name, "criteria"), c(fit$loglik, AIC(fit), BIC(fit)))
}
answer_forecast <- function(name, fit) {
  forecast <- predict(fit, 24)
  answer(paste(name, "forecast"), forecast$pred)
  answer(paste(name, "forecast errors"), forecast$se)
}

for (name in c("ar", "ar_gaps", "arma", "arma_gaps")) {
  y <- series[[name]]
  fit <- if (startsWith(name, "arma")) exact(y, 2, 1) else exact(y, 3, 0)
  answer_fit(name, fit)
  answer_forecast(name, fit)
  answer(paste(name, "likelihood by AR order"), sapply(0:8, function(p) exact(y, p, 0)$loglik))
  grid <- expand.grid(p = 0:4, q = 0:2)
  grid$bic <- mapply(function(p, q) BIC(exact(y, p, q)), grid$p, grid$q)
  answer(paste(name, "two best orders"), t(grid[order(grid$bic)[1:2], ]))
}

answer_fit("seasonal", exact(diff(diff(series$seasonal, 12)), 1, 1, include.mean = FALSE))
for (name in c("seasonal", "seasonal_gaps")) {
  fit <- arima(series[[name]], c(1, 1, 1), list(order = c(0, 1, 0), period = 12),
    fixed = c(0.5, 0.3), SSinit = "Rossignol2011", kappa = 1e10
  )
  answer(paste(name, "given variance"), fit$sigma2)
  answer_forecast(name, fit)
}
writeLines(answers, "arma-answers.csv")
