// Names come from the user's data. They reach the page only as text nodes or as the result of a
// formatter function, never as HTML, as an ECharts template, or as an ECharts series name.

const INK = "#1d2530";
const SOFT = "#5b6673";
const RULE = "#e9ecf0";
const TONES = { MEASURED: "#3c4654", MODEL: "#1f7ae0", CONTRAST: "#e2711d", MUTED: "#8e98a5" };
const PALETTE = ["#1f7ae0", "#e2711d", "#2a9d6f", "#9c5bc4", "#c9a40b", "#d1495b", "#3fb6d3", "#7a6652"];
const FONT = getComputedStyle(document.body).fontFamily;
const DAY = 86400000;
const YEAR = 365.2425 * DAY;

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

function swatch(mark, colour) {
  const node = element("span", "swatch " + mark);
  node.style.color = colour;
  return node;
}

function tip(heading, ...lines) {
  return element("div", "tip", element("strong", "", heading), ...lines.map(line => element("div", "", ...line)));
}

function formatNumber(value, largest = 1e13) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= largest)) {
    return Number(value.toPrecision(12)).toExponential().replace("e+", "e");
  }
  return value.toLocaleString("en-US", { maximumSignificantDigits: 14 });
}

function formatTime(value, timeOfDay) {
  const text = new Date(value).toISOString().replace("T", " ");
  if (timeOfDay) return text.slice(11).replace(/(:00)?\.000Z$|Z$/, "");
  return text.replace(/( 00:00)?(:00)?\.000Z$|Z$/, "");
}

function formatValue(axis, value) {
  if (axis.scale === "TIME") return formatTime(value, axis.timeOfDay);
  if (axis.scale === "LOG") return formatNumber(value, 1e6);
  if (axis.scale === "SHARE") return formatNumber(Math.round(value * 1000) / 10) + "%";
  return axis.plain ? formatNumber(value).replace(",", "") : formatNumber(value);
}

function shorten(text, length) {
  const letters = [...text.replace(/\s+/g, " ")];
  if (letters.length <= length) return letters.join("");
  const half = Math.floor(length / 2);
  return letters.slice(0, half - 1).join("") + "…" + letters.slice(-half).join("");
}
