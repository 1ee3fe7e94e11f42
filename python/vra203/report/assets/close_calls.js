// What could have gone otherwise: close calls, disagreements between methods, and changes from the official list.

const CLOSE_CALLS_DRAWN = 15;
const DIRECT = facts.methods.findIndex((method) => method.name === "direct");
const HEADLINE = facts.methods.findIndex((method) => method.name === facts.run.headline_method);

function thresholdTests(rule) {
  const rate = (value) => `${+(value / 100).toFixed(2)}%`;
  const share = { figure: "lep_share", format: rate, axis: "LEP share of voting-age citizens" };
  return {
    share: { ...share, title: "Decided by the share", threshold: 1e4 * rule.share_threshold },
    tribal: { ...share, title: "Tribal areas decided by the share", threshold: 1e4 * rule.tribal_share_threshold },
    count: {
      title: "Decided by the number",
      figure: "lep_citizens",
      format: d3.format("~s"),
      axis: "LEP citizens",
      threshold: rule.count_threshold,
    },
    illiteracy: {
      title: "Decided by illiteracy",
      figure: "illiteracy_rate",
      format: rate,
      axis: "Illiteracy rate of LEP citizens",
      threshold: rule.has_illiteracy_test ? 1e4 * facts.run.national_illiteracy_rate : null,
    },
  };
}

function decidingTest({ area, reasoning }, tests) {
  return (reasoning.deciding_test === "share" && isTribal(area) ? tests.tribal : tests[reasoning.deciding_test]) ?? null;
}

function intervalPlot(test, findings, choice, width) {
  const isNarrow = width < 600;
  const main = choice.method === DIRECT ? HEADLINE : choice.method;
  // Where a method kept the direct estimate, the two are one interval.
  const differsFromDirect = (finding) =>
    finding.byMethod(main).figure(test.figure) !== finding.byMethod(DIRECT).figure(test.figure);
  const methods = [...new Set([main, DIRECT])].filter(
    (method, index) => method !== ABSENT && (index === 0 || findings.some(differsFromDirect)),
  );
  const label = (finding) => `${finding.area.name} · ${finding.group.name} · chance ${formatChance(finding.chance)}`;
  const marks = methods.flatMap((method) => {
    const rows = findings.map((finding, row) => ({
      row,
      value: method === main || differsFromDirect(finding) ? finding.byMethod(method).figure(test.figure) : null,
      margin: finding.byMethod(method).figure(`${test.figure}_margin`),
    }));
    const isDirect = method === DIRECT;
    const style = {
      y: "row",
      dy: (isDirect ? 4 : -4) + (isNarrow ? 7 : 0),
      stroke: isDirect ? "#6b7580" : "#0b2f66",
      filter: (row) => row.value !== null,
    };
    return [
      Plot.ruleY(rows, {
        ...style,
        x1: (row) => Math.max(0, row.value - row.margin),
        x2: (row) => row.value + row.margin,
        strokeWidth: isDirect ? 1 : 2.5,
      }),
      Plot.dot(rows, { ...style, x: "value", r: 3.5, fill: isDirect ? "#fff" : "#0b2f66" }),
    ];
  });
  const names = { y: (_, row) => row, text: label, frameAnchor: "left", textOverflow: "ellipsis-middle" };
  const plot = chart({
    width,
    height: 50 + findings.length * (isNarrow ? 42 : 26),
    marginLeft: isNarrow ? 12 : 0.45 * width,
    marginTop: 8,
    marginBottom: 42,
    style: { fontSize: "12px" },
    ariaLabel: `${test.title}: 90% intervals. The table of places has the same figures.`,
    x: { label: test.axis, tickFormat: test.format, ticks: isNarrow ? 4 : 7, grid: true, nice: true },
    y: { type: "band", domain: d3.range(findings.length), axis: null },
    marks: [
      Plot.ruleX([test.threshold], { strokeDasharray: "4 3" }),
      marks,
      Plot.text(
        findings,
        isNarrow
          ? { ...names, dy: -10, lineWidth: width / 13, stroke: "#fff", fill: "currentColor" }
          : { ...names, dx: -10, textAnchor: "end", lineWidth: width / 30 },
      ),
    ],
  });
  const key = methods.map((method) => `${method === DIRECT ? "○" : "●"} ${facts.methods[method].label}`).join("\u2003");
  return methods.length > 1 ? [element("p", { class: "quiet" }, key), plot] : [plot];
}

