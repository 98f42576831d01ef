// Lines, bands, bars, stacks and points over two numeric axes.

const SCATTERED = ["POINTS", "CROSSES", "RINGS", "PATH"];
const CROSS = "path://M1,0L5,4L9,0L10,1L6,5L10,9L9,10L5,6L1,10L0,9L4,5L0,1Z";

// Where a prediction covers the measurements, the line underneath is wider, so both show.
function styleTraces(traces) {
  const named = [...new Set(traces.filter(trace => trace.tone === "NEXT").map(trace => trace.name))];
  const compared = traces.some(trace => trace.tone === "MEASURED");
  const dense = traces.some(trace => trace.x.length > 600);
  return traces.map(trace => {
    const colour = TONES[trace.tone] || PALETTE[named.indexOf(trace.name) % PALETTE.length];
    if (trace.mark === "STACK") return { ...trace, colour: echarts.color.lerp(0.3, [colour, "#fff"]) };
    if (trace.tone !== "MEASURED") return { ...trace, colour, width: dense ? 0.8 : compared ? 2.2 : 1.6, depth: 4 };
    return { ...trace, colour, width: 1.1, depth: dense ? 3 : 5 };
  });
}

function curvesFigure(chart) {
  const traces = styleTraces(chart.traces);
  const scattered = traces.some(trace => SCATTERED.includes(trace.mark));
  const [first, last] = extent(...traces.map(trace => trace.x));
  // Years read badly with a thousands separator.
  chart.x.plain = last < 1e4;
  // Times without a date arrive as times of the first day of 1970.
  chart.x.timeOfDay = first >= 0 && last > 0 && last < DAY;
  const span = chart.x.scale === "TIME" ? ` (${formatValue(chart.x, first)} to ${formatValue(chart.x, last)})` : "";
  return {
    empty: traces.every(trace => trace.y.every(value => value === null)) && !chart.unitCircle,
    height: scattered ? 280 : chart.half ? 210 : 250,
    xName: chart.x.name + span,
    yName: chart.y.name,
    key: traces.filter(trace => traces.length > 1 || !chart.title.endsWith(" " + trace.name)),
    option(width, height, hidden) {
      const shown = traces.filter(trace => !hidden.has(trace.name));
      const option = curvesOption(chart, shown, width, scattered);
      if (chart.unitCircle) addUnitCircle(option, shown, width, height);
      return option;
    },
  };
}

function curvesOption(chart, traces, width, scattered) {
  const has = mark => traces.some(trace => trace.mark === mark);
  const xs = extent(...traces.map(trace => trace.x));
  const ys = extent(...traces.flatMap(trace => [trace.y, trace.upper]), has("BARS") || has("STACK") ? [0] : []);
  const scales = { x: makeScale(chart.x, xs), y: makeScale(chart.y, ys) };
  const barCount = Math.max(1, ...traces.filter(trace => trace.mark === "BARS").map(trace => trace.x.length - 1));
  const xRange = widen(xs.map(scales.x.to), scattered ? 0.1 : has("BARS") ? 0.7 / barCount : 0);
  const vertical = roundAxis(chart.y, scales.y, chart.y.scale === "SHARE" ? [0, 1] : widen(ys.map(scales.y.to), scattered ? 0.05 : 0));
  const yRange = [vertical.option.min, vertical.option.max];
  const option = baseOption();
  option.grid.left = Math.max(option.grid.left, margin(vertical.labels));
  option.grid.right = Math.max(option.grid.right, chart.x.scale === "COUNT" ? margin([formatNumber(xs[1])]) / 2 : 0);
  option.xAxis = tightAxis(chart.x, scales.x, xRange, width - option.grid.left);
  option.yAxis = vertical.option;
  option.xAxis.axisLine.show = true;
  option.xAxis.axisTick.show = chart.x.scale === "TIME";
  option.xAxis.splitLine.show = scattered || chart.x.scale === "LOG";
  option.series = stack(traces).map(trace => seriesOf(has("BARS") ? stretchBand(trace) : trace, scales, xRange, yRange));
  if (scattered) {
    option.tooltip.formatter = item => pointTip(chart, traces[item.seriesIndex], item.dataIndex);
  } else {
    option.tooltip.trigger = "axis";
    option.tooltip.formatter = ([item]) => columnTip(chart, traces, traces[item.seriesIndex].x[item.dataIndex]);
  }
  return option;
}

// ECharts stacks wrongly over a numeric axis. So each area is given its top, and lies behind the last.
function stack(traces) {
  let top = [];
  return traces.map((trace, index) => {
    if (trace.mark !== "STACK") return trace;
    top = trace.y.map((value, row) => (value === null ? null : value + (top[row] ?? 0)));
    return { ...trace, y: top, depth: 3 - index / traces.length };
  });
}

// Behind bars, a band reaches past the first and the last of them.
function stretchBand(trace) {
  if (trace.mark !== "BAND" || trace.x.length < 2) return trace;
  const half = (trace.x[1] - trace.x[0]) / 2;
  return { ...trace, x: [trace.x[0] - half, ...trace.x.slice(1, -1), trace.x[trace.x.length - 1] + half] };
}

