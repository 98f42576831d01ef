// The list of groups: problems first, searchable, one page of rows at a time.

const PAGE_ROWS = 10;
const STATUS_NAMES = { FAILED: "Failed", WARNING: "Warning", OK: "OK" };

function mountGroups(list) {
  const all = JSON.parse(list.querySelector("script").textContent);
  const groups = Object.keys(STATUS_NAMES).flatMap(status =>
    [true, false].flatMap(detailed => all.filter(group => group.status === status && group.detail >= 0 === detailed)));
  const search = list.querySelector("input");
  const filters = list.querySelectorAll(".filters button");
  const [previous, next] = list.querySelectorAll(".pager button");
  const view = { status: "", first: 0, detail: 0 };

  function select(detail) {
    document.getElementById("detail-" + view.detail).hidden = true;
    document.getElementById("detail-" + detail).hidden = false;
    mountFigures();
    update({ detail });
  }

  function row(group) {
    const name = element(group.detail < 0 ? "span" : "button", "", group.name || "(no name)");
    if (group.detail >= 0) name.addEventListener("click", () => select(group.detail));
    const status = element("td", group.status, STATUS_NAMES[group.status]);
    return element("tr", group.detail === view.detail ? "selected" : "", element("td", "", name), status, element("td", "", group.message));
  }

  function update(change) {
    Object.assign(view, change);
    const wanted = search.value.trim().toLowerCase();
    const found = groups.filter(group =>
      (!view.status || group.status === view.status) && (group.name + "\n" + group.message).toLowerCase().includes(wanted));
    const end = Math.min(view.first + PAGE_ROWS, found.length);
    list.querySelector("tbody").replaceChildren(...found.slice(view.first, end).map(row));
    list.querySelector(".pager span").textContent =
      found.length ? `${formatNumber(view.first + 1)} to ${formatNumber(end)} of ${formatNumber(found.length)}` : "Nothing matches.";
    list.querySelector(".pager").hidden = found.length > 0 && found.length <= PAGE_ROWS;
    previous.disabled = view.first === 0;
    next.disabled = end === found.length;
    filters.forEach(filter => filter.setAttribute("aria-pressed", filter.dataset.status === view.status));
  }

  filters.forEach(filter => filter.addEventListener("click", () => update({ status: filter.dataset.status, first: 0 })));
  search.addEventListener("input", () => update({ first: 0 }));
  previous.addEventListener("click", () => update({ first: view.first - PAGE_ROWS }));
  next.addEventListener("click", () => update({ first: view.first + PAGE_ROWS }));
  update({});
}

document.querySelectorAll("#groups").forEach(mountGroups);
