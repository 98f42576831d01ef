# Reads a record per line, and writes per record: p, q, the mean, the AR and the MA coefficients.
suppressMessages(library(forecast))
files <- commandArgs(trailingOnly = TRUE)
fit <- function(line) {
  values <- as.numeric(strsplit(line, " ")[[1]])
  model <- suppressWarnings(auto.arima(values, d = 0, seasonal = FALSE, ic = "bic", max.p = 8, max.q = 6))
  order <- arimaorder(model)[c(1, 3)]
  level <- if ("intercept" %in% names(coef(model))) coef(model)[["intercept"]] else 0
  paste(c(order, level, coef(model)[seq_len(sum(order))]), collapse = " ")
}
writeLines(vapply(readLines(files[1]), fit, "", USE.NAMES = FALSE), files[2])
