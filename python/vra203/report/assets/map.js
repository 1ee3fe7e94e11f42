// The map of the rows in view. A county takes the strongest result among its groups, and a town is a dot within its county.

const featuresOf = (name) => topojson.feature(topology, topology.objects[name]).features;
const stateShapes = featuresOf("states");
const shapesById = new Map([...stateShapes, ...featuresOf("counties")].map((feature) => [feature.id, feature]));
const CHANCE_STEPS = [10, 34, 67, 90];
const CHANCE_FILLS = ["#e0e4e9", "#bcd5ef", "#7fb0e2", "#2f72bb", "#0b2f66"];
const CHANCE_LABELS = ["Under 10%", "10 to 33%", "34 to 66%", "67 to 89%", "90% or more"];
const NO_CHANCE = ["url(#dots)", "Carried forward, or no chance computed"];
// In the order in which one change hides another in the same place.
const CHANGE_FILLS = { gains: "#0b2f66", loses: "#a63a00", keeps: "#9aa3ad" };
const OTHER_FILL = "#eef0f3";
const OUTSIDE_FILL = "#fff";
const MOST_NAMED_IN_PICTURE = 25;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

function shapeId(area) {
  if (!hasJurisdictions) return area.level === "state" ? area.id : null;
  return area.shape;
}

/** Each shading gives a place's findings a rank in the legend, a fill, a label, and the finding that decided them. */
const SHADINGS = {
  status(rows) {
    const best = d3.least(rows, byImportance);
    return { best, rank: best.status, fill: STATUS_FILLS[best.status], label: best.label };
  },
  chance(rows) {
    const best = d3.greatest(rows, (row) => row.chance ?? (isCovered(row) ? 101 : -1));
    if (best.status >= NO_DETERMINATION) return SHADINGS.status(rows);
    const step = d3.bisectRight(CHANCE_STEPS, best.chance ?? 0);
    const [fill, label] = best.hasRow && best.chance === null ? NO_CHANCE : [CHANCE_FILLS[step], CHANCE_LABELS[step]];
    return { best, rank: fill === NO_CHANCE[0] ? 0.5 : -step, fill, label };
  },
  change(rows) {
    const order = Object.keys(CHANGE_FILLS);
    const best = d3.least(rows.filter((row) => row.change), (row) => order.indexOf(row.change));
    if (best) return { best, rank: order.indexOf(best.change) - order.length, fill: CHANGE_FILLS[best.change], label: facts.change_labels[best.change] };
    return rows.some((row) => row.status === CARRIED || row.status >= NO_DETERMINATION) ? SHADINGS.status(rows) : null;
  },
};

function mapMarks(findings, choice) {
  const byArea = d3.group(findings.filter((finding) => shapesById.has(shapeId(finding.area))), (finding) => finding.area);
  const marks = [...byArea].map(([area, rows]) => {
    // What could not be tested must not pass for a place that is merely outside the view.
    const isUntested = rows.every((row) => row.status >= NO_DETERMINATION);
    const shown = isUntested ? rows : rows.filter(SHOWN[choice.show]);
    const shading = shown.length ? SHADINGS[choice.shade](shown) : null;
    const other = { rank: 99, fill: OTHER_FILL, label: "Other places" };
    const mark = { area, shape: shapesById.get(shapeId(area)), isInView: shading !== null && !isUntested, ...(shading ?? other) };
    return { ...mark, title: area.name + (shading ? `: ${mark.label}${mark.best.name ? ` (${mark.best.name})` : ""}` : "") };
  });
  const towns = marks.filter((mark) => mark.area.level === "mcd");
  const withTowns = new Set(towns.map((mark) => mark.shape));
  const counties = d3.groups(marks.filter((mark) => mark.area.level !== "mcd" && !withTowns.has(mark.shape)), (mark) => mark.shape);
  const grounds = [...withTowns].map((shape) => {
    const area = areasByCode.get(`county:${towns.find((mark) => mark.shape === shape).area.county}`);
    return { shape, area, rank: 99, fill: OTHER_FILL, label: "Other places", title: area?.name };
  });
  // Whole states go underneath their counties.
  const cells = d3.sort([...grounds, ...counties.map(([, alike]) => d3.least(alike, (mark) => mark.rank))], (cell) => cell.shape.id.length);
  return { cells, dots: towns.filter((mark) => mark.isInView && (mark.best.status !== NOT_COVERED || mark.best.change)) };
}

/** A sunflower spiral around each county's centre, in pixels, since the page has no boundaries of towns. */
function spreadDots(dots, radius) {
  return d3.groups(dots, (dot) => dot.shape).flatMap(([, alike]) =>
    d3.sort(alike, (dot) => dot.rank).map((dot, index) => {
      const distance = index ? 1.35 * radius * Math.sqrt(index + 1.5) : 0;
      return { ...dot, dx: distance * Math.cos(index * GOLDEN_ANGLE), dy: distance * Math.sin(index * GOLDEN_ANGLE) };
    }),
  );
}

function mapLegend(marks, choice, hasCoveredState) {
  const entries = new Map(d3.sort(marks, (mark) => mark.rank).map((mark) => [mark.label, mark.fill]));
  const items = [...entries].map(([label, fill]) => element("li", {}, swatch(fill), label));
  if (hasCoveredState) items.push(element("li", {}, swatch(OUTSIDE_FILL, "#000", 5), "Covered state"));
  if (!choice.states && facts.states.length < stateShapes.length)
    items.push(element("li", {}, swatch(OUTSIDE_FILL), "Not in the input"));
  return items;
}

