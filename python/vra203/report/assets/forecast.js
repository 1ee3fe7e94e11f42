// The views of a run or a forecast. The counts are those of the table `headline_counts`.

const { covered: COVERED, close: CLOSE_CALL, near: NEAR_MISS } = facts.ranks;
const COLUMNS = facts.column_kinds;
const STATES_NAMED = 4;
const isLocal = (row) => !facts.has_jurisdictions || row.place.is_local;
const isBlind = (group) => group && !group.is_tested && !group.has_results;
const nearThresholds = new Set(facts.near_thresholds);
const SHOWN = {
  notable: (row) => isLocal(row) && (row.status <= NEAR_MISS || row.is_covered_now),
  now: (row) => row.place.is_local && row.is_covered_now,
  covered: (row) => isLocal(row) && row.status <= COVERED,
  changing: (row) => isLocal(row) && ["gains", "loses"].includes(row.change),
  new: (row) => isLocal(row) && row.change === "gains",
  losing: (row) => isLocal(row) && row.change === "loses",
  near: (row) => isLocal(row) && row.status === NEAR_MISS,
  close: (row) => isLocal(row) && [CLOSE_CALL, NEAR_MISS].includes(row.status),
  short: (row) => nearThresholds.has(`${row.place.code} ${row.group?.code}`),
  areas: (row) => !row.place.is_local && row.status <= NEAR_MISS,
  disagree: (row) => row.reasoning?.is_disputed,
};
for (const row of [...facts.compared, ...facts.rules.flatMap((rule) => rule.rows ?? [])]) row.place = places.get(row.code) ?? { name: row.area_name };

/** Only the federal law has a list in force, so another law has no view that holds it. */
const FEDERAL_VIEWS = [...(facts.has_list ? ["notable"] : []), "now", "changing", "new", "losing", "compared"];
const isBarred = (name, value, choices) => name === "show" && choices.rule !== facts.rules[0].name && FEDERAL_VIEWS.includes(value);

/** A state's law is shown in that state, unless another is chosen. There it is a what-if. */
function choiceOf(choices) {
  const rules = facts.rules.find((rule) => rule.name === choices.rule);
  const law = facts.laws.find((row) => row.rule_set === choices.rule && (!choices.state || row.states.includes(choices.state)));
  return {
    rules,
    law,
    rule: rules.position,
    method: rules.rows ? facts.headline : facts.methods.findIndex((method) => method.name === choices.method),
    group: rules.rows ? undefined : groupsByCode.get(Number(choices.group)),
    states: choices.state ? [choices.state] : law?.states,
    heading: law?.title ?? rules.what_if,
  };
}

function rowsFor(choice, show) {
  const isInView = ({ place }) => !choice.states || choice.states.includes(place.state);
  if (show === "compared") return facts.compared.filter((row) => isInView(row) && (!choice.group || row.lmg_code === choice.group.code));
  if (choice.law?.is_tested === false || (isBlind(choice.group) && show !== "now")) return [];
  const isWanted = { all: Boolean, short: Boolean, disagree: (found) => found?.is_disputed }[show] ?? ((found) => found?.rank <= NEAR_MISS);
  const rows = choice.rules.rows?.filter(isInView) ?? facts.places.filter((place) => isInView({ place }) && (place.is_in_run || show !== "all")).flatMap((place) => findingsOf(place, choice, isWanted));
  const ahead = (row) => ({ gains: 0, loses: 1 })[row.change] ?? 2;
  return rows.filter(SHOWN[show] ?? Boolean).sort((first, second) => ahead(first) - ahead(second) || byImportance(first, second));
}

function columnsFor(choice, show, rows) {
  const { place, group, now, federal_now, change, result, ...figures } = COLUMNS;
  if (show === "compared") return facts.compared_columns;
  if (choice.rules.rows) return [place, { ...group, title: "Language" }, { ...result, title: "Result" }, figures.chance, figures.lep_citizens, figures.lep_share, figures.rests_on];
  if (show === "disagree") {
    return [place, group, ...facts.methods.map(({ label, name }, method) => {
      const byMethod = (row) => finding(row.place, row.group, row.domain, { ...choice, method });
      for (const row of rows) row[name] = `${byMethod(row).result}: ${cellText(byMethod(row), { field: "lep_citizens", format: "count" })}`;
      return { title: label, field: name };
    }), figures.rests_on];
  }
  const hidden = (column) => ({ ...column, is_hidden: true });
  const verdict = choice.rule ? [facts.has_list && federal_now, result] : facts.since ? [hidden(now), change, hidden(result)] : [facts.has_list && now, result];
  return [place, group, ...verdict, ...Object.values(figures)].filter(Boolean);
}

const SHADES = {
  status: (row) => row.result,
  change: (row) => (row.change ? row.change_name : row.result),
  chance: (row) => facts.chance_bands.find(([least]) => row.chance !== null && row.chance >= least)?.[1] ?? row.result,
};

function viewOf(choices) {
  const choice = choiceOf(choices);
  const rows = rowsFor(choice, choices.show);
  for (const row of rows) row.shade = row.comparison ?? SHADES[choices.shade](row);
  const resting = rows.filter((row) => row.dagger).length;
  const names = [labelOf("show"), choice.group?.label, choices.state && labelOf("state")].filter(Boolean);
  const method = choice.rules.rows ? "" : ` (method: ${facts.methods[choice.method].label})`;
  return {
    title: `${choice.heading}: ${names.join(", ")}${method}`,
    lead: leadOf(choice, choices),
    rows,
    columns: columnsFor(choice, choices.show, rows),
    each: choice.rules.rows && "language",
    ignores: choice.rules.rows && ["group", "method"],
    notes: [resting && `† Resting on the last list's figures alone: ${formatCount(resting)} of these rows.`, choice.rules.text, facts.glossary],
    map: {
      layer: facts.has_jurisdictions ? "counties" : "states",
      states: choice.states ?? facts.states,
      legend: facts.legend,
      backdrop: (place) => (place?.is_untested ? facts.untested : undefined),
      caption: "A place with several groups is shaded by the first of them in the legend.",
    },
    drawMore: () => drawCloseCalls(rowsFor(choice, "close"), choice),
  };
}

