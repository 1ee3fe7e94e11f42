// Taking the view away. Each file says which view it holds, where that is from, and what it rests on.

function saveFile(extension, blob) {
  const name = fold(`${facts.credit.kind} ${view.title} ${facts.credit.years}`).replaceAll(" ", "-").slice(0, 200);
  const anchor = element("a", { href: URL.createObjectURL(blob), download: `${name}.${extension}` });
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

/** A row by its headings, with the columns that the screen has no room for. */
function recordOf(row) {
  const figures = view.columns.flatMap(({ title, field, format, margin }) => {
    const heading = format && format !== "count" ? `${title} (%)` : title;
    const code = field === "place" && row.place.id ? [["Census code", row.place.id]] : [];
    return [[heading, rowValue(row, field)], ...code, ...(margin ? [[`${title}, 90% margin`, row[margin] ?? null]] : [])];
  });
  return { ...Object.fromEntries(figures), View: view.title, Kind: facts.credit.kind, Years: facts.credit.years, Source: facts.credit.source };
}

/** A spreadsheet runs text that starts like a formula, quoted or not. After an apostrophe it is only text. */
function csvCell(value) {
  if (typeof value !== "string") return value ?? "";
  return `"${value.replace(/^(?=[=+\-@\t\r])/, "'").replaceAll('"', '""')}"`;
}

/** The mark at the start tells Excel that the text is UTF-8. */
find("#save-table").onclick = () => {
  const records = view.rows.map(recordOf);
  const text = [Object.keys(records[0]), ...records.map(Object.values)].map((line) => `${line.map(csvCell).join(",")}\r\n`);
  saveFile("csv", new Blob(["\ufeff", text.join("")], { type: "text/csv" }));
};

find("#save-shapes").onclick = () => {
  const geometryOf = (place) => map.areas.get(place.shapes[0])?.feature.geometry ?? null;
  const features = view.rows.map((row) => ({ type: "Feature", geometry: geometryOf(row.place), properties: recordOf(row) }));
  saveFile("geojson", new Blob([JSON.stringify({ type: "FeatureCollection", features })], { type: "application/geo+json" }));
};

const PICTURE_WIDTH = 1600;
const PICTURE_MARGIN = 40;

async function pictureOf(svg) {
  const copy = svg.cloneNode(true);
  copy.append(...[...document.querySelectorAll("svg.patterns pattern")].map((pattern) => pattern.cloneNode(true)));
  const picture = new Image();
  picture.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await picture.decode();
  return picture;
}

find("#save-map").onclick = async () => {
  const canvas = document.createElement("canvas");
  Object.assign(canvas, { width: PICTURE_WIDTH, height: 3 * PICTURE_WIDTH });
  const pen = canvas.getContext("2d");
  const width = PICTURE_WIDTH - 2 * PICTURE_MARGIN;
  let top = PICTURE_MARGIN;
  Object.assign(pen, { fillStyle: "#1b2430", textBaseline: "top" });

  /** Sets pieces side by side, and starts a new line where one would not fit. A piece may follow a picture. */
  function flow(pieces, size, weight, gap) {
    pen.font = `${weight} ${size}px sans-serif`;
    let left = 0;
    for (const { text, picture } of pieces) {
      const indent = picture ? 1.4 * size : 0;
      const length = indent + pen.measureText(text).width;
      if (left && left + length > width) [left, top] = [0, top + 1.4 * size];
      if (picture) pen.drawImage(picture, PICTURE_MARGIN + left, top, size, size);
      pen.fillText(text, PICTURE_MARGIN + left + indent, top);
      left += length + gap * size;
    }
    top += 1.7 * size;
  }
  const write = (text, size, weight = "normal") => flow(text.split(" ").map((word) => ({ text: word })), size, weight, 0.3);

  write(view.title, 38, "bold");
  const height = (width * map.height) / map.width;
  pen.drawImage(await pictureOf(map.svg.node()), PICTURE_MARGIN, top, width, height);
  top += height + 24;
  const entries = [...document.querySelectorAll(".legend li")].map(async (item) => ({
    text: item.textContent,
    picture: await pictureOf(item.querySelector("svg")),
  }));
  flow(await Promise.all(entries), 26, "normal", 1.2);
  for (const part of ["#view-count", "#map figcaption", "#view-notes"]) write(find(part).textContent, 22);
  write(`${find(".disclaimer").textContent} Source: ${facts.credit.source}.`, 24, "bold");

  const cut = Object.assign(document.createElement("canvas"), { width: PICTURE_WIDTH, height: top + PICTURE_MARGIN / 2 });
  const paper = Object.assign(cut.getContext("2d"), { fillStyle: "#fff" });
  paper.fillRect(0, 0, cut.width, cut.height);
  paper.drawImage(canvas, 0, 0);
  saveFile("png", await new Promise((done) => cut.toBlob(done)));
};