function mapNotes(findings) {
  const areas = [...new Set(findings.map((finding) => finding.area))].filter((area) => area.is_jurisdiction);
  const lost = areas.filter((area) => !shapesById.has(area.shape));
  const borrowed = areas.filter((area) => area.shape?.length === 5 && area.shape !== area.county);
  const names = (list) =>
    list
      .slice(0, 4)
      .map((area) => area.name)
      .join("; ") + (list.length > 4 ? `; and ${list.length - 4} more` : "");
  return [
    areas.some((area) => area.level === "mcd") &&
      "Where towns are the jurisdictions, each is a dot near the middle of its county, and not at its true place.",
    findings.some((finding) => finding.area.shape?.length === 2) &&
      "Connecticut's planning regions are drawn as one shape.",
    borrowed.length && `Drawn with the boundary of another year: ${names(borrowed)}.`,
    lost.length && `In the table but not on the map: ${names(lost)}.`,
  ].filter(Boolean);
}

function drawMap(findings, choice) {
  const { cells, dots } = mapMarks(findings, choice);
  const inView = (choice.states ?? facts.states).map((state) => shapesById.get(state.id));
  const [[left], [right]] = d3.geoPath().bounds({ type: "FeatureCollection", features: inView });
  const isRegional = right - left < (topology.bbox[2] - topology.bbox[0]) / 2;
  const coveredStates = findings.filter((row) => row.area.level === "state" && isCovered(row) && SHOWN[choice.show](row));
  const container = find("#map .drawing");
  const width = widthOf(container);
  const height = Math.min(0.66 * width, 480);
  // The boundaries are already projected, so they are only fitted to the frame.
  const frame = { type: "FeatureCollection", features: isRegional ? inView : stateShapes };
  const path = d3.geoPath(d3.geoIdentity().fitExtent([[6, 6], [width - 6, height - 6]], frame));
  const svg = d3.create("svg").attr("width", width).attr("height", height).attr("viewBox", [0, 0, width, height]);
  svg.attr("role", "img").attr("aria-label", "Map of the results. The table lists the same places.");
  const layer = (name, data, tag) => svg.append("g").attr("class", name).selectAll(tag).data(data).join(tag);
  const paint = (marks) =>
    marks
      .attr("fill", (mark) => mark.fill)
      .on("click", (_, mark) => mark.area && openPlace(mark.area, choice.group))
      .append("title")
      .text((mark) => mark.title);
  const outlines = (shapes, stroke, strokeWidth) =>
    layer("outlines", shapes, "path").attr("d", path).attr("fill", "none").attr("stroke", stroke).attr("stroke-width", strokeWidth);

  const areas = layer("areas", cells, "path").attr("d", (cell) => path(cell.shape));
  paint(areas.attr("stroke", "#aab2bb").attr("stroke-width", cells.length > 600 ? 0.15 : 0.4));
  outlines(choice.states ? inView : stateShapes, "#6b7580", 0.6);
  outlines(coveredStates.map((finding) => shapesById.get(finding.area.id)), "#000", 2);
  const radius = inView.length === 1 ? 4.5 : isRegional ? 3 : 2;
  const towns = layer("towns", spreadDots(dots, radius), "circle").attr("r", radius).attr("stroke", "#1b2430").attr("stroke-width", 0.5);
  paint(towns.attr("cx", (dot) => path.centroid(dot.shape)[0] + dot.dx).attr("cy", (dot) => path.centroid(dot.shape)[1] + dot.dy));

  container.replaceChildren(svg.node());
  find("#map .legend").replaceChildren(...mapLegend([...cells, ...dots], choice, coveredStates.length > 0));
  find("#map figcaption").textContent = ["Select a place, here or in the table, for the reason.", ...mapNotes(findings)].join(" ");
}

function saveShownMap(choice) {
  const law = choice.law?.title ?? (choice.rules === facts.rules[0] ? "the federal law" : choice.rules.description);
  const subject = facts.run.is_forecast ? "Forecast of language coverage" : "Language coverage";
  const title = `${subject} under ${law}${choice.state && !choice.law ? ` in ${choice.state.name}` : ""}`;
  const view = [choice.group?.label, filters.elements.show.selectedOptions[0].text].filter(Boolean).join(", ");
  const since = choice.shade === "change" ? ` Change is since ${facts.since}.` : "";
  const { cells, dots } = mapMarks(chosenFindings, choice);
  const marks = d3.sort([...cells.filter((cell) => cell.isInView), ...dots], (mark) => mark.rank);
  // A picture cannot be pointed at, so a few places are named under it.
  const names = d3
    .groups(marks.length <= MOST_NAMED_IN_PICTURE ? marks : [], (mark) => mark.label)
    .map(([label, alike]) => `${label}: ${alike.map((mark) => localName(mark.area)).join(", ")}.`);
  const notes = [...names, `Shown: ${view}.${since}`, ...mapNotes(chosenFindings)];
  return saveMap(nameOfView(choice), find("#map"), title, notes, facts.credit);
}