function leadOf(choice, choices) {
  const isChosen = (row) => row.rule_set === choices.rule && (choice.rules.rows || row.method === choices.method) && (choice.states?.includes(row.state_fips) ?? true);
  const headlines = facts.headlines.filter(isChosen);
  const ofGroups = headlines.filter((row) => row.minority_name && (!choice.group || row.minority_name === choice.group.name));
  const whole = headlines.filter((row) => !row.minority_name);
  const sum = (name, rows = choice.group ? ofGroups : whole) => d3.sum(rows, (row) => row[name]);
  const [total, untested] = [sum("places", whole), sum("untested", whole)];
  const levels = new Set(whole.flatMap((row) => row.area_levels));
  const kinds = [levels.has("county") && "counties", levels.has("mcd") && "towns"].filter(Boolean).join(" and ");
  const where = `${choices.state ? ` in ${labelOf("state")}` : ""}`;
  const others = [facts.laws.some((law) => law !== choice.law) && lawLinks(choice, choices), otherLaws(choice)];
  const only = (text) => [paragraph(`${choice.heading}: ${text}`, "lead"), ...others];
  if (choice.law?.is_tested === false) return only(choice.law.count);
  if (isBlind(choice.group)) return only(`this run's files cannot identify the group ${choice.group.name}, so it was not tested.`);
  if (total === untested) return only(`these files cannot test the counties or towns${where}. ${facts.no_jurisdictions}`);

  const [isFederal, next] = [choice.rules === facts.rules[0], sum("covered_next")];
  const hasList = isFederal && whole.some((row) => row.covered_now !== null);
  const pairs = (name) => `${kinds}, in ${counted(sum(name, ofGroups), ["row", "rows"])}`;
  const changes = (name, show) => isFederal && facts.since && { number: sum(name), label: facts.change_labels[name].toLowerCase(), note: "once for each group", opens: { show } };
  const verb = choice.law?.verb ?? (facts.is_forecast ? "expected to be covered" : "covered");
  const counts = d3.sort(d3.rollups(ofGroups, (rows) => sum("covered_next", rows), (row) => row.minority_name), ([, count]) => -count).filter(([, count]) => count);
  const coveredStates = rowsFor(choice, "areas").filter((row) => row.place.code.startsWith("state") && row.status <= COVERED);
  const groupGaps = choice.group ? [!choice.group.is_tested && "any place where the last list has no figure for this group"] : choice.rules.rows ? [] : [facts.untested_groups, facts.listed_groups];
  const gaps = [untested && `${counted(untested, ["place", "places"])} with no figure`, ...groupGaps, !choices.state && facts.untested_states].filter(Boolean);
  return [
    element("p", { class: "lead" }, `${choice.heading}: `, element("strong", {}, `${formatCount(next)} of ${formatCount(total)} ${kinds}`),
      `${where} ${next === 1 ? "is" : "are"} ${verb}${choice.group ? ` for ${choice.group.label} voters` : ""}.`),
    tiles([
      hasList && { number: sum("covered_now"), label: "covered now", note: pairs("covered_now"), opens: { show: "now" } },
      { number: next, label: facts.is_forecast && !choice.law ? "expected next" : verb, note: pairs("covered_next"), opens: { show: "covered" } },
      changes("gains", "new"),
      changes("loses", "losing"),
      { number: rowsFor(choice, "close").length, label: "could go either way", note: "with a chance of 10 to 90%", opens: { show: "close" } },
    ]),
    paragraph([
      hasList && facts.since && `Now means ${facts.since}.`,
      !choice.group && counts.length > 0 && `By ${choice.rules.rows ? "language" : "group"}: ${counts.slice(0, 8).map((pair) => pair.join(" ")).join(" · ")}${counts.length > 8 ? ` · and ${counts.length - 8} more` : ""}.`,
      coveredStates.length > 0 && `Whole states: ${coveredStates.map((row) => `${row.place.name} (${row.group_name})`).join(", ")}.`,
      sum("resting_on_list") && `Going by the last list's figures alone: ${formatCount(sum("resting_on_list"))}.`,
      sum("covered_now_untested") && `Not counted as covered next, but covered now for a group that this run cannot test: ${formatCount(sum("covered_now_untested"))}.`,
      gaps.length > 0 && `Not tested: ${gaps.join("; ")}.`,
      choice.law?.limits.join(" "),
      isFederal && facts.compared_note,
    ].filter(Boolean).join(" "), "quiet"),
    ...others,
  ];
}

function lawLinks(choice, choices) {
  const laws = facts.laws.filter((law) => law !== choice.law && (!choices.state || law.states.includes(choices.state)));
  const opening = (law) => link({ rule: law.rule_set, show: "covered", place: "" }, law.title);
  return laws.length > 0 && element("p", { class: "state-law" }, laws.map((law) => [opening(law), laws.length > 2 ? ". " : `: ${law.count} `]));
}

function otherLaws({ states = facts.states }) {
  const laws = states.length > STATES_NAMED ? [] : states.flatMap((id) => facts.other_laws[id] ?? []);
  return laws.length > 0 && paragraph(`Not computed here: ${laws.join(" ")}`, "quiet");
}
