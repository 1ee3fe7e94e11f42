// The one map. It shades the places of the view's rows, each by the first entry of the legend that one of its rows has.

const PLAIN_FILL = "#f1f2f4";
const MARKED = "#c25e00";
const MOST_LABELS = 70;
const LEAST_WIDTH = 280;
const boundaries = await inflate("boundaries").json();
const featuresOf = (name) => topojson.feature(boundaries, boundaries.objects[name]).features.filter(({ id }) => id.slice(0, 2) in facts.postal_codes);
const layers = boundaries.objects ? { states: featuresOf("states"), counties: featuresOf("counties") } : boundaries;

// A town with no known point, such as a made-up one, stands on a spiral around the middle of its county.
for (const [code, towns] of d3.group(facts.places.filter((place) => place.county && !place.point), (town) => town.county)) {
  const county = layers.counties.find(({ id }) => `county:${id}` === code);
  const [x, y] = county ? d3.geoCentroid(county) : [];
  if (county) towns.forEach((town, at) => (town.point = [x + 0.04 * Math.sqrt(at + 1) * Math.cos(2.4 * at), y + 0.03 * Math.sqrt(at + 1) * Math.sin(2.4 * at)]));
}

const shapeIds = (place) => place?.shapes ?? [];
const zoom = d3.zoom().scaleExtent([1, 200]).filter((event) => (event.type === "wheel" ? event.ctrlKey : event.touches?.length !== 1 && !event.button));
let map = null;

/** Upright at the middle of what is shown. Points are projected one by one, so the winding of a ring does not matter. */
function fitted(features, isNation, width, height) {
  const whole = { type: "FeatureCollection", features };
  const corners = features.map((feature) => feature.geometry.coordinates.flat(3).slice(0, 2));
  const [longitude, latitude] = d3.geoCentroid({ type: "MultiPoint", coordinates: corners });
  const projection = (isNation ? d3.geoAlbersUsa() : d3.geoAzimuthalEqualArea().rotate([-longitude, -latitude])).scale(1000).translate([0, 0]);
  const path = d3.geoPath(d3.geoTransform({ point(...given) { const point = projection(given); if (point) this.stream.point(...point); } }));
  const [[left, top], [right, bottom]] = path.bounds(whole);
  const scale = Math.min((width - 24) / (right - left), (height - 24) / (bottom - top));
  const used = Math.min(height, Math.max(scale * (bottom - top) + 40, 0.62 * width));
  projection.scale(1000 * scale).translate([(width - scale * (left + right)) / 2, (used - scale * (top + bottom)) / 2]);
  return { projection, path, width, height: Math.round(used) };
}

