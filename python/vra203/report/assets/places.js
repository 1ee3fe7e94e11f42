// The table of places.

const isListed = (row) =>
  Boolean(row.outlook?.is_covered_now) || (row.group ? row.area.listed.includes(row.group.code) : row.area.listed.length > 0);
const listedInWords = (row) => (isListed(row) ? "Yes" : row.area.rank > 1 ? "–" : "No");
const NOW_COLUMN = { title: "Covered now", cell: listedInWords, key: (row) => !isListed(row) };
const hasListNow = facts.has_list || facts.outlooks.length > 0;
const RESULT_COLUMNS = [...(hasListNow ? [NOW_COLUMN] : []), STATUS_COLUMN, CHANCE_COLUMN];
const GROUP_LAYOUT = [PLACE_COLUMN, GROUP_COLUMN, ...RESULT_COLUMNS, ...figureColumns(false)];
const LANGUAGE_LAYOUT = [
  PLACE_COLUMN,
  { ...GROUP_COLUMN, title: "Language" },
  { ...STATUS_COLUMN, title: "Result" },
  CHANCE_COLUMN,
  ...figureColumns(true).slice(0, 2),
];
const placeListing = new Listing(find("#places .listing"), GROUP_LAYOUT);

const nearThresholds = new Set(facts.near_thresholds);
const isGain = ({ change }) => change === "gains";
const isLoss = ({ change }) => change === "loses";

const SHOWN = {
  notable: (finding) => finding.status <= NEAR_MISS || isLoss(finding),
  covered: isCovered,
  changing: (finding) => isGain(finding) || isLoss(finding),
  new: isGain,
  losing: isLoss,
  near: (finding) => finding.status === NEAR_MISS,
  short: (finding) => nearThresholds.has(`${finding.area.code} ${finding.group?.code}`),
  close: isClose,
  all: () => true,
};

/** The group that the last word names, such as "Spanish" or "Tagalog", and the text before it. */
function splitSearch(text) {
  const words = plain(text).split(" ").filter(Boolean);
  const group = facts.groups.find((row) => row.names.includes(words.at(-1)));
  return group && !findPlaces(text, undefined, false).found.length ? [words.slice(0, -1).join(" "), group] : [text];
}

function searchResults(choice) {
  const [text, group = choice.group] = splitSearch(choice.search);
  const { found, named, notes } = findPlaces(text, choice.state);
  const areasOf = (matches) => [...new Set(matches.flatMap((one) => one.areas))];
  return { areas: areasOf(found), named: areasOf(named ?? []), group, notes };
}

/** A whole name that one place alone has is a single match, even if other names begin with it. */
function openOnlyMatch(choice) {
  if (!plain(choice.search)) return;
  const { areas, named, group } = searchResults(choice);
  const matches = named.length ? named : areas;
  if (matches.length === 1) openPlace(matches[0], group);
}

const listedFirst = (findings) =>
  findings.sort((first, second) => isListed(second) - isListed(first) || byImportance(first, second));

function drawPlaces(findings, choice) {
  const isSearch = plain(choice.search) !== "";
  // Someone who types a name wants that place, whether or not it is covered.
  find("[name=show]").disabled = isSearch;
  const { areas, group, notes } = isSearch ? searchResults(choice) : { notes: [] };
  const rowsOf = (area) =>
    choice.languageRule ? findings.filter((row) => row.area === area) : listedFirst(findingsOf(area, { ...choice, group }));
  const rows = isSearch ? areas.flatMap(rowsOf) : findings.filter(SHOWN[choice.show]).sort(byImportance);
  find("#search-notes").textContent = notes.join(" ");
  const whenEmpty = isSearch
    ? `No place${choice.state ? ` in ${choice.state.name}` : ""} matches "${choice.search}".`
    : 'There are none. Show "everything" for the other places.';
  placeListing.show(rows, whenEmpty, choice.languageRule ? LANGUAGE_LAYOUT : GROUP_LAYOUT);
}

function nameOfView(choice) {
  const place = choice.states?.length === 1 && choice.states[0].name;
  return fileName("language-coverage", facts.credit.kind, facts.credit.years, place, choice.rules.rule_set, choice.group?.name);
}

function saveShownTable(choice) {
  const figure = (name, unit = 1) => (row) => (row.figure(name) === null ? null : row.figure(name) / unit);
  const byGroup = (layout) => (choice.languageRule ? {} : layout);
  const layout = {
    Place: (row) => row.area.label ?? row.area.name,
    "Place code": (row) => row.area.code,
    [choice.languageRule ? "Language" : "Group"]: (row) => row.name,
    ...byGroup(hasListNow && { "Covered now": listedInWords }),
    [choice.languageRule ? "Result" : STATUS_COLUMN.title]: (row) => row.label,
    ...byGroup(facts.since && { Change: (row) => facts.change_labels[row.change] }),
    Chance: (row) => (row.chance === null ? null : formatChance(row.chance, "under ", "over ")),
    "LEP citizens": figure("lep_citizens"),
    "LEP citizens, 90% margin": figure("lep_citizens_margin"),
    "Share in percent": figure("lep_share", 100),
    "Share, 90% margin": figure("lep_share_margin", 100),
    ...byGroup({ "Illiteracy in percent": figure("illiteracy_rate", 100) }),
    ...byGroup(facts.since && { "LEP citizens on the list in force": (row) => row.outlook?.listed_lep_citizens }),
    Rules: () => choice.rules.description,
  };
  saveTable(nameOfView(choice), layout, placeListing.rows, facts.credit);
}
