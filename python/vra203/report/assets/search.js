// The one search. pages/places.py lists what can be found, the likeliest first, with every name that it goes by.

const MOST_MATCHES = 7;
const searchBox = find("[name=search]");
const fold = (text) => text.toLowerCase().normalize("NFKD").replace(/[\p{M}'’ʻ.]/gu, "").split(/[^\p{L}\p{N}]+/u).filter(Boolean).join(" ");
let [entries, matches, activeMatch] = [null, [], 0];

/** Unpacked at the first search, so that the page opens no slower for the cities. */
async function readEntries() {
  return (await inflate("index").json()).map(([label, code, names, others, where]) => (
    { label, code, where, names: names.map(fold), words: ` ${fold(`${label} ${names.join(" ")} ${others}`)}` }
  ));
}

/** Every word must begin a word of the entry. A whole name comes first, and a slip is allowed only where nothing fits. */
function search(all, typed) {
  // "City of Houston" is what the Bureau calls "Houston city". Failing that, any place of the name is offered.
  const ways = [typed, ...(facts.kind_first ? ["$2 $1", "$2"] : []).map((form) => typed.replace(new RegExp(facts.kind_first), form))];
  const slips = (word) => [...word].slice(1).map((_, at) => `${word.slice(0, at + 1)}.{0,2}${word.slice(at + 2)}`).join("|");
  const fitting = (text, pattern = (word) => word) => {
    const tests = text.split(" ").map((word) => new RegExp(` (${pattern(word)})`, "u"));
    return all.filter((entry) => tests.every((test) => test.test(entry.words)));
  };
  let [wanted, found] = [typed, []];
  for (const way of new Set(ways)) if (!found.length) [wanted, found] = [way, fitting(way)];
  if (!found.length) found = fitting(wanted, (word) => (/^\D{5,}$/.test(word) ? slips(word) : word));
  const named = (entry) => d3.max(entry.names, (name) => (`${wanted} `.startsWith(`${name} `) ? name.length : 0)) ?? 0;
  return d3.sort(found, (entry) => -named(entry)).slice(0, MOST_MATCHES);
}

async function suggest() {
  const all = await (entries ??= readEntries());
  const wanted = fold(searchBox.value.slice(0, 100));
  showMatches(wanted ? search(all, wanted) : [], 0);
  find("#no-match").textContent = wanted && !matches.length ? facts.no_match : "";
}

function showMatches(found, active) {
  [matches, activeMatch] = [found, active];
  const option = (entry, index) =>
    element("li", { id: `match-${index}`, role: "option", "aria-selected": index === active, onmousedown: (event) => event.preventDefault(), onclick: () => take(entry) },
      entry.label, entry.where && element("small", {}, entry.where));
  fill(find("#matches"), found.map(option));
  find("#matches").hidden = !found.length;
  d3.select(searchBox).attr("aria-expanded", found.length > 0).attr("aria-activedescendant", found.length ? `match-${active}` : null);
}

function take(entry) {
  searchBox.value = "";
  showMatches([], 0);
  go({ place: entry.code });
  if (entry.where) find("#place-name").after(paragraph(`${entry.label}: ${entry.where}`, "notice"));
}

searchBox.oninput = searchBox.onfocus = suggest;
searchBox.onblur = () => showMatches([], 0);
searchBox.onkeydown = async (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step && matches.length) {
    event.preventDefault();
    showMatches(matches, (activeMatch + step + matches.length) % matches.length);
  } else if (event.key === "Enter") {
    const active = activeMatch;
    await suggest();
    if (matches.length) take(matches[active] ?? matches[0]);
  }
};
