# R's side of `bench/run speed`. Peer.java describes the environment and the lines printed.
task <- Sys.getenv("BENCH_TASK")
records <- as.integer(Sys.getenv("BENCH_RECORDS"))
data <- read.csv(Sys.getenv("BENCH_DATA"), colClasses = "numeric")
ma <- scan(text = Sys.getenv("BENCH_MA"), quiet = TRUE)

orders_and_likelihood <- function(fit) c(fit$arma[1:2], fit$loglik)
ljung_box <- function(residuals) Box.test(residuals, lag = 20, type = "Ljung-Box")

tasks <- list(
  "ar.mle" = list(
    work = function(y) ar.mle(y, aic = FALSE, order.max = 10),
    answer = function(fit) c(10, 0, NaN, fit$x.mean * (1 - sum(fit$ar)), fit$ar, fit$var.pred)
  ),
  "ar.mle search" = list(
    work = function(y) try(ar.mle(y), silent = TRUE),
    answer = function(fit) c(if (inherits(fit, "ar")) fit$order else NaN, 0, 0)
  ),
  "auto.arima stepwise" = list(
    work = function(y) forecast::auto.arima(y, d = 0),
    answer = orders_and_likelihood
  ),
  "auto.arima stepwise BIC" = list(
    work = function(y) forecast::auto.arima(y, d = 0, max.p = 8, max.q = 6, seasonal = FALSE, ic = "bic"),
    answer = orders_and_likelihood
  ),
  "auto.arima" = list(
    work = function(y) {
      forecast::auto.arima(y,
        d = 0, max.p = 8, max.q = 6, max.order = 14, seasonal = FALSE, ic = "bic",
        stepwise = FALSE, approximation = FALSE
      )
    },
    # It may drop the mean, which the BIC that judges all peers counts.
    answer = function(fit) {
      orders_and_likelihood(arima(fit$x, c(fit$arma[1], 0, fit$arma[2])))
    }
  ),
  "arima" = list(work = function(y) arima(y, c(2, 0, 2)), answer = orders_and_likelihood),
  "seasonal arima" = list(
    work = function(y) arima(y, c(2, 0, 1), list(order = c(0, 1, 1), period = 48)),
    answer = orders_and_likelihood
  ),
  "box" = list(
    work = function(y) {
      residuals <- filter(y, -ma, "recursive")
      list(residuals = residuals, test = ljung_box(residuals))
    },
    # The filter's start from zero leaves a transient that can dominate even a million rows.
    answer = function(fit) c(0, length(ma), ljung_box(fit$residuals[-(1:200)])$statistic)
  )
)
peer <- tasks[[task]]

if (task == "auto.arima") {
  cat("version forecast", format(packageVersion("forecast")), "\n")
} else {
  cat("version R", format(getRversion()), "\n")
}
invisible(peer$work(head(data[[1]], if (task == "auto.arima") 100 else if (task == "seasonal arima") 200 else 5000)))
for (record in seq_len(records)) {
  start <- Sys.time()
  result <- peer$work(data[[record]])
  seconds <- as.numeric(Sys.time() - start, units = "secs")
  cat("result", sprintf("%.17g", c(seconds, peer$answer(result))), "\n")
}
