// Axes and the options that all charts share.

function baseOption() {
  return {
    animation: false,
    useUTC: true,
    textStyle: { fontFamily: FONT },
    grid: { left: 44, right: 16, top: 12, bottom: 24 },
    tooltip: { confine: true, transitionDuration: 0, padding: [6, 10], borderColor: RULE },
  };
}

const RULER = document.createElement("canvas").getContext("2d");

// The room that an axis needs for these labels.
function margin(labels) {
  RULER.font = "12px " + FONT;
  return 12 + Math.max(0, ...labels.map(label => RULER.measureText(label).width));
}

function plainAxis(type, formatter) {
  return {
    type,
    axisLine: { show: false, onZero: false, lineStyle: { color: "#b9c0c9" } },
    axisTick: { show: false },
    splitLine: { show: type !== "category", lineStyle: { color: RULE } },
    axisLabel: { color: SOFT, fontSize: 11, hideOverlap: true, formatter },
  };
}

function categoryAxis(count, formatter) {
  const axis = plainAxis("category", index => formatter(Number(index)));
  axis.data = Array.from({ length: count }, (_, index) => String(index));
  axis.axisLabel.interval = 0;
  return axis;
}

function extent(...lists) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of lists.flat()) {
    if (value !== null) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return low <= high ? [low, high] : [0, 1];
}

function widen([low, high], share) {
  const room = high > low ? (high - low) * share : Math.abs(high) / 10 || 1;
  return [low - room, high + room];
}

// ECharts rounds ticks to a fixed number of decimals, and its logarithmic axis fails below 1e-10.
// So values are drawn in a unit near their range, or as logarithms, and labelled as they were.
function makeScale(axis, [low, high]) {
  if (axis.scale === "LOG") {
    return { to: Math.log10, from: value => Number((10 ** value).toPrecision(3)) };
  }
  // ECharts' own time axis picks years such as 1972, 1985 and 1998.
  if (axis.scale === "TIME" && high - low > 5 * YEAR) {
    return { to: value => 1970 + value / YEAR, from: Math.round, years: true };
  }
  const range = high - low || Math.abs(high) || 1;
  const unit = axis.scale === "LINEAR" && (range < 1e-4 || range > 1e12) ? 10 ** Math.floor(Math.log10(range)) : 1;
  return { to: value => value / unit, from: value => Number((value * unit).toPrecision(14)) };
}

// The smallest round step that gives at most this many intervals.
function tickStep(axis, low, high, intervals) {
  const whole = axis.scale === "COUNT" || axis.scale === "YEARS" || (axis.scale === "LOG" && high - low > 1.2);
  const least = Math.max((high - low) / intervals, whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find(factor => factor * power >= least);
}

// An axis that ends where the data end.
function tightAxis(axis, scale, [low, high], width) {
  if (scale.years) return tightAxis({ scale: "YEARS", plain: true }, { from: scale.from }, [low - 0.005, high], width);
  if (axis.scale === "TIME") return timeAxis(low, high, Math.max(3, Math.floor(width / 120)));
  const label = value => formatValue(axis, scale.from(value));
  const room = Math.max(55, 1.3 * margin([label(Math.round(low)), label(Math.round(high))]));
  const step = tickStep(axis, low, high, Math.min(12, Math.max(2, width / room)));
  const option = { ...plainAxis("value", label), min: low, max: high, minInterval: step, maxInterval: step };
  // An end is labelled if it is a tick, or a whole row well clear of the nearest tick inside.
  const isLabelled = (end, inside) => {
    const distance = Math.abs(end / step - inside(end / step));
    return Math.abs(end / step - Math.round(end / step)) < 1e-4 || (axis.scale === "COUNT" && Number.isInteger(end) && distance > 0.7);
  };
  Object.assign(option.axisLabel, { showMinLabel: isLabelled(low, Math.ceil), showMaxLabel: isLabelled(high, Math.floor) });
  return option;
}

// An axis that starts and ends on a tick, with the labels of all its ticks.
function roundAxis(axis, scale, [low, high]) {
  const interval = Math.max(tickStep(axis, low, high, 7), axis.scale === "LOG" ? 1 : 0);
  const first = Math.floor(low / interval + 1e-6);
  const last = Math.max(first + 1, Math.ceil(high / interval - 1e-6));
  const label = value => formatValue(axis, scale.from(Math.round(value / interval) * interval + 0));
  return {
    option: { ...plainAxis("value", label), min: first * interval, max: last * interval, interval },
    labels: Array.from({ length: last - first + 1 }, (_, step) => label((first + step) * interval)),
  };
}

function timeAxis(low, high, ticks) {
  const option = plainAxis("time", {
    year: high - low < DAY ? "{HH}:{mm}" : "{yyyy}",
    month: high - low < 120 * DAY ? "{d} {MMM}" : "{MMM} {yyyy}",
    day: "{d} {MMM}",
    hour: "{HH}:{mm}",
    minute: "{HH}:{mm}",
    second: "{HH}:{mm}:{ss}",
    millisecond: "{ss}.{SSS}",
  });
  return Object.assign(option, { min: low, max: high, splitNumber: ticks });
}
