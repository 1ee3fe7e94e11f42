// A page whose rows and words all come ready: the precincts, the changes, and the list in force.

for (const row of facts.rows) row.place = places.get(row.place);

/** A row holds the value, or the values, under which each filter shows it. A filter at "" shows all. */
const rowsUnder = (choices) =>
  facts.rows.filter((row) => selects.every(({ name }) => !choices[name] || !(name in row) || [row[name]].flat().includes(choices[name])));

const isBarred = () => false;

function viewOf(choices) {
  const own = { ...facts.view, ...facts.views[facts.view_by.map((name) => choices[name]).join("|")] };
  const chosen = selects.filter(({ name }) => choices[name] && !own.ignores?.includes(name)).map(({ name }) => labelOf(name).replace(/^– /, ""));
  const [first, ...rest] = own.lead;
  return {
    ...own,
    title: `${facts.subject}${chosen.length ? ": " : ""}${chosen.join(", ")}`,
    lead: [paragraph(first, "lead"), own.tiles && tiles(own.tiles), rest.map((text) => paragraph(text))],
    rows: rowsUnder(choices),
    map: own.map && { ...own.map, states: choices.state ? [choices.state] : own.map.states, ...(own.map.of && { shaded: rowsUnder({ ...choices, ...own.map.of }) }) },
  };
}

function detailsOf(place) {
  const rows = facts.rows.filter((row) => row.place === place && !row.is_apart);
  return [outlines(place.opening), facts.place_columns && rows.length > 0 && table(facts.place_columns, rows), outlines(place.now)];
}
