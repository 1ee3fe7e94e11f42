// Filters the table, and draws its rows on the map. A county is a shape, and a town is a dot within its county.

const topology = JSON.parse(document.querySelector("#topology").textContent);
const featuresOf = (name) => topojson.feature(topology, topology.objects[name]).features;
const stateShapes = featuresOf("states");
const shapes = new Map([...stateShapes, ...featuresOf("counties")].map((feature) => [feature.id, feature]));
const pairs = [...document.querySelectorAll("#pairs tbody tr")].map((row) => ({ ...row.dataset, row }));
const form = document.querySelector("#choices");
const figure = d3.select("#change-map");

const [ADDED, DROPPED, KEPT] = ["#1f63b5", "#e06c00", "#c9ced6"];
const FOR_ONE_GROUP = { added: [ADDED, "Added"], dropped: [DROPPED, "Dropped"], kept: [KEPT, "Kept"] };
const FOR_ALL_GROUPS = {
  newly_covered: [ADDED, "Newly covered"],
  no_longer_covered: [DROPPED, "No longer covered"],
  groups_changed: ["#c9a0dc", "Still covered, with a change of groups"],
  unchanged: [KEPT, "Covered as before"],
};

function drawMap(chosen, { state, group }) {
  const styles = group ? FOR_ONE_GROUP : FOR_ALL_GROUPS;
  const places = d3.groups(chosen, (pair) => pair.place).map(([, rows]) => ({
    ...rows[0],
    fill: styles[group ? rows[0].change : rows[0].overall][0],
    title: `${rows[0].name}: ${rows.map((pair) => `${pair.group} ${pair.change}`).join("; ")}`,
  }));
  const local = places.filter((place) => place.level === "county" || place.level === "mcd");
  const drawn = local.filter((place) => shapes.has(place.shape));
  const inView = state ? stateShapes.filter((shape) => shape.id === state) : stateShapes;
  // The boundaries are already projected, so they are only fitted to the frame.
  const frame = d3.geoIdentity().fitExtent([[8, 8], [967, 552]], { type: "FeatureCollection", features: inView });
  const path = d3.geoPath(frame);
  const svg = figure.select("svg");
  svg.selectChildren().remove();
  const layer = (name, data, tag) => svg.append("g").attr("class", name).selectAll(tag).data(data).join(tag);
  const paint = (marks) => marks.attr("fill", (place) => place.fill).append("title").text((place) => place.title);

  if (state) {
    const within = featuresOf("counties").filter((shape) => shape.id.startsWith(state));
    layer("outlines", within, "path").attr("d", path).attr("fill", "none").attr("stroke", "#d5dae0");
  }
  // Where two places share a shape, one that changed is drawn last.
  const counties = d3.sort(drawn.filter((place) => place.level === "county"), (place) => place.fill !== KEPT);
  layer("counties", counties, "path")
    .attr("d", (place) => path(shapes.get(place.shape)))
    .attr("stroke", "#fff")
    .attr("stroke-width", 0.5)
    .call(paint);
  layer("borders", inView, "path").attr("d", path).attr("fill", "none").attr("stroke", "#6b7580").attr("stroke-width", 0.6);

  const towns = drawn.filter((place) => place.level === "mcd");
  const radius = state ? 7 : 2.6;
  for (const [shape, neighbours] of d3.group(towns, (town) => town.shape)) {
    const [x, y] = path.centroid(shapes.get(shape));
    // A sunflower's spiral keeps any number of dots close together and apart.
    neighbours.forEach((town, index) => {
      const distance = neighbours.length > 1 ? 1.3 * radius * Math.sqrt(index + 0.5) : 0;
      Object.assign(town, { x: x + distance * Math.cos(2.4 * index), y: y + distance * Math.sin(2.4 * index) });
    });
  }
  layer("towns", d3.sort(towns, (town) => town.fill !== KEPT), "circle")
    .attr("cx", (town) => town.x)
    .attr("cy", (town) => town.y)
    .attr("r", radius)
    .attr("stroke", "#1b2430")
    .attr("stroke-width", 0.4)
    .call(paint);

  const entries = figure.select(".legend").selectAll("li").data(Object.values(styles)).join("li").text(([, label]) => label);
  entries.append("span").lower().style("background", ([fill]) => fill);
  const lost = local.filter((place) => !shapes.has(place.shape));
  const caption = [
    towns.length && "A dot is a town. It stands near the middle of its county, and not where the town is.",
    places.length > local.length && "Whole states and tribal areas are in the table only.",
    lost.length && `Not on the map: ${lost.map((place) => place.name).join("; ")}.`,
  ];
  figure.select("figcaption").text(caption.filter(Boolean).join(" "));
}

function show() {
  const choice = Object.fromEntries(new FormData(form));
  const chosen = pairs.filter(
    (pair) => (!choice.state || pair.state === choice.state) && (!choice.group || pair.group === choice.group),
  );
  const shown = new Set(chosen.filter((pair) => choice.show.split(" ").includes(pair.change)));
  for (const pair of pairs) pair.row.hidden = !shown.has(pair);
  const isTribal = choice.state === "tribal";
  const counted = chosen.filter((pair) => isTribal || pair.level === "county" || pair.level === "mcd");
  const counts = Object.keys(FOR_ONE_GROUP).map((change) => `${counted.filter((pair) => pair.change === change).length} ${change}`);
  document.querySelector("#tally").textContent =
    `Pairs of a ${isTribal ? "tribal area" : "county or town"} and a group: ${counts.join(", ")}.` +
    (shown.size ? "" : " No row fits these choices.");
  figure.attr("hidden", isTribal ? "" : null);
  if (!isTribal) drawMap(chosen, choice);
}

form.addEventListener("change", show);
show();
document.body.dataset.ready = "";
