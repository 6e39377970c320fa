// A table that sorts and filters. It draws one page at a time, so a large batch opens at once.
// Cells are only ever set as text.
const PAGE = 100;
const FORMATS = {
  text: (value) => value,
  count: (value) => value.toLocaleString("en"),
  // Only all and nothing read as 100% and 0%.
  percent: (value) => {
    let digits = value % 1 ? 1 : 0;
    while (digits && digits < 12 && (100 * value).toFixed(digits) % 100 === 0) digits++;
    return (100 * value).toFixed(digits) + "%";
  },
  link: (address) => Object.assign(document.createElement("a"), { href: address, text: "open" }),
  seconds: (value) => value.toFixed(3) + "\u00a0s",
};
const compareText = new Intl.Collator("en", { numeric: true }).compare;

for (const section of document.querySelectorAll("section")) {
  const rows = JSON.parse(section.querySelector("script").textContent);
  const headers = [...section.querySelectorAll("th")];
  const [filter, previous, next, place] = section.querySelector(".controls").children;
  let first = 0;

  const draw = () => {
    const wanted = filter.value.toLowerCase();
    const matches = (cell) => typeof cell === "string" && cell.toLowerCase().includes(wanted);
    const shown = rows.filter((row) => row.some(matches));
    const body = section.querySelector("tbody");
    body.replaceChildren();
    for (const row of shown.slice(first, first + PAGE)) {
      const line = body.insertRow();
      row.forEach((value, column) => {
        const cell = line.insertCell();
        const kind = headers[column].dataset.kind;
        cell.className = headers[column].className;
        cell.append(value === null ? "" : FORMATS[kind](value));
        if (kind === "percent") cell.style.setProperty("--part", 100 * value + "%");
      });
    }
    const last = first + body.rows.length;
    place.textContent = shown.length ? `${first + 1} to ${last} of ${shown.length}` : "no row";
    previous.disabled = first === 0;
    next.disabled = last === shown.length;
  };

  const sortBy = (header, column) => {
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const compare = header.dataset.kind === "text" ? compareText : (a, b) => a - b;
    headers.forEach((other) => other.removeAttribute("aria-sort"));
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    rows.sort(({ [column]: a }, { [column]: b }) =>
      a === null || b === null ? (a === null) - (b === null) : sign * compare(a, b),
    );
  };

  const goTo = (row) => {
    first = row;
    draw();
  };
  headers.forEach((header, column) => {
    header.onclick = () => {
      sortBy(header, column);
      goTo(0);
    };
  });
  filter.oninput = () => goTo(0);
  previous.onclick = () => goTo(first - PAGE);
  next.onclick = () => goTo(first + PAGE);
  draw();
}
