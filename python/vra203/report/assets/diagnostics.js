// The intervals of the closest calls, and Figures 3 to 8 of Slud, Ashmead, Joyce and Wright (2018).

const emptyNote = (text) => paragraph(text, "quiet");
const titled = (title, ...content) => element("figure", {}, element("figcaption", {}, title), ...content);

/** Plot labels each group of marks, which is not allowed of an element with no role. The chart's own label is enough. */
function chart(options) {
  const drawn = Plot.plot(options);
  for (const group of drawn.querySelectorAll("g[aria-label]")) group.removeAttribute("aria-label");
  drawn.setAttribute("role", "img");
  return drawn;
}

const CLOSE_CALLS_DRAWN = 15;

function drawCloseCalls(close, { rules }) {
  const width = Math.min(find("main").clientWidth - 48, 640);
  const figures = rules.tests.map(({ name, title, column, threshold }) => {
    const all = d3.sort(close.filter((row) => row.deciding_test === name && row[column] !== null), (row) => Math.abs(row.chance - 50));
    const rows = d3.sort(all.slice(0, CLOSE_CALLS_DRAWN), (row) => -row.chance);
    const [y, margin, { format, title: label }] = [(_, index) => index, (row) => row[`${column}_margin`], COLUMNS[column]];
    return rows.length > 0 && titled(`${title} (${all.length > rows.length ? `the ${rows.length} closest of ` : ""}${all.length})`, chart({
      width,
      height: 50 + 36 * rows.length,
      marginLeft: 12,
      marginBottom: 42,
      style: { fontSize: "12px" },
      ariaLabel: `${title}: 90% intervals. The table has the same figures.`,
      x: { label, tickFormat: format === "count" ? "~s" : (percent) => `${percent}%`, ticks: 5, grid: true, nice: true },
      y: { type: "band", domain: d3.range(rows.length), axis: null },
      marks: [
        Plot.ruleX([threshold], GUIDE),
        Plot.ruleY(rows, { y, dy: 7, x1: (row) => Math.max(0, row[column] - margin(row)), x2: (row) => row[column] + margin(row), stroke: DOT.fill, strokeWidth: 2 }),
        Plot.dot(rows, { y, dy: 7, x: column, r: 3.5, fill: DOT.fill }),
        Plot.text(rows, { y, dy: -7, frameAnchor: "left", lineWidth: width / 12.5, textOverflow: "ellipsis-middle", stroke: "#fff", fill: "currentColor",
          text: (row) => `${row.place.name} · ${row.group_name} · chance ${FORMATS.chance(row.chance)}` }),
      ],
    }));
  });
  find("#close-calls").hidden = !figures.some(Boolean);
  fill(find("#close-calls .drawing"), figures);
}

const PANEL = { width: 420, height: 280, marginLeft: 48, marginBottom: 38, grid: true, style: { fontSize: "12px" } };
const DOT = { r: 2, fill: "#0b2f66", fillOpacity: 0.45 };
const GUIDE = { stroke: "#c25e00", strokeDasharray: "4 3" };
const percentAxis = (label) => ({ label, tickFormat: d3.format("~%") });
const sampleAxis = { type: "log", label: "Sampled adults", ticks: 4 };

function residualModels() {
  const rate = (name, index) =>
    columns[`residual_${name}`][index] === ABSENT ? NaN : columns[`residual_${name}`][index] / 1000;
  const rows = Array.from(columns.residual_sample_size, (size, index) => ({
    model:
      facts.groups[columns.residual_group_index[index]].name +
      (columns.residual_is_tribal[index] ? ", in tribal areas" : ""),
    size,
    citizenship: { direct: rate("direct_citizenship", index), mean: rate("mean_citizenship", index) },
    lep: { direct: rate("direct_lep", index), mean: rate("mean_lep", index) },
  }));
  return d3.group(rows, (row) => row.model);
}

function panel(title, options) {
  return titled(title, chart({ ...PANEL, ariaLabel: title, ...options }));
}

function diagonal(limit) {
  return Plot.line(
    [
      [0, 0],
      [limit, limit],
    ],
    GUIDE,
  );
}

