// Charts with a row or a cell per item: intervals, the ranking and the heat map.

// Also leaves room for the labels on that side of the grid.
function labelAxis(grid, side, labels, room) {
  const shortened = labels.map(label => shorten(label, Math.floor(room / 6.5)));
  const axis = { ...categoryAxis(labels.length, index => shortened[index]), inverse: true, position: side };
  grid[side] = margin(shortened);
  Object.assign(axis.axisLabel, { color: INK, fontSize: 12, hideOverlap: false });
  return axis;
}

function valueAxis(range, width) {
  return tightAxis({ scale: "LINEAR" }, { from: value => value }, range, width);
}

function intervalsFigure(chart) {
  const isClear = index => chart.lower[index] === null || chart.lower[index] > 0 || chart.upper[index] < 0;
  const renderItem = ({ dataIndex: index }, api) => {
    const colour = isClear(index) ? TONES.MODEL : TONES.MUTED;
    const [[x, y], [x1], [x2]] = [chart.values, chart.lower, chart.upper].map(values =>
      api.coord([values[index] ?? chart.values[index], index]));
    const bar = { type: "line", shape: { x1, x2, y1: y, y2: y }, style: { stroke: colour, lineWidth: 2 } };
    return { type: "group", children: [bar, { type: "circle", shape: { cx: x, cy: y, r: 3.5 }, style: { fill: colour } }] };
  };
  return {
    empty: chart.labels.length === 0,
    height: 40 + Math.max(60, chart.labels.length * (chart.labels.length > 12 ? 18 : 26)),
    xName: chart.axis,
    option(width) {
      const option = baseOption();
      const notes = labelAxis(option.grid, "right", chart.notes, width / 2);
      Object.assign(notes.axisLabel, { color: SOFT, fontSize: 11 });
      option.xAxis = valueAxis(widen(extent(chart.values, chart.lower, chart.upper, [0]), 0.06), width / 1.5);
      option.yAxis = [labelAxis(option.grid, "left", chart.labels, width / 2.5), notes];
      Object.assign(option.yAxis[0].axisLine, { show: true, onZero: true });
      option.series = [{ type: "custom", renderItem, data: chart.values.map((value, index) => [value, index]) }];
      option.tooltip.formatter = item => tip(chart.labels[item.dataIndex], [chart.notes[item.dataIndex]]);
      return option;
    },
  };
}

function rankingFigure(chart) {
  const describe = index => {
    const gap = chart.behind[index];
    const text = index === 0 ? "best" : "+" + formatNumber(Number(gap.toPrecision(gap < 100 ? 2 : 3)));
    return index === chart.chosen ? text + ", chosen" : text;
  };
  return {
    empty: chart.labels.length === 0,
    height: 40 + Math.max(60, chart.labels.length * 26),
    xName: chart.score + " above the best",
    option(width) {
      const option = baseOption();
      option.xAxis = valueAxis([0, 1.3 * Math.max(...chart.behind) || 1], width / 1.5);
      option.yAxis = labelAxis(option.grid, "left", chart.labels, width / 2);
      option.yAxis.axisLine.show = true;
      const data = chart.behind.map((value, index) => ({
        value,
        itemStyle: { color: index === chart.chosen ? TONES.MODEL : "#b9c4d1" },
        label: index === chart.chosen ? { color: TONES.MODEL, fontWeight: "bold" } : {},
      }));
      const label = { show: true, position: "right", color: SOFT, fontSize: 11, formatter: item => describe(item.dataIndex) };
      option.series = [{ type: "bar", data, label, barMaxWidth: 14, barMinHeight: 3 }];
      option.tooltip.formatter = item => tip(chart.labels[item.dataIndex], [chart.score, ": ", describe(item.dataIndex)]);
      return option;
    },
  };
}

function cellText(value) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 0.001 || size >= 1e5)) return value.toExponential(0).replace("e+", "e");
  return size >= 100 ? value.toFixed(0) : String(Number(value.toPrecision(size < 0.01 ? 1 : 2)));
}

function heatMapFigure(chart) {
  const rows = Math.max(0, ...chart.columns.map(column => column.length));
  const cells = chart.columns.flatMap((column, x) => column.map((score, y) => ({ x, y, score }))).filter(cell => cell.score !== null);
  const sorted = cells.map(cell => cell.score).sort((a, b) => a - b);
  const data = cells.map(({ x, y, score }) => {
    const shade = Math.sqrt(sorted.indexOf(score) / Math.max(1, sorted.length - 1));
    return { value: [x, y, shade], label: { color: shade < 0.45 ? "#fff" : INK } };
  });
  const outline = (_, api) => {
    const [[x, y], [width, height]] = [api.coord([chart.chosenX, chart.chosenY]), api.size([1, 1])];
    const shape = { x: x - width / 2, y: y - height / 2, width, height };
    return { type: "rect", shape, style: { fill: "none", stroke: TONES.CONTRAST, lineWidth: 3 } };
  };
  return {
    empty: cells.length === 0,
    height: 36 + Math.min(420, rows * 38),
    xName: chart.x,
    yName: chart.y,
    option(width) {
      const option = baseOption();
      Object.assign(option.grid, { left: 26, right: 4 });
      option.xAxis = categoryAxis(chart.columns.length, String);
      option.yAxis = categoryAxis(rows, String);
      option.visualMap = { show: false, min: 0, max: 1, seriesIndex: 0, inRange: { color: ["#0c3f7d", "#2d7fd8", "#a9cdf3", "#f2f6fb"] } };
      const label = { show: width / chart.columns.length > 33, fontSize: 11, formatter: item => cellText(cells[item.dataIndex].score) };
      option.series = [{ type: "heatmap", data, label, itemStyle: { borderColor: "#fff", borderWidth: 2 } }];
      if (chart.chosenX >= 0 && chart.chosenY >= 0) {
        option.series.push({ type: "custom", z: 9, silent: true, data: [[chart.chosenX, chart.chosenY]], renderItem: outline });
      }
      option.tooltip.formatter = item => {
        const { x, y, score } = cells[item.dataIndex];
        return tip(chart.score + ": " + formatNumber(score), [chart.x, ": ", x], [chart.y, ": ", y]);
      };
      return option;
    },
  };
}
