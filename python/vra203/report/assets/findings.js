// A run's figures and findings, which pages/columns.py packs as whole numbers. A domain is an area and a group.

const ABSENT = -1;

function readColumns(layout, bytes) {
  let offset = 0;
  return Object.fromEntries(layout.map(([name, length, width]) => {
    const values = new Int32Array(length).fill(ABSENT);
    for (let plane = 0; plane < width; plane++, offset += length) {
      for (let index = 0; index < length; index++) values[index] += bytes[offset + index] << (8 * plane);
    }
    return [name, values];
  }));
}

const columns = readColumns(facts.columns, new Uint8Array(await inflate("columns").arrayBuffer()));
const domainCount = columns.area.length;
const groupsByCode = new Map(facts.groups.map((group) => [group.code, group]));
const present = (value) => (value === undefined || value === ABSENT ? null : value);
const domainsOf = d3.group(d3.range(domainCount), (domain) => facts.places[columns.area[domain]]);
const listings = d3.group(facts.outlooks, (row) => row.method, (row) => row.code);
const groupOf = (domain) => facts.groups[columns.group_index[domain]];
const positionOf = (domain, { rule, method }) => (rule * facts.methods.length + method) * domainCount + domain;
const reasoningOf = (domain, choice) => facts.reasonings[columns.reasoning[positionOf(domain, choice)]];

/** What one method and rule set make of a place and a group. `domain` is undefined where no method has the pair. */
function finding(place, group, domain, choice) {
  const reasoning = reasoningOf(domain, choice) ?? facts.reasonings[place.absent[Number(group?.is_tested ?? true)]];
  const listing = listings.get(facts.methods[choice.method].name)?.get(place.code)?.find((row) => row.lmg_code === group?.code);
  const [at, change] = [choice.method * domainCount + domain, choice.rule === 0 ? listing?.change : null];
  const row = { place, group, domain, reasoning, change, status: reasoning.rank, result: reasoning.label, group_name: group?.label };
  for (const [name, format] of Object.entries(facts.figures)) {
    const value = present(columns[name][at]);
    row[name] = value !== null && format === "percent" ? value / 100 : value;
  }
  return Object.assign(row, {
    chance: present(columns.chance[positionOf(domain, choice)]),
    cautions: facts.cautions[columns.cautions[at]],
    now: listing?.is_covered_now || place.listed?.includes(group?.code) ? "Yes" : "No",
    is_covered_now: listing?.is_covered_now,
    listed_lep_citizens: listing?.listed_lep_citizens,
    change_name: facts.change_labels[change] ?? reasoning.label,
    rests_on: reasoning.rests_on,
    deciding_test: reasoning.deciding_test,
    dagger: reasoning.rests_on === facts.last_list ? "†" : "",
  });
}

/** The findings that `isWanted` by their reasoning, and every group that is covered now, even with no figures. */
function findingsOf(place, choice, isWanted = Boolean) {
  const listed = new Set([...(place.listed ?? []), ...(listings.get(facts.methods[choice.method].name)?.get(place.code) ?? []).map((row) => row.lmg_code)]);
  const isChosen = (group) => group && (!choice.group || group === choice.group);
  const found = (domainsOf.get(place) ?? [])
    .filter((domain) => isChosen(groupOf(domain)) && (listed.delete(groupOf(domain).code) || isWanted(reasoningOf(domain, choice))))
    .map((domain) => finding(place, groupOf(domain), domain, choice));
  return [...found, ...[...listed].map((code) => groupsByCode.get(code)).filter(isChosen).map((group) => finding(place, group, undefined, choice))];
}

const byImportance = (first, second) => first.status - second.status || second.lep_citizens - first.lep_citizens;
/** A sentence comes in pieces, each with the name of the figure that follows it. */
const worded = (pieces, row) => pieces.map(([text, name]) => text + (name ? cellText(row, { field: name, format: facts.figures[name] ?? "chance" }) : "")).join("");
