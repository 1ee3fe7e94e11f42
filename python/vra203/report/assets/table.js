// The one table. A column has a `title` and a `field`, and may have a `format`, a `margin`, a `mark` and `is_hidden`.

const rowValue = (row, field) => (field === "place" ? row.place.name : (row[field] ?? null));

function cellText(row, { field, format, margin }) {
  const [value, plusOrMinus, show] = [rowValue(row, field), row[margin] ?? null, FORMATS[format] ?? String];
  if (value === null) return format ? "–" : "";
  return show(value) + (plusOrMinus === null ? "" : ` ± ${show(plusOrMinus)}`);
}

function cell(row, column, previous) {
  const text = cellText(row, column);
  const isRepeat = column.is_said_once && text.length > 30 && previous && text === cellText(previous, column);
  let content = isRepeat ? element("span", { class: "quiet" }, "As above") : text;
  if (column.field === "place" && places.has(row.place.code)) content = link({ place: row.place.code }, text);
  const mark = row[column.mark] && element("span", { class: "quiet" }, ` ${row[column.mark]}`);
  return element("td", { class: column.format && "number", "data-label": column.title }, content, mark);
}

/** With `sort`, such as "-chance", the headings are buttons that change it. */
function table(allColumns, rows, sort) {
  const shown = allColumns.filter((column) => !column.is_hidden);
  const heading = ({ title, field, format }) => {
    const order = { [field]: "ascending", [`-${field}`]: "descending" }[sort];
    const onclick = () => {
      go({ sort: order === "ascending" || (!order && format) ? `-${field}` : field });
      find(`#places button[name=${field}]`).focus();
    };
    const content = sort === undefined ? title : element("button", { name: field, onclick }, title);
    return element("th", { scope: "col", class: format && "number", "aria-sort": order }, content);
  };
  const line = (row, index) => element("tr", { "data-place": row.place?.code }, shown.map((column) => cell(row, column, rows[index - 1])));
  return element("table", {}, element("thead", {}, element("tr", {}, shown.map(heading))), element("tbody", {}, rows.map(line)));
}

function sorted(rows, sort) {
  if (!sort) return rows;
  const [field, sign] = [sort.replace(/^-/, ""), sort.startsWith("-") ? -1 : 1];
  const compare = typeof rows.map((row) => rowValue(row, field)).find((value) => value !== null) === "string"
    ? new Intl.Collator("en", { numeric: true }).compare
    : d3.ascending;
  return rows.toSorted((first, second) => {
    const [one, other] = [rowValue(first, field), rowValue(second, field)];
    return one === null || other === null ? (one === null) - (other === null) : sign * compare(one, other);
  });
}

const MOST_ROWS = 3000;

function drawTable(count = innerWidth < 700 ? 30 : 150) {
  const left = view.rows.length - count;
  const onclick = () => {
    drawTable(3 * count);
    find(`#places tbody tr:nth-child(${count + 1}) a`)?.focus();
  };
  const more = count < MOST_ROWS && element("button", { onclick }, "Show more");
  const rest = left > 0 && element("p", { class: "quiet" }, `The download also has the other ${formatCount(left)}. `, more);
  fill(find("#places"), table(view.columns, view.rows.slice(0, count), state.sort), rest);
}

/** Marks a place's rows. For the map's sake they are brought into view, within the table's own box. */
function markRows(place, isFromMap) {
  const box = find("#places");
  const position = isFromMap ? view.rows.findIndex((row) => row.place === place) : -1;
  if (position >= box.querySelectorAll("tbody tr").length && position < MOST_ROWS) drawTable(position + 50);
  const lines = d3.select(box).selectAll("tbody tr").classed("chosen", function () { return this.dataset.place === place?.code; });
  const first = lines.filter(".chosen").node();
  if (first && isFromMap) box.scrollTop = first.offsetTop - box.clientHeight / 3;
}
