// Run by Browser on an open page. Waits for the charts, then hands back what is wrong.

const done = arguments[arguments.length - 1];
const pause = () => new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
const OWN_TAGS = new Set(
  ("MAIN HEADER FOOTER NOSCRIPT SECTION DIV SPAN P H1 H2 H3 DL DT DD VAR SUB STRONG DETAILS SUMMARY " +
   "TABLE THEAD TBODY TR TH TD BUTTON INPUT SCRIPT CANVAS").split(" "));

// Axes, grid and labels are grey, and so are measurements. Those are found by their darkness.
function markedPixels(surface) {
  const canvas = surface.querySelector("canvas");
  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
  copy.drawImage(canvas, 0, 0);
  const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
  let marked = 0;
  for (let index = 0; index < data.length; index += 4) {
    const [red, blue, opacity] = [data[index], data[index + 2], data[index + 3]];
    if (opacity > 100 && (Math.abs(red - blue) > 50 || Math.abs(red - 0x3c) + Math.abs(blue - 0x54) < 8)) marked++;
  }
  return marked;
}

async function tooltip(surface, chart) {
  const series = chart.getOption().series;
  const seriesIndex = series.findIndex(one => !one.silent && one.tooltip?.show !== false);
  if (seriesIndex < 0) return "";
  const dataIndex = series[seriesIndex].data.findIndex(point => !Number.isNaN(point?.[1]));
  chart.dispatchAction({ type: "showTip", seriesIndex, dataIndex });
  await pause();
  const text = surface.querySelector(".tip")?.textContent ?? "";
  chart.dispatchAction({ type: "hideTip" });
  chart.dispatchAction({ type: "updateAxisPointer", currTrigger: "leave" });
  return text;
}

async function inspect() {
  const problems = [];
  const found = (window.inspected = { drawn: [], tooltips: [] });
  do {
    await pause();
    await pause();
  } while (waiting.size > 0);
  if (document.documentElement.scrollWidth > innerWidth) problems.push("The page is wider than the window");
  for (const holder of document.querySelectorAll(".chart")) {
    if (holder.closest("[hidden]") || holder.querySelector(".empty")) continue;
    const title = holder.parentNode.firstChild.textContent;
    const surface = holder.querySelector(".surface");
    const chart = surface && echarts.getInstanceByDom(surface);
    if (!chart || chart.getWidth() !== surface.clientWidth || chart.getHeight() !== surface.clientHeight) {
      problems.push("Not drawn: " + title);
      continue;
    }
    chart.getZr().flush();
    if (markedPixels(surface) < 8) problems.push("No marks: " + title);
    found.drawn.push(...chart.getZr().storage.getDisplayList().filter(part => part.type === "tspan").map(part => part.style.text));
    found.tooltips.push(await tooltip(surface, chart));
  }
  for (const node of document.body.querySelectorAll("*")) {
    if (!OWN_TAGS.has(node.tagName)) problems.push("Markup from text: " + node.tagName);
  }
  for (const text of [...document.body.innerText.split("\n"), ...found.drawn, ...found.tooltips]) {
    if (/\b(NaN|undefined|null|Infinity)\b|\[object/.test(text)) problems.push("Unreadable: " + text);
  }
  await new Promise(resolve => setTimeout(resolve, 150));
  return problems;
}

inspect().then(done, error => done([String(error.stack)]));
