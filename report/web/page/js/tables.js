// A table that is too wide for its place is set tighter. If it is still too wide, it is stacked: each row becomes a
// block, and each cell has its column's name above it (results.css). So nothing scrolls sideways, or is cut short.

const longestShortCell = 16; // letters. A longer cell has a line to itself.

/** @type {WeakMap<Element, number>} the width at which each table's box was last fitted */
const fittedAt = new WeakMap();

const boxes = new ResizeObserver((entries) => {
  // A change of height within the observer's own call would be reported as an error.
  requestAnimationFrame(() => entries.forEach(({ target }) => fit(target)));
});

/** @param {Element} printed an element with a document from the server in it */
export function fitTables(printed) {
  for (const box of printed.querySelectorAll(".table")) {
    const names = [...box.querySelectorAll("th")].map((header) => header.textContent ?? "");
    for (const cell of box.querySelectorAll("td")) {
      cell.dataset.column = names[cell.cellIndex];
      cell.classList.toggle("long", (cell.textContent ?? "").length > longestShortCell);
    }
    box.removeAttribute("tabindex"); // which is for scrolling
    boxes.observe(box);
  }
}

/** @param {Element} box */
function fit(box) {
  if (!box.isConnected) boxes.unobserve(box);
  if (fittedAt.get(box) === box.clientWidth) return;
  fittedAt.set(box, box.clientWidth);
  box.classList.remove("tight", "stacked");
  for (const form of ["tight", "stacked"]) box.classList.toggle(form, box.scrollWidth > box.clientWidth);
}
