// The first screen: how many places are covered, who gains and who loses, and the list of each state's own law.

const GROUPS_NAMED = 8;
const STATES_NAMED = 4;
const CHANGES_NAMED = 3;
const LAWS_IN_FULL = 2;
// The view of the table that lists each change.
const CHANGE_VIEWS = { gains: "new", loses: "losing" };

function drawAnswer(findings, choice) {
  // A state's own law has a card beside the federal one, whichever of the two the table shows.
  const federal = { ...choice, rule: 0, languageRule: undefined, rules: facts.rules[0], states: choice.state && [choice.state] };
  const card = choice.law ? countCard(findingsFor(federal), federal) : countCard(findings, choice);
  const laws = facts.state_laws.filter((law) => !choice.state || law.states.includes(choice.state.id));
  const cards = laws.length > LAWS_IN_FULL ? [lawIndex(laws, choice)] : laws.map((law) => lawCard(law, choice));
  const isLawFirst = facts.states.length === 1 && laws.some((law) => law.is_in_force && law.is_tested);
  find("#answer").replaceChildren(...(isLawFirst ? [...cards, card] : [card, ...cards]));
  find("#rule").textContent = describeRule(choice.rules);
}

/** The rows of `headline_counts` for the chosen states. */
function headlinesOf(choice) {
  const isChosenMethod = (row) => choice.languageRule || row.method === facts.methods[choice.method].name;
  const isChosenState = (row) => !choice.states || choice.states.some(({ id }) => id === row.state_fips);
  return facts.headlines.filter((row) => row.rule_set === choice.rules.rule_set && isChosenMethod(row) && isChosenState(row));
}

function countCard(findings, choice) {
  const headlines = headlinesOf(choice);
  const sum = (name, group = choice.group?.name ?? null) => d3.sum(headlines, (row) => (row.minority_name === group ? row[name] : 0));
  const [places, untested, expected] = [sum("places", null), sum("untested", null), sum("covered_next")];
  const levels = new Set(headlines.flatMap((row) => row.area_levels));
  const kinds = Object.entries({ county: "counties", mcd: "towns" }).filter(([level]) => levels.has(level));
  const where = choice.state ? ` in ${choice.state.name}` : "";
  const are = (count) => (count === 1 ? "is" : "are");
  const voters = choice.group ? ` for ${choice.group.label} voters` : "";
  const hasList = headlines.some((row) => row.covered_now !== null);
  let lead = [
    element("strong", {}, `${formatCount(expected)} of ${formatCount(places)} ${kinds.map(([, name]) => name).join(" and ")}`),
    `${where} ${are(expected)}${facts.run.is_forecast ? " expected to be" : ""} covered${voters}`,
    hasList ? `, against ${formatCount(sum("covered_now"))} on the list in force. ` : ". ",
  ];
  const having = (status) => findings.filter((finding) => finding.area.is_jurisdiction && finding.status === status);
  const doubts = [
    having(CLOSE_CALL).length && counted(having(CLOSE_CALL).length, "close call"),
    having(NEAR_MISS).length && counted(having(NEAR_MISS).length, "near miss", "near misses"),
  ].filter(Boolean);
  if (doubts.length && !choice.languageRule)
    lead.push(element("a", { href: "#close-calls" }, doubts.join(" and ")), " could go the other way.");
  if (places === untested)
    lead = [choice.languageRule ? `These inputs cannot test these rules${where}.` : `These files do not show the jurisdictions${where}.`];
  if (choice.group && !choice.group.is_tested) {
    lead = [`This run's files cannot identify the group ${choice.group.name}, so it was not tested.`];
  }
  const details = [
    ...(choice.group ? [] : groupCounts(headlines, choice)),
    coveredStates(findings),
    sum("resting_on_list") ? `Going by the last list's figures alone: ${formatCount(sum("resting_on_list"))}. ` : "",
    sum("covered_now_untested") ? `On the list for a group that this run cannot test: ${formatCount(sum("covered_now_untested"))}. ` : "",
  ];
  const isFederal = choice.rules === facts.rules[0];
  return element(
    "div",
    { class: "card counts" },
    element("h2", {}, isFederal ? "Federal law" : `What if: ${choice.rules.description}`),
    element("p", { class: "lead" }, lead),
    element("p", {}, details),
    isFederal && facts.since && places > untested ? changeTiles(findings) : null,
    blindSpots(choice, untested),
    otherLaws(choice),
  );
}

function choose(values) {
  for (const [name, value] of Object.entries(values)) filters.elements[name].value = value;
  drawAll();
  writeAddress();
  // The button that was pressed has been drawn anew.
  find("#places").focus();
}

