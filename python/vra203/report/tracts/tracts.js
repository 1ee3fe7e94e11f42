// Draws one language's tracts or precincts, as a map and as a ranked list.

const facts = JSON.parse(document.querySelector("#facts").textContent);
const form = document.querySelector("#filters");
const figure = d3.select("#map");
const FILLS = ["#f3f6fa", "#c6dbef", "#7fb0e2", "#2f72bb", "#0b2f66"];
const UNSURE = "url(#unsure)";
const MARKED = "#c25e00";
const WIDTH = 660;

const count = (value) => (value === null ? "–" : value.toLocaleString("en-US"));
const percent = (value) => (value === null ? "–" : `${value.toFixed(2)}%`);
const withMargin = (format, value, margin) => format(value) + (margin === null ? "" : ` ± ${format(margin)}`);
const chance = (value) => ({ 0: "under 1%", 100: "over 99%" })[value] ?? `${value}%`;
const yesOrNo = (flag) => (flag ? "Yes" : "No");
const hasShapes = (kind) => Object.keys(facts.shapes[kind]).length > 0;

/** Each row is told the smallest part, such as half, that it is needed to reach. */
function rowsOf(kind, { code }) {
  const { holding_half, holding_four_fifths } = summaryOf(kind, code);
  const partOf = ({ rank }) => (rank === null ? undefined : rank <= holding_half ? "half" : rank <= holding_four_fifths ? "four fifths" : undefined);
  return facts.rows[kind].filter((row) => row.language_code === code).map((row) => ({ ...row, part: partOf(row) }));
}

const summaryOf = (kind, code) => facts.summaries.find((row) => row.kind === kind && row.language_code === code);

function readChoice() {
  const { kind, extent, language: code } = Object.fromEntries(new FormData(form));
  const language = { ...summaryOf(kind, code), code, name: summaryOf(kind, code).language_name };
  // Precincts from a table have no boundaries, so the map shows their tracts.
  const mapped = language.is_too_few ? undefined : [kind, "tracts"].find(hasShapes);
  return { kind, extent, language, mapped, rows: rowsOf(kind, language) };
}

function drawTable(container, layout, rows) {
  const table = container.html("").append("table");
  const columns = Object.entries(layout);
  const isNumber = ([title]) => !/^(Tract|Precincts?|Among|Designated|Interpreters)/.test(title);
  const headings = table.append("thead").append("tr").selectAll("th").data(columns).join("th");
  headings.attr("scope", "col").classed("number", isNumber).text(([title]) => title);
  const lines = table.append("tbody").selectAll("tr").data(rows).join("tr");
  const cells = lines.selectAll("td").data((row) => columns.map(([title, cell]) => [title, cell(row)])).join("td");
  cells.attr("data-label", ([title]) => title).classed("number", isNumber).text(([, text]) => text);
  return lines;
}

function drawList({ kind, extent, rows }) {
  const shown = rows.filter((row) => row.rank && (extent === "all" || row.part === "half" || row.part === extent));
  const unknown = rows.filter((row) => row.lep_citizens === null).map((row) => row.name);
  d3.select("#unknown").property("hidden", !unknown.length).select("p").text(unknown.join("; "));
  const layout = {
    [kind === "tracts" ? "Tract" : "Precinct"]: (row) => `${row.name}${row.is_unsure ? " (unsure)" : ""}`,
    Rank: (row) => row.rank,
    Citizens: (row) => withMargin(count, row.lep_citizens, row.margin),
    Share: (row) => percent(row.percent),
    "Running part": (row) => `${Math.round(100 * row.cumulative_share)}%`,
    ...(rows.some((row) => Number.isFinite(row.published)) && { Published: (row) => withMargin(count, row.published, row.published_margin) }),
  };
  drawTable(d3.select("#list"), layout, shown).classed("last", (row, index) => row.part !== shown[index + 1]?.part);
}

