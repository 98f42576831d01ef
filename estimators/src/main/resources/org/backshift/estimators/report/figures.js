// Finds the charts of the page, and draws each when it first has a size or its size changes.

const FIGURES = { curves: curvesFigure, intervals: intervalsFigure, ranking: rankingFigure, heatMap: heatMapFigure };
const waiting = new Set();

// One chart per task, so that the text appears at once and the page stays responsive.
function drawSoon(draw) {
  if (waiting.size === 0) setTimeout(drawNext);
  waiting.add(draw);
}

function drawNext() {
  const [draw] = waiting;
  waiting.delete(draw);
  if (waiting.size > 0) setTimeout(drawNext);
  draw();
}

function legend(figure, hidden, draw) {
  const traces = (figure.key || []).filter((trace, index, all) =>
    trace.name && all.findIndex(other => other.name === trace.name) === index);
  if (traces.length === 1 && traces[0].name === figure.yName) return [];
  return traces.map(trace => {
    const button = element("button", "", swatch(trace.mark, trace.colour), trace.name);
    button.title = "Show or hide";
    button.setAttribute("aria-pressed", true);
    button.addEventListener("click", () => {
      if (!hidden.delete(trace.name)) hidden.add(trace.name);
      button.setAttribute("aria-pressed", !hidden.has(trace.name));
      draw();
    });
    return button;
  });
}

function mountFigure(holder) {
  const [[kind, chart]] = Object.entries(JSON.parse(holder.firstChild.textContent));
  const figure = FIGURES[kind](chart);
  if (figure.empty) {
    holder.append(element("p", "empty", "There are no values to draw."));
    return;
  }
  const surface = element("div", "surface");
  const axisName = element("div", "axis-name", figure.xName);
  const hidden = new Set();
  let drawnSize = "";
  const size = () => surface.clientWidth + " " + surface.clientHeight;
  const draw = () => {
    if (surface.clientWidth === 0) return;
    drawnSize = size();
    const instance = echarts.getInstanceByDom(surface) || echarts.init(surface);
    instance.clear();
    instance.resize();
    const option = figure.option(surface.clientWidth, surface.clientHeight, hidden);
    instance.setOption(option);
    axisName.style.paddingLeft = Math.max(0, option.grid.left - option.grid.right) + "px";
    axisName.style.paddingRight = Math.max(0, option.grid.right - option.grid.left) + "px";
  };
  const drawIfResized = () => {
    if (size() !== drawnSize) draw();
  };
  surface.style.minHeight = figure.height + "px";
  surface.setAttribute("role", "img");
  surface.setAttribute("aria-label", chart.title);
  const key = element("div", "key", element("span", "", figure.yName || ""), element("div", "key", ...legend(figure, hidden, draw)));
  holder.append(key, surface, axisName);
  new ResizeObserver(() => drawSoon(drawIfResized)).observe(surface);
  drawSoon(drawIfResized);
}

function mountFigures() {
  for (const holder of document.querySelectorAll(".chart")) {
    if (holder.childElementCount === 1 && !holder.closest("[hidden]")) mountFigure(holder);
  }
}

mountFigures();
