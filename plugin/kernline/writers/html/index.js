const table = document.getElementById("sections");
const form = document.getElementById("filters");
const more = document.getElementById("more");
const rows = [...table.tBodies[0].rows, ...(table.querySelector("template")?.content.children ?? [])];
const collator = new Intl.Collator(undefined, { numeric: true });
let most = Number(table.dataset.shown);

const valueOf = (row, key) => (key in row.dataset ? Number(row.dataset[key].replace("inf", "Infinity")) : null);

function atLeast(row, key) {
  const least = form.elements[key].value;
  return least === "" || (valueOf(row, key) ?? -Infinity) >= Number(least);
}

function show(limit = most) {
  const words = form.elements.search.value.toLowerCase();
  const verdict = form.elements.verdict.value;
  const matching = rows.filter(
    (row) =>
      (!verdict || row.dataset.verdict === verdict) &&
      atLeast(row, "utilisation") &&
      atLeast(row, "kern") &&
      (!words || row.textContent.toLowerCase().includes(words)),
  );
  const shown = document.createDocumentFragment();
  table.tBodies[0].replaceChildren();
  for (const row of matching.slice(0, limit)) shown.append(row);
  table.tBodies[0].append(shown);
  more.hidden = matching.length <= limit;
  more.textContent = `Show all ${matching.length} rows`;
  // Printed too, so that a filtered list cannot pass for the whole.
  document.getElementById("count").textContent =
    matching.length < rows.length ? `Filtered: ${matching.length} of ${rows.length} rows.` : "";
}

function sortBy(heading, order) {
  const key = heading.dataset.key;
  const current = heading.getAttribute("aria-sort");
  const descending = order ? order === "descending" : current ? current === "ascending" : heading.matches(".number");
  for (const each of table.tHead.rows[0].cells) each.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
  const values = new Map(rows.map((row) => [row, key ? valueOf(row, key) : row.cells[heading.cellIndex].textContent]));
  rows.sort((first, second) => {
    const [a, b] = [values.get(first), values.get(second)];
    if (a === null || b === null) return (a === null) - (b === null); // rows without a value stay last
    return (key ? (a > b) - (a < b) : collator.compare(a, b)) * (descending ? -1 : 1);
  });
  show();
}

table.tHead.addEventListener("click", (event) => sortBy(event.target.closest("th")));
form.addEventListener("input", () => show());
form.addEventListener("submit", (event) => event.preventDefault());
more.addEventListener("click", () => show((most = Infinity)));
addEventListener("beforeprint", () => show(Infinity));
addEventListener("afterprint", () => show());
addEventListener("pageshow", () => show()); // going back restores the form's values
form.hidden = false;

// A page that was opened as a file cannot ask whether it has changed. It loads again, and keeps the reader's place.
function refresh() {
  const busy = document.hidden || Date.now() - touched < 2000 || !getSelection().isCollapsed;
  if (busy) return;
  const sorted = table.querySelector("[aria-sort]");
  const filters = Object.fromEntries(new FormData(form));
  const focus = document.activeElement.name;
  history.replaceState({ filters, focus, most, scrollY, column: sorted.cellIndex, order: sorted.ariaSort }, "");
  location.reload();
}

let touched = 0;
for (const type of ["keydown", "pointerdown", "scroll"]) addEventListener(type, () => (touched = Date.now()));
if (history.state) {
  const kept = history.state;
  history.replaceState(null, "");
  for (const [name, value] of Object.entries(kept.filters)) form.elements[name].value = value;
  most = kept.most;
  sortBy(table.tHead.rows[0].cells[kept.column], kept.order);
  form.elements[kept.focus]?.focus({ preventScroll: true });
  scrollTo(0, kept.scrollY);
} else {
  show();
}
const watched = document.getElementById("watched");
if (watched) setInterval(refresh, 1000 * watched.dataset.seconds);
