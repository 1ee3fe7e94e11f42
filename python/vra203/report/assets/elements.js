// The page's data, and building blocks. Text reaches the page only as text nodes, so a name can never become markup.

function inflate(name) {
  const text = atob(document.getElementById(`packed-${name}`).textContent);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate")));
}

const facts = await inflate("facts").json();
const places = new Map(facts.places.map((place) => [place.code, place]));
const find = (selector) => document.querySelector(selector);

function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.flat(2).filter((child) => child || child === 0));
  return node;
}

const fill = (node, ...children) => node.replaceChildren(...children.flat(2).filter(Boolean));
const paragraph = (text, style) => text && element("p", { class: style }, text);
const formatCount = (count) => count.toLocaleString("en-US");
const counted = (count, [one, many]) => `${formatCount(count)} ${count === 1 ? one : many}`;
const FORMATS = {
  count: formatCount,
  percent: (percent) => `${percent.toFixed(2)}%`,
  whole: (percent) => `${percent}%`,
  chance: (percent) => ({ 0: "under 1%", 100: "over 99%" })[percent] ?? `${percent}%`,
};

function swatch(colour) {
  const svg = d3.create("svg").attr("class", "swatch").attr("viewBox", "0 0 12 12").attr("width", 12).attr("height", 12);
  for (const layer of [colour].flat()) svg.append("rect").attr("width", 12).attr("height", 12).attr("fill", layer.replace("#hatching", "#hatching-key")).attr("stroke", "#6b7580");
  return svg.attr("aria-hidden", true).node();
}

/** A link to another state of the view, which also works in a new tab. */
function link(changes, content, style) {
  const onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(changes);
  };
  return element("a", { href: addressOf(changes), class: style, onclick }, content);
}

/** Each has a `number`, a `label` and a `note`, and `opens` the rows that it counts. */
function tiles(all) {
  const tile = ({ number, label, note, opens }) =>
    link({ ...opens, place: "" }, [element("strong", {}, formatCount(number)), ` ${label}`, element("small", {}, note)], "tile");
  return element("div", { class: "tiles" }, all.filter(Boolean).map(tile));
}

/** A text is its style, a statement, and the points under that. */
function outline([style, first, ...points]) {
  if (style === "heading") return element("h3", {}, first);
  return element("div", { class: style }, paragraph(first), points.length > 0 && element("ul", {}, points.map((text) => element("li", {}, text))));
}

const outlines = (numbers = []) => numbers.map((number) => outline(facts.texts[number]));