function drawMap() {
  const { layer, states, legend, backdrop = () => undefined, shaded = view.rows, labels = [] } = view.map ?? {};
  const isInView = (feature) => !states || states.includes(feature.id.slice(0, 2));
  const features = (layers[layer] ?? []).filter(isInView);
  map = null;
  find("#map").hidden = !features.length || !view.rows.length;
  if (find("#map").hidden) return;
  const isNation = Boolean(layers.states) && (!states || states.length > 12 || (states.length > 1 && states.some((id) => ["02", "15"].includes(id))));
  const width = Math.max(find("#map").clientWidth, LEAST_WIDTH);
  map = { ...fitted(isNation ? layers.states : features, isNation, width, Math.min(1.1 * width, Math.max(innerHeight - 190, 380))), isNation };

  const order = Object.keys(legend);
  const byStrength = d3.sort(shaded.filter((row) => row.shade in legend), (row) => -order.indexOf(row.shade));
  const rowOf = new Map(byStrength.map((row) => [row.place, row]));
  const isDrawn = (place) => place.layer === layer;
  const byShape = new Map([...facts.places.filter(isDrawn), ...byStrength.map((row) => row.place).filter(isDrawn)].map((place) => [place.shapes[0], place]));
  const areas = features.map((feature) => {
    const place = byShape.get(feature.id);
    return { feature, place, row: rowOf.get(place), shade: rowOf.get(place)?.shade ?? backdrop(place), outline: map.path(feature) };
  });
  const towns = [...rowOf.values()].filter((row) => row.place.point).map((row) => ({ place: row.place, shade: row.shade }));
  map.areas = new Map(areas.map((area) => [area.feature.id, area]));

  const svg = (map.svg = d3.create("svg").attr("width", width).attr("height", map.height).attr("viewBox", [0, 0, width, map.height]));
  svg.attr("tabindex", 0).attr("role", "application").attr("font-family", "sans-serif");
  svg.attr("aria-label", "Map. The arrows step through the table's places, Enter opens one, plus and minus zoom, and Shift with an arrow pans.");
  const land = svg.append("g").attr("class", "land").attr("stroke-linejoin", "round");
  const paths = (name, data, outlineOf = (area) => area.outline) =>
    land.append("g").attr("class", name).selectAll("path").data(data).join("path").attr("d", outlineOf).attr("vector-effect", "non-scaling-stroke");
  const pointed = (marks) => marks.on("pointerenter", (_, { place }) => markPlace(place, true)).on("click", (_, { place }) => place && go({ place: place.code }));
  paths("outlines", layers.states?.filter((feature) => !isInView(feature)) ?? [], map.path).attr("fill", "none").attr("stroke", "#d5dae0");
  paths("areas", areas).attr("fill", (area) => legend[area.shade] ?? PLAIN_FILL).attr("stroke", "#b9c0c9").attr("stroke-width", 0.35).call(pointed);
  paths("outlines", areas.filter((area) => area.row?.is_unsure)).attr("fill", "url(#hatching)");
  paths("outlines", layers.states?.filter(isInView) ?? [], map.path).attr("fill", "none").attr("stroke", "#6b7580").attr("stroke-width", 0.7);
  map.marked = land.append("path").attr("class", "outlines").attr("fill", "none").attr("stroke", MARKED).attr("stroke-width", 2.5).attr("vector-effect", "non-scaling-stroke");
  svg.append("g").attr("class", "labels outlines").attr("text-anchor", "middle").attr("paint-order", "stroke").attr("stroke", "#fff").attr("stroke-width", 3).attr("stroke-linejoin", "round");
  svg.append("g").attr("class", "towns").selectAll("circle").data(towns).join("circle").attr("r", isNation ? 2.5 : 5)
    .attr("fill", (town) => legend[town.shade]).attr("stroke", "#fff").attr("stroke-width", 0.8).call(pointed);
  map.ring = svg.append("circle").attr("class", "ring outlines").attr("fill", "none").attr("stroke", MARKED).attr("stroke-width", 2.5);

  const inOrder = [...new Set(shaded.map((row) => row.place))].filter((place) => rowOf.has(place) && (place.point || isDrawn(place)));
  const ofStates = states?.length === 1 ? [] : (layers.states ?? []).filter(isInView);
  const clearOfData = { lifts: [0, 14, -14, 28, -28, 42, -42], avoids: inOrder.map(centreOf).filter(Boolean) };
  const clearOfDots = { lifts: [13.5, -13.5], avoids: towns.map((town) => centreOf(town.place)) };
  map.labels = [
    ...shaded.filter((row) => row.rank <= 10).map((row) => ({ text: row.rank, at: centreOf(row.place), weight: "bold", size: 13, lifts: [0, 7, -7, 14, -14] })),
    ...labels.map(([text, point]) => ({ text, at: map.projection(point), style: "italic", size: 12, lifts: [0, 9, -9, 16] })),
    ...ofStates.map((feature) => ({ text: facts.postal_codes[feature.id], at: map.path.centroid(feature), colour: "#55606d", size: isNation ? 10 : 13, ...(!isNation && clearOfData) })),
    ...(layers.states ? inOrder.slice(0, 400) : []).map((place) => ({ text: place.short, at: centreOf(place), ...(place.point && clearOfDots), least: isNation ? 4 : ofStates.length ? 2 : 1, size: 11 })),
  ].filter((label) => label.at);

  const used = new Set([...areas, ...towns].map((mark) => mark.shade));
  const entries = Object.entries(legend).filter(([label]) => used.has(label));
  if (areas.some((area) => area.row?.is_unsure)) entries.push(["Unsure", ["#7fb0e2", "url(#hatching)"]]);
  if (used.has(undefined)) entries.push(["Not in this view", PLAIN_FILL]);
  fill(find("#map .legend"), entries.map(([label, colour]) => element("li", {}, swatch(colour), label)));
  find("#map figcaption").textContent = `${view.map.caption}${towns.length ? " A dot is a town." : ""}`;
  fill(find("#map .drawing"), svg.node());
  zoom.extent([[0, 0], [width, map.height]]).translateExtent([[0, 0], [width, map.height]]);
  svg.call(zoom).on("keydown", pressOnMap).on("pointerleave", () => markPlace(places.get(state.place)));
  restoreZoom();
}

function centreOf(place) {
  const feature = map.areas.get(shapeIds(place)[0])?.feature;
  return place?.point ? map.projection(place.point) : feature && map.path.centroid(feature);
}

