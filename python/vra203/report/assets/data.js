// Unpacks what packing.py packed, and looks findings up in it.

function inflate(name) {
  const text = atob(document.getElementById(`packed-${name}`).textContent);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate")));
}

const ABSENT = -1;

function readColumns(layout, buffer) {
  const bytes = new Uint8Array(buffer);
  const found = {};
  let offset = 0;
  for (const [name, length, width] of layout) {
    const values = new Int32Array(length).fill(ABSENT);
    for (let plane = 0; plane < width; plane++, offset += length) {
      for (let index = 0; index < length; index++) values[index] += bytes[offset + index] << (8 * plane);
    }
    found[name] = values;
  }
  return found;
}

const facts = await inflate("facts").json();
const columns = readColumns(facts.columns, await inflate("columns").arrayBuffer());
const topology = await inflate("boundaries").json();

// A domain is an area and a group.
const domainCount = columns.area.length;
const [, CLOSE_CALL, CARRIED, NEAR_MISS, NOT_COVERED, NO_DETERMINATION] = facts.statuses.keys();
const hasJurisdictions = facts.areas.some((area) => area.is_jurisdiction);
const unidentifiable = facts.groups.filter((group) => !group.is_tested);
const isTribal = (area) => area.level === "aia" || area.level === "anrc";
// As `plain` in places/names.py.
const plain = (text) =>
  text
    .toLowerCase()
    .normalize("NFKD")
    .replace(/[\u0300-\u036f'’ʻ.]/g, "")
    .split(/[-,–—()/\s]+/)
    .filter(Boolean)
    .map((word) => (Object.hasOwn(facts.same_words, word) ? facts.same_words[word] : word))
    .join(" ");

const statesById = new Map(facts.states.map((state) => [state.id, state]));
// Real places that the run lacks can be found too, so that no one is shown another place instead.
const everyPlace = [...facts.areas, ...facts.outside];
for (const [index, area] of everyPlace.entries()) {
  area.index = index;
  area.code = `${area.level}:${area.id}`;
  area.domains = [];
  area.outlooks = [];
}
columns.area.forEach((area, domain) => facts.areas[area].domains.push(domain));
const areasByCode = new Map(everyPlace.map((area) => [area.code, area]));
for (const row of facts.outlooks) areasByCode.get(row.code)?.outlooks.push(row);
for (const reasoning of [...facts.reasonings, ...Object.values(facts.absences)]) {
  reasoning.rank = facts.statuses.indexOf(reasoning.status);
}

/** What one method and rule set make of an area and a group. `domain` is undefined where no method has the pair. */
class Finding {
  constructor(area, group, domain, { method, rule }) {
    Object.assign(this, { area, group, domain, method, rule });
    const position = (rule * facts.methods.length + method) * domainCount + domain;
    const wording = facts.reasonings[columns.reasoning[position]];
    this.hasRow = wording !== undefined;
    this.reasoning = wording ?? absence(area, group);
    this.status = this.reasoning.rank;
    this.label = facts.status_labels[this.status];
    this.name = group?.name;
    this.chance = present(columns.chance[position]);
    // Only the federal rules, which come first, have a list in force.
    this.outlook =
      rule === 0
        ? area.outlooks.find((row) => row.lmg_code === group?.code && row.method === facts.methods[method].name)
        : undefined;
    this.change = this.outlook?.change ?? undefined;
  }

  static of(domain, choice) {
    return new Finding(facts.areas[columns.area[domain]], facts.groups[columns.group_index[domain]], domain, choice);
  }

  figure(name) {
    return present(columns[name][this.method * domainCount + this.domain]);
  }

  byMethod(method) {
    return new Finding(this.area, this.group, this.domain, { method, rule: this.rule });
  }

  /** As `fill` in reasoning.py. */
  fill(template) {
    return template.replace(/\{(\w+)\}/g, (_, name) => {
      if (name === "chance") return formatChance(this.chance, "under ", "over ");
      if (facts.counts.includes(name)) return formatCount(this.figure(name), "unknown");
      if (facts.rates.includes(name)) return formatRate(this.figure(name), "unknown");
      return this.reasoning.names[name];
    });
  }
}

const isCovered = ({ status }) => status <= CARRIED;
const isClose = ({ status }) => status === CLOSE_CALL || status === NEAR_MISS;

function present(value) {
  return value === undefined || value === ABSENT ? null : value;
}

function absence(area, group) {
  if (area.why !== undefined) return facts.absences.outside;
  const isTested = !group || group.is_tested;
  if (isTribal(area) && (isTested || facts.run.layout !== "located")) return facts.absences.tribal;
  if (!isTested) return facts.absences.unidentifiable;
  return area.is_determined ? facts.absences.unsampled : facts.absences.undetermined;
}

/** As `Caution.concerns` in cautions.py. */
function cautionsOf({ area, group, method, reasoning }) {
  return facts.cautions.filter(
    (caution) =>
      caution.method === facts.methods[method].name &&
      caution.lmg_code === group.code &&
      (facts.caution_tiers[caution.kind]?.includes(reasoning.model) ?? true) &&
      (caution.area ? caution.area === area.code : caution.is_tribal === isTribal(area)),
  );
}

/** An area's findings for the chosen group, or for every group. Never empty, so that no place goes missing. */
function findingsOf(area, choice) {
  const found = area.domains
    .filter((domain) => !choice.group || facts.groups[columns.group_index[domain]] === choice.group)
    .map((domain) => Finding.of(domain, choice));
  if (choice.group) return found.length ? found : [new Finding(area, choice.group, undefined, choice)];
  const rows = found.filter((finding) => finding.hasRow);
  // A group that is covered now is shown even where the run has nothing on it.
  for (const code of new Set([...area.listed, ...area.outlooks.map((row) => row.lmg_code)])) {
    const group = facts.groups.find((row) => row.code === code);
    if (group && !rows.some((row) => row.group === group)) rows.push(new Finding(area, group, undefined, choice));
  }
  return rows.length ? rows : [new Finding(area, undefined, undefined, choice)];
}

const bySize = (first, second) => second.figure("lep_citizens") - first.figure("lep_citizens");
const byImportance = (first, second) => first.status - second.status || bySize(first, second);
// As `naming` in outlook.py.
const localName = ({ name }) => name.slice(0, name.lastIndexOf(", ") > 0 ? name.lastIndexOf(", ") : undefined);

const formatCount = (count, missing = "–") => (count === null ? missing : Math.round(count).toLocaleString("en-US"));
const formatRate = (hundredths, missing = "–") => (hundredths === null ? missing : `${(hundredths / 100).toFixed(2)}%`);
const formatThreshold = (fraction) => `${+(100 * fraction).toPrecision(6)}%`;
const withMargin = (format, value, margin) =>
  format(value) + (value === null || margin === null ? "" : ` ± ${format(margin)}`);
const counted = (count, one, many = `${one}s`) => `${formatCount(count)} ${count === 1 ? one : many}`;

function formatChance(percent, under = "<", over = ">") {
  if (percent === null) return "–";
  return { 0: `${under}1%`, 100: `${over}99%` }[percent] ?? `${percent}%`;
}
