# auto.arima's forecasts, with its defaults, for ForecastStudy and ForecastInputsStudy to be set against.
#   Rscript forecast.R FOLDER PEER SET FREQUENCY EVERY   writes PEER/SET.csv for one series in EVERY
#   Rscript forecast.R FOLDER                            prints the MASE of the three sets with inputs
suppressMessages(library(forecast))
arguments <- commandArgs(trailingOnly = TRUE)

competition <- function(folder, peer, set, frequency, every) {
  past <- read.csv(file.path(folder, paste0(set, "-train.csv.gz")))
  future <- read.csv(file.path(folder, paste0(set, "-test.csv.gz")))
  names <- unique(past$series)
  rows <- lapply(names[seq(every %/% 2 + 1, length(names), every)], function(name) {
    times <- future$time[future$series == name]
    model <- auto.arima(ts(past$value[past$series == name], frequency = frequency))
    ahead <- forecast(model, h = length(times), level = 95)
    data.frame(name, times, as.numeric(ahead$mean), as.numeric(ahead$lower), as.numeric(ahead$upper))
  })
  header <- c("series", "time", "Prediction (value)", "Lower (value)", "Upper (value)")
  write.csv(setNames(do.call(rbind, rows), header), file.path(peer, paste0(set, ".csv")), row.names = FALSE)
}

with_inputs <- function(folder, set, origins, horizon, period) {
  table <- read.csv(file.path(folder, paste0(set, ".csv")))
  inputs <- as.matrix(table[, -(1:2), drop = FALSE])
  errors <- sapply(nrow(table) - horizon * seq_len(origins), function(origin) {
    known <- table$value[1:origin]
    later <- origin + seq_len(horizon)
    model <- auto.arima(ts(known, frequency = period), xreg = inputs[1:origin, , drop = FALSE])
    ahead <- forecast(model, xreg = inputs[later, , drop = FALSE])$mean
    mean(abs(ahead - table$value[later])) / mean(abs(diff(known, period)))
  })
  cat(sprintf("%s: MASE %.3f\n", set, mean(errors)))
}

if (length(arguments) == 1) {
  with_inputs(arguments[1], "uschange", 5, 8, 4)
  with_inputs(arguments[1], "insurance", 3, 4, 1)
  with_inputs(arguments[1], "elecdaily", 5, 14, 7)
} else {
  competition(arguments[1], arguments[2], arguments[3], as.numeric(arguments[4]), as.integer(arguments[5]))
}
