// One place of a run, under its own laws whatever the view shows: the test that decides, now, next, and why.

const TEST_COLUMNS = Object.entries({ name: "Test", estimate: "Estimate", threshold: "Threshold", outcome: "Result" }).map(([field, title]) => ({ field, title }));
const resultColumns = (...first) => [...first, COLUMNS.result, COLUMNS.chance, { ...COLUMNS.lep_citizens, mark: null }, COLUMNS.lep_share];
const disclosure = (summary, isOpen, ...content) => element("details", { class: "group", open: isOpen ? "" : undefined }, element("summary", {}, summary), content);

function detailsOf(place) {
  const chosen = choiceOf(state);
  const federal = { rule: 0, method: facts.methods.findIndex(({ name }) => name === state.method) };
  const now = [element("h3", {}, "Now"), outlines(place.now), element("h3", {}, "Next")];
  if (!place.is_in_run) return [...now, outlines(place.why)];
  const all = findingsOf(place, federal).sort(byImportance);
  const matters = (row) => row.status <= NEAR_MISS || row.now === "Yes" || row.group === chosen.group;
  if (chosen.group && !all.some((row) => row.group === chosen.group)) all.push(finding(place, chosen.group, undefined, federal));
  const explained = all.filter((row) => row.reasoning.is_found);
  const absent = d3.groups(facts.groups.filter((group) => !explained.some((row) => row.group === group)), (group) => facts.reasonings[place.absent[Number(group.is_tested)]]);
  const isDirect = explained.length > 0 && explained.every((row) => row.cautions?.is_direct);
  return [
    outlines(place.openings[federal.method]),
    paragraph(`${facts.provenance} Method: ${facts.methods[federal.method][isDirect ? "direct_label" : "label"]}.`, "quiet"),
    ...now,
    element("div", { class: "next" }, all.some(matters) ? table(resultColumns(COLUMNS.group), all.filter(matters)) : outlines(place.why)),
    townsOf(place, federal),
    outlines(place.laws),
    whatIf(place, chosen),
    explained.length > 0 && element("div", { class: "why" },
      element("h3", {}, "Why"),
      paragraph(facts.rules[0].text, "quiet"),
      explained.map((row, index) => groupDetails(row, index === 0 || matters(row))),
      outlines(place.spoken),
      absent.map(([reasoning, groups]) => disclosure(`${counted(groups.length, ["group", "groups"])} with no figures: ${reasoning.label}`, false,
        paragraph(`For each: ${worded(reasoning.verdict)}`), paragraph(groups.map((group) => group.name).join("; "), "quiet")))),
    paragraph(facts.glossary, "quiet"),
  ];
}

function whatIf(place, chosen) {
  const { rules } = chosen;
  if (rules === facts.rules[0] || facts.laws.some((law) => law.rule_set === rules.name && law.states.includes(place.state))) return null;
  const rows = (rules.rows?.filter((row) => row.place === place) ?? findingsOf(place, chosen)).filter((row) => row.status <= NEAR_MISS);
  return rows.length > 0 && element("div", { class: "law what-if" }, paragraph(`${rules.what_if}. This is not the law here.`), table(resultColumns(COLUMNS.group), rows));
}

function groupDetails(row, isOpen) {
  const { verdict, tests, routes, notes, doubts } = row.reasoning;
  const sentences = (all, style) => element("ul", { class: style }, all.map((pieces) => element("li", {}, worded(pieces, row))));
  const testRows = tests.map((test) => Object.fromEntries(TEST_COLUMNS.map(({ field }, index) => [field, worded(test[index], row)])));
  const methods = facts.methods.map((own, method) => {
    const other = finding(row.place, row.group, row.domain, { rule: 0, method });
    return { ...other, method: other.cautions?.is_direct ? own.direct_label : own.label };
  });
  return disclosure([element("strong", {}, row.group_name), `: ${row.result}`], isOpen,
    paragraph(worded(verdict, row), "verdict"),
    [...doubts, ...(row.cautions?.texts ?? []).map((text) => `Warning: ${text}`)].map((text) => paragraph(text, "caution")),
    tests.length > 0 && table(TEST_COLUMNS, testRows),
    sentences(routes),
    sentences(notes, "quiet"),
    methods.length > 1 && tests.length > 0 && element("details", {}, element("summary", {}, "By every method"), table(resultColumns({ title: "Method", field: "method" }), methods)));
}

function townsOf(county, choice) {
  const towns = facts.places.filter((town) => town.is_in_run && town.county === county.code);
  const strongest = towns.map((town) => d3.least(findingsOf(town, choice), byImportance) ?? finding(town, undefined, undefined, choice)).sort(byImportance);
  const [near, far] = [true, false].map((isNear) => strongest.filter((row) => (row.status <= NEAR_MISS || row.now === "Yes") === isNear));
  const layout = [COLUMNS.place, COLUMNS.group, facts.has_list && COLUMNS.now, COLUMNS.result, COLUMNS.chance].filter(Boolean);
  return towns.length > 0 && [
    paragraph("The law applies to its towns. Each is shown with its strongest result."),
    near.length > 0 && table(layout, near),
    far.length > 0 && element("details", {}, element("summary", {}, `${counted(far.length, ["town", "towns"])} far from coverage`), table(layout, far)),
  ];
}