function sizeOf(place) {
  const feature = map.areas.get(shapeIds(place)[0])?.feature;
  return feature ? d3.max(d3.transpose(map.path.bounds(feature)), ([low, high]) => high - low) : 0;
}

/** Dots, words and hatching keep their size. A label is left out where an earlier one stands. */
function placeOverlays() {
  const transform = d3.zoomTransform(map.svg.node());
  map.svg.select(".land").attr("transform", transform);
  d3.select("#hatching").attr("patternTransform", `rotate(45) scale(${1 / transform.k})`);
  map.svg.selectAll(".towns circle").attr("transform", (town) => `translate(${transform.apply(centreOf(town.place))})`);
  map.ring.attr("r", map.centre && sizeOf(map.place) * transform.k < 24 ? 16 : 0).attr("transform", `translate(${transform.apply(map.centre ?? [0, 0])})`);
  const kept = [];
  for (const label of map.labels) {
    const [[x, y], half] = [transform.apply(label.at), 0.29 * label.size * String(label.text).length + 3];
    if (transform.k < (label.least ?? 1) || x < half || x > map.width - half || kept.length === MOST_LABELS) continue;
    const taken = [...kept, ...(label.avoids ?? []).map((point) => transform.apply(point)).map(([x, y]) => ({ x, y, half: 4 }))];
    const isClear = (at) => at > 8 && at < map.height - 8 && taken.every((other) => Math.abs(other.y - at) > 13 || Math.abs(other.x - x) > other.half + half);
    const at = (label.lifts ?? [0]).map((lift) => y - lift).find(isClear);
    if (at) kept.push({ ...label, x, y: at, half });
  }
  map.svg.select(".labels").selectAll("text").data(kept).join("text").text((label) => label.text).attr("x", (label) => label.x).attr("y", (label) => label.y + 4)
    .attr("fill", (label) => label.colour ?? "#1b2430").attr("font-size", (label) => label.size).attr("font-weight", (label) => label.weight).attr("font-style", (label) => label.style);
}

function markOnMap(place) {
  if (!map) return;
  Object.assign(map, { place, centre: centreOf(place) });
  map.marked.attr("d", shapeIds(place).map((id) => map.areas.get(id)?.outline).join(""));
  const shades = new Set(view.rows.filter((row) => row.place === place).map((row) => [row.group_name, row.shade].filter(Boolean).join(": ")));
  find("#map .readout").textContent = place ? [place.name, ...shades].join(" · ") : "";
  placeOverlays();
}

/** The address has the scale, and the centre as parts of the width and height. Without those, an open place is framed. */
function restoreZoom() {
  if (!map) return;
  const place = places.get(state.place);
  const [centre, size] = [centreOf(place), sizeOf(place)];
  const framing = centre ? [Math.min(Math.max(size ? 60 / size : 2, 1), 40), centre[0] / map.width, centre[1] / map.height] : [1, 0.5, 0.5];
  const given = state.zoom.split("_").map(Number);
  const [scale, x, y] = given.length === 3 && given[0] >= 1 && given.every(Number.isFinite) ? given : framing;
  map.isRestoring = true;
  map.svg.call(zoom.scaleTo, scale).call(zoom.translateTo, x * map.width, y * map.height);
  map.isRestoring = false;
}

zoom.on("zoom", placeOverlays).on("end", ({ transform }) => {
  const [x, y] = transform.invert([map.width / 2, map.height / 2]);
  const text = [transform.k, x / map.width, y / map.height].map((value) => +value.toFixed(4)).join("_");
  if (!map.isRestoring) note({ zoom: transform.k === 1 && !state.place ? "" : text });
});

const ZOOMS = { in: 2, "+": 2, "=": 2, out: 0.5, "-": 0.5, whole: 0 };
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function pressOnMap(event) {
  const [across, down] = ARROWS[event.key] ?? [];
  const step = -60 / d3.zoomTransform(map.svg.node()).k;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key in ZOOMS) map.svg.call(zoom.scaleBy, ZOOMS[event.key]);
  else if (event.key === "Enter" && map.place) go({ place: map.place.code });
  else if (across === undefined) return;
  else if (event.shiftKey) map.svg.call(zoom.translateBy, across * step, down * step);
  else {
    const all = [...new Set(view.rows.map((row) => row.place))];
    markPlace(all.at(Math.max(all.indexOf(map.place) + across + down, -1) % all.length), true);
    if (map.centre) map.svg.call(zoom.translateTo, ...map.centre);
  }
  event.preventDefault();
}

for (const button of document.querySelectorAll("#map .zoom button")) button.onclick = () => map.svg.call(zoom.scaleBy, ZOOMS[button.name]);
