// KNIME Reporting shows this page in a frame, and waits for a still copy of it to put into the PDF or the mail.
(() => {
  const SCOPE = ".backshift-report";
  const MOST_LISTED_GROUPS = 200;
  const PATIENCE_MILLISECONDS = 20000;

  // KNIME's box for a view has a fixed shape, which would cut off all but the first screen.
  const PAPER_STYLE = `
    .reporting-replaceable:has(> ${SCOPE}) {
      display: block !important; aspect-ratio: auto !important; height: auto !important;
      max-height: none !important; overflow: visible !important;
    }
    ${SCOPE} { background: #fff; }
    ${SCOPE} main { max-width: none; padding: 0; }
    ${SCOPE} header, ${SCOPE} footer { max-width: none; margin-inline: 0; padding: 0; }
    ${SCOPE} #groups { break-inside: auto; }
    ${SCOPE} h2 { break-after: avoid; }`;

  function ask(method, ...params) {
    const requestId = "backshift-" + method;
    return new Promise(resolve => {
      addEventListener("message", ({ source, data }) => {
        if (source === parent && data?.type === "UIExtensionResponse" && data.requestId === requestId) resolve(data.payload);
      });
      parent.postMessage({ type: "UIExtensionRequest", requestId, payload: { method, params } }, "*");
    });
  }

  /** Paper has no buttons, so the pages of the list of groups become one. */
  function unfoldGroups(list) {
    const next = list.querySelector("#next");
    const rows = [...list.querySelectorAll("tbody tr")];
    while (!next.disabled && rows.length < MOST_LISTED_GROUPS) {
      next.click();
      rows.push(...list.querySelectorAll("tbody tr"));
    }
    list.querySelector("tbody").replaceChildren(...rows);
    rows.forEach(row => row.classList.remove("selected"));
    list.querySelector(".caption").textContent =
      (next.disabled ? "" : `The list ends after ${rows.length} series, those with problems first. `) +
      "The output tables hold every series, also those that are not shown below.";
    list.querySelectorAll(".filters, .pager").forEach(control => control.remove());
  }

  async function chartsDrawn() {
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    const isWaiting = surface => surface.clientWidth > 0 && !echarts.getInstanceByDom(surface);
    do {
      await new Promise(resolve => setTimeout(resolve, 50));
    } while ([...document.querySelectorAll(".surface")].some(isWaiting) && Date.now() < deadline);
  }

  function picture(surface) {
    const image = document.createElement("img");
    image.alt = surface.getAttribute("aria-label");
    image.style.width = "100%";
    const chart = echarts.getInstanceByDom(surface);
    if (chart) image.src = chart.getDataURL({ pixelRatio: 2, backgroundColor: "#fff" });
    return image;
  }

  /** The copy joins other views in one document, so its rules must not reach them. */
  function scoped(rule) {
    if (rule instanceof CSSMediaRule) return `@media ${rule.conditionText} { ${[...rule.cssRules].map(scoped).join("\n")} }`;
    if (!(rule instanceof CSSStyleRule)) return "";
    const selectors = rule.selectorText.split(/,\s*(?![^(]*\))/)
      .map(selector => selector === ":root" || selector === "body" ? SCOPE : SCOPE + " " + selector);
    return selectors.join(", ") + rule.cssText.slice(rule.selectorText.length);
  }

  function stillCopy() {
    const pictures = [...document.querySelectorAll("main .surface")].map(picture);
    const content = document.querySelector("main").cloneNode(true);
    content.querySelectorAll(".surface").forEach((surface, index) => surface.replaceWith(pictures[index]));
    content.querySelectorAll("script, noscript").forEach(part => part.remove());
    const style = document.createElement("style");
    style.textContent = [...document.styleSheets].flatMap(sheet => [...sheet.cssRules]).map(scoped).join("\n") + PAPER_STYLE;
    const copy = document.createElement("div");
    copy.className = SCOPE.slice(1);
    copy.append(style, content);
    return copy.outerHTML;
  }

  async function serve() {
    const config = await ask("getConfig");
    if (config?.renderingConfig?.type !== "REPORT") return;
    let content;
    try {
      document.querySelectorAll("#groups").forEach(unfoldGroups);
      document.querySelectorAll(".detail").forEach(detail => { detail.hidden = false; });
      document.querySelectorAll("details").forEach(part => { part.open = true; });
      mountFigures();
      await chartsDrawn();
      content = stillCopy();
    } catch (error) {
      // Without an answer, KNIME would wait for ever.
      content = element("p", "", "The Backshift report could not be drawn: " + error.message).outerHTML;
    }
    ask("setReportingContent", content);
  }

  if (parent !== window) serve();
})();