function residualPanels(rows) {
  // With no citizen sampled there is no LEP rate, and no LEP citizen among the adults.
  const amongAdults = (kind) => (row) => row.citizenship[kind] * (row.lep[kind] || 0);
  const domain = [0, d3.max(rows, (row) => Math.max(amongAdults("direct")(row), amongAdults("mean")(row)))];
  const kinds = Object.entries({ direct: "direct", mean: "regression" });
  const rates = Object.entries({ citizenship: "Citizens among adults", lep: "Limited English among citizens" });
  return [
    ...kinds.map(([kind, name]) =>
      panel(`Figure 3. Citizens with limited English among adults: ${name}`, {
        x: sampleAxis,
        y: { ...percentAxis(null), domain },
        marks: [Plot.dot(rows, { ...DOT, x: "size", y: amongAdults(kind) })],
      }),
    ),
    ...rates.map(([rate, name]) =>
      panel(`Figure 4. ${name}`, {
        x: percentAxis("Direct"),
        y: percentAxis("Regression"),
        marks: [Plot.dot(rows, { ...DOT, x: (row) => row[rate].direct, y: (row) => row[rate].mean }), diagonal(1)],
      }),
    ),
    ...rates.map(([rate, name]) =>
      panel(`Figure 5. ${name}`, {
        x: sampleAxis,
        y: percentAxis("Direct less regression"),
        marks: [
          Plot.dot(rows, { ...DOT, x: "size", y: (row) => row[rate].direct - row[rate].mean }),
          Plot.ruleY([0], GUIDE),
        ],
      }),
    ),
  ];
}

function drawResiduals() {
  const models = residualModels();
  const select = find("#residual-model");
  select.parentElement.hidden = !models.size;
  if (!models.size)
    return find("#residuals").replaceChildren(
      emptyNote("This run has no Dirichlet-multinomial model with such areas."),
    );
  select.replaceChildren(
    ...Array.from(models, ([name, rows]) => new Option(`${name} (${counted(rows.length, ["area", "areas"])})`, name)),
  );
  select.onchange = () => find("#residuals").replaceChildren(...residualPanels(models.get(select.value)));
  select.onchange();
}

function drawLackOfFit() {
  const titles = { jurisdiction: "Figure 6. Jurisdictions or PUMAs", tribal_area: "Figure 7. Tribal areas" };
  const panels = Object.entries(titles).flatMap(([kind, title]) => {
    const rows = d3.sort(
      facts.lack_of_fit.filter((row) => row.area_kind === kind),
      (row) => row.family === "aian",
    );
    if (!rows.length) return [];
    const dots = (isOutside, style) =>
      Plot.dot(
        rows.filter((row) => row.shows_lack_of_fit === isOutside),
        { x: "quantile", y: "lmg_name", ...style },
      );
    return panel(title, {
      height: 55 + 15 * rows.length,
      marginLeft: 170,
      marginTop: 10,
      x: { domain: [0, 1], label: "Bootstrap quantile", ticks: 4, inset: 6 },
      y: { domain: rows.map((row) => row.lmg_name), axis: null },
      marks: [
        Plot.axisY({ label: null, lineWidth: 11.5, textOverflow: "ellipsis" }),
        Plot.ruleX([0.025, 0.975], GUIDE),
        dots(false, { fill: "#0b2f66" }),
        dots(true, { symbol: "times", r: 4.5, strokeWidth: 2 }),
      ],
    });
  });
  find("#lack-of-fit").replaceChildren(...panels);
}

function drawErrors() {
  const rows = facts.errors;
  if (!rows.length)
    return find("#errors").replaceChildren(
      emptyNote(
        "No modelled estimate has a direct 90% interval that holds the threshold, or the run lacks one of the two.",
      ),
    );
  const gains = rows.filter((row) => row.modelled < row.direct).length;
  find("#errors").replaceChildren(
    element(
      "p",
      {},
      `Estimates whose direct 90% interval holds the federal share threshold. The model has the smaller error, below the line, in ${formatCount(gains)} of ${formatCount(rows.length)}.`,
    ),
    panel("Figure 8. Error of the share with limited English", {
      x: { ...percentAxis("Direct standard error"), type: "sqrt", ticks: 5 },
      y: { ...percentAxis("Model's root mean squared error"), type: "sqrt", ticks: 5 },
      marks: [
        Plot.dot(rows, { ...DOT, r: 2.5, x: "direct", y: "modelled", title: "name" }),
        diagonal(d3.max(rows, (row) => Math.max(row.direct, row.modelled))),
      ],
    }),
  );
}

// Tens of thousands of dots can wait until someone asks for them.
find("#diagnostics").addEventListener("toggle", () => {
  drawResiduals();
  drawLackOfFit();
  drawErrors();
  for (const part of document.querySelectorAll(".diagnostic")) part.hidden = !part.querySelector("svg, table");
}, { once: true });
