// A table that is wider than its place says so, and its edge never cuts through a number.
"use strict";

Rulebook.wideTables = (() => {
  const {
    dom: { all },
    words,
  } = Rulebook;
  const SIGN_WIDTH = 14; // of the band of arrows in styles/wide-tables.css
  const ROWS_MEASURED = 60;
  const PRINT_WIDTH = 700; // what fits on A4, in the screen's type size
  const figureColumns = new WeakMap();
  const overflows = (frame) => frame.scrollWidth > frame.clientWidth + 1;

  /** The left and right edge of each column that holds figures. */
  function figureColumnsOf(table) {
    const origin = table.getBoundingClientRect().left;
    const cells = Array.prototype.slice.call(table.rows, 0, ROWS_MEASURED).flatMap((row) => [...row.cells]);
    const boxes = cells
      .filter((cell) => cell.matches(".number, :has(.figure, .value)") || /^\P{L}*\d/u.test(cell.textContent))
      .map((cell) => cell.getBoundingClientRect());
    return [...new Map(boxes.map(({ left, right }) => [`${left} ${right}`, [left - origin, right - origin]])).values()];
  }

  /** Hides a column of figures that the edge cuts, since "50" of "500" looks whole. Prose ends at the arrows. */
  function coverCutColumns(frame) {
    const columns = figureColumns.get(frame);
    if (!columns) return;
    const { scrollLeft, scrollWidth, clientWidth } = frame;
    const [hasBefore, hasAfter] = [scrollLeft > 1, scrollLeft + clientWidth < scrollWidth - 1];
    const [start, end] = [scrollLeft + SIGN_WIDTH, scrollLeft + clientWidth - SIGN_WIDTH];
    // One that is nearly as wide as the place could else never be seen.
    const cutAt = (edge) =>
      columns.find(([left, right]) => left < edge && edge < right && right - left < 0.7 * clientWidth);
    const from = hasBefore ? (cutAt(start)?.[1] ?? start) - 1 : 0;
    const to = hasAfter ? (cutAt(end)?.[0] ?? end) + 1 : scrollWidth;
    frame.style.setProperty("--shown", `inset(0 calc(100% - ${to}px) 0 ${from}px)`);
    frame.classList.toggle("more-before", hasBefore);
    frame.classList.toggle("more-after", hasAfter);
  }

  /** A table that is too wide is set tighter, and if that is not enough it is marked. */
  function mark() {
    for (const frame of all(".table.tight")) {
      frame.classList.remove("tight");
      delete frame.dataset.more;
      figureColumns.delete(frame);
    }
    const wide = all(".table:has(> table)").filter(overflows);
    for (const frame of wide) frame.classList.add("tight");
    const scrolling = wide.filter(overflows);
    for (const frame of scrolling) figureColumns.set(frame, figureColumnsOf(frame.querySelector("table")));
    for (const frame of scrolling) frame.dataset.more = words.say("more-columns");
    scrolling.forEach(coverCutColumns);
  }

  /** Paper does not scroll, so a wide table is made smaller. */
  function fitToPaper() {
    const tables = all(".table > table");
    for (const table of tables) table.style.width = "min-content";
    const widths = tables.map((table) => table.offsetWidth);
    tables.forEach((table, index) => {
      table.style.removeProperty("width");
      table.style.setProperty("--print-zoom", Math.min(1, PRINT_WIDTH / widths[index]));
    });
  }

  document.addEventListener("scroll", ({ target }) => coverCutColumns(target), true);
  addEventListener("beforeprint", fitToPaper);

  return { mark };
})();
