// Keeps a provision's two languages level where it has tables. This only sets heights: it hides and moves nothing.
"use strict";

Rulebook.sideBySide = (() => {
  const { all } = Rulebook.dom;
  const blocksOf = (text) => all(":scope > :is(p:not(.note, .gap, .footnote), .table)", text);
  const isTable = (block) => block.matches(".table");
  const zipped = (left, right) => left.slice(0, right.length).map((item, index) => [item, right[index]]);

  /** What names a row in either language: the figure that the build has linked in it, or a code in front. */
  function namesOf(row) {
    const link = row.querySelector("[data-figure]");
    return [row.cells[0]?.textContent.trim(), link && `${link.dataset.figure} ${link.dataset.cell || 0}`];
  }

  /** Rows with the same name pair, and those between them pair by their order. */
  function pairRows(left, right) {
    const names = [left, right].map((rows) => rows.map(namesOf));
    const counts = names.map((own) => Map.groupBy(own.flat(), (name) => name));
    const isShared = (name) => name && counts.every((count) => count.get(name)?.length === 1);
    const places = new Map(names[1].flatMap((own, index) => own.filter(isShared).map((name) => [name, index])));
    const partners = names[0].map((own) => places.get(own.find(isShared)));
    const taken = new Set(partners);
    const pairs = [];
    let next = 0;
    left.forEach((row, index) => {
      const partner = partners[index] ?? (taken.has(next) ? -1 : next);
      // A row that one language has much further down would otherwise leave all rows between without a pair.
      const isStray = partner > next && partners[index + 1] >= next && partners[index + 1] < partner;
      if (partner < next || partner >= right.length || isStray) return;
      pairs.push([row, right[partner]]);
      next = partner + 1;
    });
    return pairs;
  }

  /** The paragraphs, tables and table rows that say the same in a row's two languages, in reading order. */
  function pairsIn(row) {
    const sides = all(":scope > .text", row).map(blocksOf);
    if (sides.length !== 2) return [];
    const isAlike = String(sides[0].map(isTable)) === String(sides[1].map(isTable));
    return zipped(...sides.map((blocks) => (isAlike ? blocks : blocks.filter(isTable)))).flatMap((pair) => [
      pair,
      // The two sides of a comparison come with their rows paired.
      ...(row.matches("[data-paired]") ? zipped : pairRows)(...pair.map((block) => all("tr", block))),
    ]);
  }

  function counterpart(element) {
    const row = element.closest(".row.two");
    const pair = row && pairsIn(row).find((both) => both.includes(element));
    return pair?.find((other) => other !== element);
  }

  /** For each element, the room that it needs above it or, in a table, the height of its row. */
  function measure(row) {
    const heights = new Map(all("tr", row).map((line) => [line, line.getBoundingClientRect().height]));
    const rooms = new Map();
    const added = [0, 0];
    for (const pair of pairsIn(row)) {
      const tops = pair.map((element, side) => element.getBoundingClientRect().top + added[side]);
      const side = tops[0] < tops[1] ? 0 : 1;
      const [higher, lack] = [pair[side], Math.abs(tops[0] - tops[1])];
      const lines = higher.closest("table")?.rows;
      const above = lines?.[higher.rowIndex - 1];
      const block = higher.closest(".table") || higher;
      if (!lack) continue;
      if (above) heights.set(above, heights.get(above) + lack);
      else rooms.set(block, (rooms.get(block) || 0) + lack);
      added[side] += lack;
    }
    return [...heights, ...rooms];
  }

  function level() {
    for (const element of all("[style*='--level']")) element.style.removeProperty("--level");
    const isBeside = ({ children: [left, right] }) => left.offsetWidth && right.offsetLeft > left.offsetLeft;
    const lengths = all(".row.two:has(.table)").filter(isBeside).flatMap(measure);
    for (const [element, length] of lengths) element.style.setProperty("--level", `${length}px`);
  }

  return { counterpart, level };
})();