function changeTiles(findings) {
  const tiles = Object.entries(facts.change_labels)
    .filter(([change]) => change in CHANGE_VIEWS)
    .map(([change, label]) => {
      const rows = findings.filter((finding) => finding.change === change).sort(bySize);
      const names = rows.slice(0, CHANGES_NAMED).map((row) => `${localName(row.area)} (${row.name})`);
      const onclick = () => choose({ rule: facts.rules[0].rule_set, show: CHANGE_VIEWS[change], shade: "change", search: "" });
      return element(
        "li",
        {},
        element("button", { class: "link", onclick }, swatch(CHANGE_FILLS[change]), `${label}: ${formatCount(rows.length)}`),
        element("span", { class: "quiet" }, names.join(", ") + (rows.length > names.length ? ", …" : "")),
      );
    });
  const heading = `Since ${facts.since}, counting a place once for each group:`;
  return element("div", {}, element("p", { class: "quiet" }, heading), element("ul", { class: "changes" }, tiles));
}

function lawButton(law, choice, text) {
  const isShown = choice.law === law;
  const onclick = () => choose({ rule: isShown ? facts.rules[0].rule_set : law.rule_set, show: "notable", shade: "status", search: "" });
  return element("button", { onclick, "aria-pressed": isShown }, text);
}

function lawCard(law, choice) {
  return element(
    "div",
    { class: "card state-law" },
    element("h2", {}, law.title),
    element("p", { class: law.is_tested ? "lead" : undefined }, law.count),
    element("p", {}, law.tally),
    element("p", { class: "quiet" }, [`${law.citation}.`, ...law.limits].join(" ")),
    law.is_tested ? lawButton(law, choice, "Show this list") : null,
  );
}

function lawIndex(laws, choice) {
  return element(
    "div",
    { class: "card state-law" },
    element("h2", {}, "States' own laws"),
    element("p", {}, laws.map((law) => lawButton(law, choice, law.title.replace("'s own law", "")))),
    choice.law ? element("p", {}, element("strong", {}, `${choice.law.title}: `), `${choice.law.count} ${choice.law.tally}`) : null,
    element("p", { class: "quiet" }, choice.law ? choice.law.limits.join(" ") : "Choose one to see its list."),
  );
}

function otherLaws(choice) {
  const shown = choice.states ?? facts.states;
  const laws = shown.length > STATES_NAMED ? [] : shown.flatMap(({ id }) => facts.other_laws[id] ?? []);
  return laws.length ? element("p", { class: "quiet" }, `Not computed here: ${laws.join(" ")}`) : null;
}

function groupCounts(headlines, choice) {
  const counts = d3
    .rollups(
      headlines.filter((row) => row.minority_name && row.covered_next),
      (rows) => d3.sum(rows, (row) => row.covered_next),
      (row) => row.minority_name,
    )
    .sort((first, second) => second[1] - first[1] || d3.ascending(first[0], second[0]));
  if (!counts.length) return [];
  const named = counts.slice(0, GROUPS_NAMED).map(([name, count]) => `${name} ${formatCount(count)}`);
  const more = counts.length > GROUPS_NAMED ? `, and ${counts.length - GROUPS_NAMED} more` : "";
  return [`By ${choice.languageRule ? "language" : "group"}: ${named.join(" · ")}${more}. `];
}

function coveredStates(findings) {
  const states = findings.filter((finding) => finding.area.level === "state" && isCovered(finding));
  const names = states.map((row) => `${row.area.name} (${row.name})`);
  return names.length ? `States ${facts.run.is_forecast ? "expected to be " : ""}covered: ${names.join(", ")}. ` : "";
}

/** What a reader would otherwise take for "not covered". */
function blindSpots(choice, untested) {
  const missing = stateShapes
    .filter((shape) => !statesById.has(shape.id))
    .map((shape) => shape.properties.name)
    .sort();
  const outside = missing.length > STATES_NAMED ? "the states" : `${new Intl.ListFormat("en").format(missing)},`;
  const gaps = [
    unidentifiable.length &&
      !choice.group &&
      !choice.languageRule &&
      `${unidentifiable.length} of ${facts.groups.length} language groups, which the files cannot identify`,
    untested && `${counted(untested, "place")} for which the inputs have no figure`,
    missing.length && !choice.state && `${outside} not in the input`,
  ].filter(Boolean);
  return element("p", { class: "quiet" }, gaps.length ? `Not tested: ${gaps.join("; ")}.` : "");
}

function describeRule(rule) {
  const floor = rule.share_minimum_count ? ` (and at least ${formatCount(rule.share_minimum_count)})` : "";
  const above = rule.is_inclusive ? "at least" : "more than";
  const count = rule.count_threshold === null ? "" : ` or ${above} ${formatCount(rule.count_threshold)} in number`;
  const national = formatRate(1e4 * facts.run.national_illiteracy_rate);
  const illiteracy = rule.has_illiteracy_test ? `, and their illiteracy rate is above the nation's ${national}` : "";
  const routes = [rule.has_state_route && "its state", rule.tribal_share_threshold !== null && "a tribal area within it"].filter(Boolean);
  return (
    `${rule.description}. A place is covered for a ${rule.basis === "language" ? "language" : "language group"} when its ` +
    `limited-English (LEP) citizens are ${above} ${formatThreshold(rule.share_threshold)} of all voting-age citizens` +
    `${floor}${count}${illiteracy}.${routes.length && rule.basis !== "language" ? ` It can also be covered through ${routes.join(", or ")}.` : ""}`
  );
}