function seriesOf(trace, scales, xRange, yRange) {
  const place = values => trace.x.map((x, index) =>
    x === null || values[index] === null ? [x === null ? NaN : scales.x.to(x), NaN] : [scales.x.to(x), scales.y.to(values[index])]);
  const common = { color: trace.colour, emphasis: { disabled: true } };
  // Without a zlevel, ECharts 5.3.1 logs a warning at the first tooltip.
  const line = { ...common, type: "line", zlevel: 0, showSymbol: false, symbol: "circle" };
  const guide = data => ({ ...line, data, silent: true, tooltip: { show: false }, symbol: "none", lineStyle: { type: "dashed", width: 1.2 } });
  const dots = (symbol, symbolSize, itemStyle) => ({ ...common, type: "scatter", data: place(trace.y), symbol, symbolSize, z: 5, itemStyle: { opacity: 1, ...itemStyle } });
  switch (trace.mark) {
    case "LEVEL": return guide(xRange.map(x => [x, scales.y.to(trace.y[0] ?? NaN)]));
    case "MOMENT": return guide(yRange.map(y => [scales.x.to(trace.x[0] ?? NaN), y]));
    case "BAND": return bandSeries(trace, place(trace.y), place(trace.upper));
    case "BARS": return { ...common, type: "bar", data: place(trace.y), barMaxWidth: 10, barMinWidth: 1, barGap: "10%", z: 3 };
    case "STACK": return { ...line, data: place(trace.y), z: trace.depth, lineStyle: { width: 0 }, areaStyle: { opacity: 1 } };
    case "POINTS": return dots("circle", trace.x.length > 100 ? 4 : 9);
    case "CROSSES": return dots(CROSS, 11);
    case "RINGS": return dots("circle", 11, { color: "rgba(0,0,0,0)", borderColor: trace.colour, borderWidth: 2 });
    case "PATH": return { ...line, data: markEnds(place(trace.y)), showSymbol: true, symbolSize: 4, lineStyle: { width: 1.3 } };
    default: return lineSeries(trace, line, place(trace.y));
  }
}

function lineSeries(trace, line, data) {
  // A value between two gaps has no line, so it gets a dot.
  const isGap = index => !data[index] || Number.isNaN(data[index][1]);
  const isAlone = index => !isGap(index) && isGap(index - 1) && isGap(index + 1);
  const dotted = data.some((_, index) => isAlone(index));
  return {
    ...line,
    data,
    z: trace.depth,
    step: trace.mark === "STEPS" && data.length <= 100 && "end",
    showSymbol: dotted,
    symbolSize: dotted ? (_, item) => (isAlone(item.dataIndex) ? (data.length > 100 ? 4 : 7) : 0) : 5,
    lineStyle: { width: trace.width },
  };
}

function markEnds(data) {
  return data.map((value, index) => {
    if (index === data.length - 1) return { value, symbolSize: 12 };
    return index === 0 ? { value, symbol: "emptyCircle", symbolSize: 10 } : value;
  });
}

// One polygon per stretch without gaps. A stretch of one row becomes a narrow bar.
function bandSeries(trace, lower, upper) {
  const stretches = [[]];
  lower.forEach((point, index) => {
    if (Number.isNaN(point[1] + upper[index][1])) stretches.push([]);
    else stretches[stretches.length - 1].push(index);
  });
  const polygon = (rows, api) => {
    const points = [...rows.map(row => lower[row]), ...rows.map(row => upper[row]).reverse()].map(point => api.coord(point));
    const style = { fill: trace.colour, opacity: 0.18, stroke: trace.colour, lineWidth: rows.length === 1 ? 6 : 0 };
    return { type: "polygon", shape: { points }, style, silent: true };
  };
  return {
    type: "custom",
    z: 1,
    clip: true,
    data: lower.slice(0, 1),
    tooltip: { show: false },
    renderItem: (_, api) => ({ type: "group", children: stretches.filter(rows => rows.length).map(rows => polygon(rows, api)) }),
  };
}

function addUnitCircle(option, traces, width, height) {
  const reach = 1.12 * Math.max(1, ...traces.flatMap(trace => [...trace.x, ...trace.y]).map(Math.abs));
  const side = Math.min(width - 60, height - 30);
  option.grid = { left: (width - side) / 2 + 10, right: (width - side) / 2 - 10, top: 6, height: side };
  for (const axis of [option.xAxis, option.yAxis]) {
    Object.assign(axis, plainAxis("value", value => formatNumber(value)), { min: -reach, max: reach, splitNumber: 4, interval: null, minInterval: null, maxInterval: null });
    Object.assign(axis.axisLabel, { showMinLabel: false, showMaxLabel: false });
    Object.assign(axis.axisLine, { show: true, onZero: true });
  }
  option.series.push({
    type: "custom",
    z: 1,
    silent: true,
    data: [[0, 0]],
    renderItem: (_, api) => ({
      type: "circle",
      shape: { cx: api.coord([0, 0])[0], cy: api.coord([0, 0])[1], r: side / 2 / reach },
      style: { fill: "rgba(31,122,224,0.04)", stroke: TONES.MUTED, lineWidth: 1.2 },
    }),
  });
}

function pointTip(chart, trace, index) {
  const [x, y] = [trace.x[index], trace.y[index]];
  const lines = [[chart.x.name, ": ", formatValue(chart.x, x)], [chart.y.name, ": ", formatValue(chart.y, y)]];
  if (chart.unitCircle) lines.push(["Distance from the centre: ", Math.hypot(x, y).toFixed(4)]);
  return tip(trace.name, ...lines);
}

function columnTip(chart, traces, x) {
  const lines = traces.flatMap(trace => {
    const index = trace.x.indexOf(x);
    const values = [trace.y[index], trace.upper[index]].filter(value => typeof value === "number");
    const text = values.map(value => formatValue(chart.y, value)).join(" to ");
    return text ? [[swatch(trace.mark, trace.colour), trace.name, ": ", text]] : [];
  });
  return tip(chart.x.name + " " + formatValue(chart.x, x), ...lines);
}