function drawCloseCalls(findings, choice) {
  const container = find("#close-calls .drawing");
  const tests = thresholdTests(facts.rules[choice.rule]);
  const close = d3.sort(
    choice.languageRule ? [] : findings.filter(isClose),
    (finding) => Math.abs(finding.chance - 50),
  );
  find("#close-calls").hidden = find("nav [href='#close-calls']").hidden = !close.length;
  const byTest = d3.group(close, (finding) => decidingTest(finding, tests));
  const figures = Object.values(tests)
    .filter((test) => byTest.has(test))
    .map((test) => {
      const all = byTest.get(test);
      const shown = d3.sort(all.slice(0, CLOSE_CALLS_DRAWN), (finding) => -finding.chance);
      const extent =
        all.length > shown.length ? `the ${shown.length} closest of ${formatCount(all.length)}` : all.length;
      return titled(`${test.title} (${extent})`, intervalPlot(test, shown, choice, Math.min(widthOf(container), 1100)));
    });
  if (byTest.has(null))
    figures.push(
      emptyNote(
        `Not drawn: ${byTest.get(null).length} whose doubt lies with their state or a tribal area. The table of places lists them.`,
      ),
    );
  container.replaceChildren(...figures);
}

function methodCell(finding) {
  const figures = finding.hasRow
    ? `${formatCount(finding.figure("lep_citizens"))} · ${formatRate(finding.figure("lep_share"))}`
    : "no one sampled";
  return [statusLabel(finding.status), element("div", { class: "quiet" }, figures)];
}

const disagreementListing = new Listing(find("#disagreements .listing"), [
  PLACE_COLUMN,
  GROUP_COLUMN,
  ...facts.methods.map(({ label }, method) => ({
    title: label,
    cell: (row) => methodCell(row.byMethod(method)),
    key: (row) => row.byMethod(method).status,
  })),
]);

const isChosen = (choice, state, group) =>
  (!choice.states || choice.states.some(({ id }) => id === state)) && (!choice.group || group === choice.group.code);

function drawDisagreements(choice) {
  const domains = facts.disagreements.find((row) => row.rule_set === facts.rules[choice.rule].rule_set)?.domains ?? [];
  const rows = domains
    .map((domain) => Finding.of(domain, choice))
    .filter((row) => isChosen(choice, row.area.state, row.group.code));
  disagreementListing.show(
    rows,
    facts.methods.length > 1 ? "The methods agree on all these places." : "This run used one method.",
  );
}

function changeColumns() {
  const link = (row) => {
    const area = areasByCode.get(`${row.area_level}:${row.area_id}`);
    return area
      ? placeLink(
          area,
          facts.groups.find((group) => group.code === row.lmg_code),
        )
      : row.area_name;
  };
  const number = (title, name, cell) => ({ title, isNumber: true, key: (row) => row[name], cell });
  const count = (title, name) =>
    number(title, name, (row) => withMargin(formatCount, row[name], row[`${name}_margin`]));
  const scaled = (title, name, format, scale) =>
    number(title, name, (row) => format(row[name] === null ? null : Math.round(scale * row[name])));
  return [
    { title: "Place", cell: link, key: (row) => row.area_name },
    { title: "Group", cell: (row) => row.lmg_name, key: (row) => row.lmg_name },
    count("Official LEP citizens", "official_lep_citizens"),
    count("This run's LEP citizens", "lep_citizens"),
    scaled("Official share", "official_lep_share", formatRate, 1e4),
    scaled("This run's share", "lep_share", formatRate, 1e4),
    scaled("Chance", "coverage_probability", formatChance, 100),
    { title: "Note", cell: (row) => row.note, key: (row) => row.note },
  ];
}

const changeListing = facts.comparison && new Listing(find("#changes .listing"), changeColumns());

function drawChanges(choice) {
  if (!changeListing) return;
  const rows = facts.comparison.filter((row) => isChosen(choice, row.state_fips, row.lmg_code));
  const byChange = d3.group(rows, (row) => row.change);
  const select = find("[name=change]");
  const chosen = select.value || facts.changes[0];
  const label = (change) => `${change.toLowerCase()} (${byChange.get(change)?.length ?? 0})`;
  select.replaceChildren(...facts.changes.map((change) => new Option(label(change), change, false, change === chosen)));
  find("#changes .tally").textContent =
    `${facts.changes.map((change) => `${change}: ${byChange.get(change)?.length ?? 0}`).join(". ")}.`;
  changeListing.show(byChange.get(chosen) ?? [], "There are none among these places.");
}
