// The rule sets that go by the language spoken. Their rows take the place of findings when one of them is chosen.

/** What a rule set makes of one language in an area; with no `row`, that no language there comes near it. */
class LanguageFinding {
  constructor(area, row) {
    Object.assign(this, { area, row, hasRow: row !== undefined });
    this.status = row ? facts.statuses.indexOf(row.status) : NOT_COVERED;
    this.chance = row && !row.is_published_figure ? row.chance : null;
    const published = row?.is_published_figure && row.status;
    this.label = published || facts.status_labels[this.status];
    this.name = row?.minority_name;
  }

  figure(name) {
    return this.row?.[name] ?? null;
  }
}

function languageFindings(rule) {
  const rows = d3.group(rule.rows, (row) => row.code);
  return rule.areas
    .map((index) => facts.areas[index])
    .flatMap((area) => (rows.get(area.code) ?? [undefined]).map((row) => new LanguageFinding(area, row)));
}

/** A place's results under its own state's laws, and under the what-if that was chosen. */
function lawsOf(area, { languageRule }) {
  const tried = (languageRule?.rows ?? []).filter((row) => row.code === area.code && !row.is_state_law);
  const whatIf = [`A what-if, which is not the law here (${languageRule?.rule_set}):`, ...tried.map((row) => row.sentence)];
  const own = (area.laws ?? []).map((text) => facts.texts[text]);
  return [...own, ...(tried.length ? [whatIf] : [])].map((text) => outline(text, "law"));
}
