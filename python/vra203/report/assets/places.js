// The table of places.

const placeListing = new Listing(find("#places .listing"), [
  PLACE_COLUMN,
  GROUP_COLUMN,
  STATUS_COLUMN,
  CHANCE_COLUMN,
  ...figureColumns(false),
]);

const SHOWN = {
  notable: (finding) => finding.status <= NEAR_MISS,
  covered: (finding) => finding.isCovered,
  close: (finding) => finding.isClose,
  all: () => true,
};

function drawPlaces(findings, choice) {
  const words = plain(choice.search).split(/\s+/).filter(Boolean);
  // Someone who types a name wants that place, whether or not it is covered.
  find("[name=show]").disabled = words.length > 0;
  const matches = new Set(facts.areas.filter((area) => words.every((word) => area.words.includes(` ${word}`))));
  const rows = findings.filter(words.length ? (finding) => matches.has(finding.area) : SHOWN[choice.show]);
  const whenEmpty = words.length
    ? `No place${choice.state ? ` in ${choice.state.name}` : ""} matches "${choice.search}".`
    : 'There are none. Show "everything" for the other places.';
  placeListing.show(rows.sort(byImportance), whenEmpty);
}
