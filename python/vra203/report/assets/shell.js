// The address is the one state of the view, as in report.html?state=36&show=new#county:36081. A page gives three functions.
// `viewOf(state)` has the `title`, `lead`, `rows`, `columns`, `notes` and `map`, and `detailsOf(place)` answers for one place.
// `isBarred(name, value, state)` takes an option from a filter, which then falls to its first other one.

const selects = [...find("#filters").elements];
const DEFAULTS = { ...Object.fromEntries(selects.map((select) => [select.name, select.options[0].value])), sort: "", zoom: "" };
let [state, view] = [{}, null];

function readAddress() {
  const given = new URLSearchParams(location.search);
  const isOffered = (name) => [...(find("#filters").elements[name]?.options ?? [{ value: given.get(name) }])].some(({ value }) => value === given.get(name));
  const values = Object.entries(DEFAULTS).map(([name, usual]) => [name, given.has(name) && isOffered(name) ? given.get(name) : usual]);
  const code = new URLSearchParams(`code=${location.hash.slice(1)}`).get("code");
  return { ...Object.fromEntries(values), place: places.has(code) ? code : "" };
}

function addressOf(changes) {
  const isResort = Object.keys(changes).every((name) => name === "sort");
  const { place, ...rest } = { ...state, ...(!isResort && { zoom: "" }), ...changes };
  const search = new URLSearchParams(Object.entries(rest).filter(([name, value]) => value !== DEFAULTS[name]));
  return `?${search}${place ? `#${encodeURIComponent(place).replace("%3A", ":")}` : ""}`;
}

/** Changes the state with no step for Back and no drawing. */
function note(changes) {
  history.replaceState(null, "", addressOf(changes));
  Object.assign(state, changes);
}

function go(changes) {
  history.pushState(null, "", addressOf(changes));
  draw();
}

const labelOf = (name) => find("#filters").elements[name].selectedOptions[0].text;

function markPlace(place, isFromMap = false) {
  markOnMap(place);
  markRows(place, isFromMap);
}

function draw() {
  const before = state;
  state = readAddress();
  for (const select of selects) {
    for (const option of select.options) option.disabled = isBarred(select.name, option.value, state);
    if (isBarred(select.name, state[select.name], state)) state[select.name] = select.querySelector("option:enabled").value;
    select.value = state[select.name];
  }
  const isNewView = [...selects.map((select) => select.name), "sort"].some((name) => state[name] !== before[name]);
  if (isNewView) drawView();
  else restoreZoom();
  const place = places.get(state.place);
  if (isNewView || state.place !== before.place) drawPlace(place, places.get(before.place), isNewView && before.place === state.place);
  markPlace(place);
  const running = CSS.escape(`${facts.credit.kind} · ${place ? `${place.name} · ${facts.subject}` : view.title}`);
  find("#sheet").textContent = `@page { @top-left { content: "${running}"; font: bold 8pt sans-serif; } }`;
}

function drawView() {
  const hadFocus = find("#answer").contains(document.activeElement);
  view = viewOf(state);
  view.rows = sorted(view.rows, state.sort);
  for (const select of selects) select.disabled = Boolean(view.ignores?.includes(select.name));
  fill(find("#answer"), view.lead);
  const [rows, inView] = [view.rows.length, new Set(view.rows.map((row) => row.place)).size];
  const each = rows > inView ? `, in ${formatCount(rows)} rows: one for each ${view.each ?? "language group"}` : "";
  find("#view-title").textContent = view.title;
  find("#view-count").textContent = rows ? `${counted(inView, view.noun ?? ["place", "places"])}${each}.` : "There are no places in this view.";
  find("#view-notes").textContent = rows ? view.notes.filter(Boolean).join(" ") : "";
  find("#view").classList.toggle("empty", !rows);
  drawTable();
  find("#places").scrollTop = 0;
  drawMap();
  find("#save-map").hidden = !map;
  find("#save-shapes").hidden = !map || !view.has_own_shapes;
  view.drawMore?.();
  if (hadFocus) find("#places").focus();
}

function drawPlace(place, closed, isRedrawn) {
  const panel = find("#place");
  [panel.hidden, find("#places").hidden] = [!place, Boolean(place)];
  if (!place) return closed && (find(`#places [data-place="${CSS.escape(closed.code)}"] a`) ?? searchBox).focus();
  const buttons = [element("button", { onclick: () => print() }, "Print"), " ", element("button", { onclick: () => go({ place: "" }) }, "Close")];
  fill(panel, element("div", { class: "buttons" }, buttons), element("h2", { id: "place-name", tabindex: -1 }, place.name), detailsOf(place));
  // A script cannot measure the printed sheet, so the type shrinks by the count of characters, and more for each line's end.
  const printed = [...panel.querySelectorAll("p, li, tr")].filter((block) => !block.closest(".why, details"));
  panel.style.setProperty("--printed-size", Math.min(1, (5200 / d3.sum(printed, (block) => block.textContent.length + 50)) ** 0.75));
  if (isRedrawn) return;
  panel.scrollTop = 0;
  find("#place-name").focus({ preventScroll: true });
  (innerWidth < 1000 ? panel : find("#view")).scrollIntoView();
}

const pointAt = ({ target }) => markPlace(places.get(target.closest("tr")?.dataset.place));
let drawnWidth = innerWidth;
find("#places").addEventListener("pointerover", pointAt);
find("#places").addEventListener("focusin", pointAt);
find("#filters").onchange = ({ target }) => go({ [target.name]: target.value, ...(target.name !== "method" && { place: "" }) });
find("#print").onclick = () => print();
addEventListener("keydown", ({ key, target }) => key === "Escape" && state.place && target !== searchBox && go({ place: "" }));
addEventListener("popstate", draw);
addEventListener("beforeprint", () => drawTable(MOST_ROWS));
addEventListener("afterprint", () => drawTable());
addEventListener("resize", () => {
  if (innerWidth === drawnWidth || matchMedia("print").matches) return;
  drawnWidth = innerWidth;
  drawMap();
  markPlace(places.get(state.place));
});
draw();
document.body.dataset.ready = "true";