function drawMap({ mapped, language }) {
  for (const part of ["#map", "#save-map", "#save-shapes"]) d3.select(part).property("hidden", !mapped);
  if (!mapped) return;
  const rows = rowsOf(mapped, language).filter((row) => Object.hasOwn(facts.shapes[mapped], row.id));
  const shapeOf = (row) => facts.shapes[mapped][row.id];
  const all = { type: "GeometryCollection", geometries: rows.map(shapeOf) };
  // A county is small enough to draw flat, with its longitudes shortened to their length at its latitude.
  const [[, south], [, north]] = d3.geoPath().bounds(all);
  const shortening = Math.cos(((south + north) * Math.PI) / 360);
  const flat = (scale, left, top) =>
    d3.geoPath(d3.geoTransform({ point(x, y) { this.stream.point(scale * (shortening * (x > 0 ? x - 360 : x) - left), scale * (-y - top)); } }));
  const [[left, top], [right, bottom]] = flat(1, 0, 0).bounds(all);
  const scale = WIDTH / Math.max(right - left, bottom - top);
  const path = flat(scale, left, top);
  const height = Math.ceil(scale * (bottom - top));

  const highest = d3.quantile(rows, 0.97, (row) => row.percent) || 1;
  const steps = [8, 4, 2, 1].map((part) => +(highest / part / 1.25).toPrecision(1));
  const svg = d3.create("svg").attr("width", WIDTH).attr("height", height).attr("viewBox", [0, 0, WIDTH, height]);
  svg.attr("role", "img").attr("aria-label", `Map of the ${mapped}. The list has the same figures.`);
  const layer = (name, data) =>
    svg.append("g").attr("class", name).selectAll("path").data(data).join("path").attr("d", (row) => path(shapeOf(row)));
  layer("areas", rows)
    .attr("fill", (row) => (row.lep_citizens === null ? "#b8b0a0" : FILLS[d3.bisectRight(steps, row.percent ?? 0)]))
    .attr("stroke", "#aab2bb")
    .attr("stroke-width", 0.3)
    .on("click", (_, { id }) => {
      const lines = d3.selectAll("#list tbody tr").classed("chosen", (row) => row.id === id);
      lines.filter(".chosen").node()?.scrollIntoView({ block: "center" });
    })
    .append("title")
    .text((row) => `${row.name}: ${withMargin(count, row.lep_citizens, row.margin)}, ${percent(row.percent)}`);
  layer("marks unsure", rows.filter((row) => row.is_unsure)).attr("fill", UNSURE);
  layer("marks", rows.filter((row) => row.part === "half")).attr("fill", "none").attr("stroke", MARKED).attr("stroke-width", 0.8);
  figure.select(".drawing").html("").append(() => svg.node());

  const labels = FILLS.map((_, step) => (step === 0 ? `Under ${steps[0]}%` : step === steps.length ? `${steps.at(-1)}% or more` : `${steps[step - 1]} to ${steps[step]}%`));
  const entries = [...d3.zip(FILLS, labels), [UNSURE, "Unsure"], ["#b8b0a0", "No figure"], ["#fff", "Among those that hold half", MARKED]];
  const items = figure.select(".legend").html("").selectAll("li").data(entries).join("li");
  const swatches = items.append("svg").attr("class", "swatch").attr("width", 12).attr("height", 12).attr("viewBox", "0 0 12 12").attr("aria-hidden", true);
  swatches.append("rect").attr("width", 12).attr("height", 12).attr("fill", ([fill]) => fill).attr("stroke", (entry) => entry[2] ?? "#6b7580").attr("stroke-width", (entry) => (entry[2] ? 4 : 1));
  items.append("span").text(([, label]) => label);
  figure.select("figcaption").text(`The ${mapped} are shaded by these citizens' share of all adult citizens.`);
}

function draw() {
  const choice = readChoice();
  const [total, ...rest] = choice.language.lead;
  const answer = d3.select("#answer").html("");
  answer.append("strong").text(`${total} `);
  answer.append("span").text(rest.join(" "));
  drawList(choice);
  drawMap(choice);
}

const nameOfView = (kind, language) => fileName("limited-english", facts.credit.kind, facts.credit.years, facts.place, kind, language?.name);

function fieldsOf(kind, language) {
  return {
    [kind === "tracts" ? "Tract" : "Precinct"]: (row) => row.id,
    Language: () => language.name,
    Rank: (row) => row.rank,
    "LEP citizens": (row) => row.lep_citizens,
    "90% margin": (row) => row.margin,
    "Adult citizens": (row) => row.base_citizens,
    "Share in percent": (row) => row.percent,
    Unsure: (row) => yesOrNo(row.is_unsure),
    "Among those that hold": (row) => row.part,
    ...(kind === "tracts" && { Published: (row) => row.published, "Published margin": (row) => row.published_margin }),
  };
}

function saveShapes({ mapped, language }) {
  const fields = Object.entries(fieldsOf(mapped, language));
  const features = rowsOf(mapped, language).map((row) => ({
    type: "Feature",
    geometry: facts.shapes[mapped][row.id] ?? null,
    properties: { ...Object.fromEntries(fields.map(([name, cell]) => [name, cell(row) ?? null])), Kind: facts.credit.kind, Source: facts.credit.source },
  }));
  const text = JSON.stringify({ type: "FeatureCollection", features });
  saveFile(`${nameOfView(mapped, language)}.geojson`, new Blob([text], { type: "application/geo+json" }));
}

const DESIGNATIONS = {
  Tract: (row) => row.name ?? row.id,
  "Limited English": (row) => withMargin(percent, row.percent, row.margin),
  "Designated (3%)": (row) => yesOrNo(row.is_designated),
  "Chance of 3%": (row) => chance(row.chance),
  "Interpreters (20%)": (row) => yesOrNo(row.needs_interpreters),
  "Chance of 20%": (row) => chance(row.interpreter_chance),
  ...(facts.rows.precincts && { Precincts: (row) => row.precincts?.join("; ") }),
};

const onPress = (button, action) => d3.select(button).on("click", () => action(readChoice()));
onPress("#save-table", ({ kind, language, rows }) => saveTable(nameOfView(kind, language), fieldsOf(kind, language), rows, facts.credit));
onPress("#save-shapes", saveShapes);
onPress("#save-map", ({ mapped, language }) => {
  const title = `Citizens with limited English in ${facts.place}: ${language.name}`;
  saveMap(nameOfView(mapped, language), figure.node(), title, [figure.select("figcaption").text(), facts.caveat], facts.credit);
});
onPress("#save-designations", () =>
  saveTable(nameOfView("minnesota rule"), { "Tract code": (row) => row.id, ...DESIGNATIONS }, facts.designations, facts.credit),
);
onPress("#print", () => print());
drawTable(d3.select("#minnesota .scroll"), DESIGNATIONS, facts.designations);
form.addEventListener("input", draw);
draw();
document.body.dataset.ready = "true";
