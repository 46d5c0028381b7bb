// Sets the edits of one provision as paragraphs and tables. Inline, this is redline_text.py, and tests hold the
// two together. A `side` is "old", "new", or nothing for both in one text.
"use strict";

Rulebook.redline = (() => {
  const {
    dom: { el },
    diff: { OMISSION, LIST },
    words: { word },
  } = Rulebook;
  const TAGS = { deleted: "del", inserted: "ins" };
  const LEFT_OUT = { old: "inserted", new: "deleted" };
  const SIDES = Object.keys(LEFT_OUT);
  const MOST_ROWS = 40; // a longer table leaves out rows that stay the same
  const FEWEST_LEFT_OUT = 3;
  const FIGURE = /^[<>≤≥+−-]?\s?(?:(?:EUR|€)\s?)?\d[\d.,\s]{0,24}(?:%|€|EUR)?$/;

  const piecesOf = (line, side) => line.filter(([kind]) => kind !== LEFT_OUT[side]);
  const textOf = (line, side) => piecesOf(line, side).reduce((all, [, text]) => all + text, "");
  const isChanged = (line) => Array.isArray(line) && line.some(([kind]) => kind !== "same");
  const isHeading = (line, headings) => SIDES.some((side) => headings.has(textOf(line, side)));

  /** A list is a line of its own. One that stands in a table's row follows that row. */
  function linesOf(edits) {
    let line = [];
    const lines = [line];
    for (const [kind, whole] of edits) {
      whole.split("\n").forEach((text, number) => {
        if (number) lines.push((line = []));
        text.split(LIST).forEach((piece, index) => {
          if (index) lines.push([[kind, LIST]]);
          if (index && !textOf(line).includes("\t")) lines.push((line = []));
          if (piece) line.push([kind, piece]);
        });
      });
    }
    return lines.filter((each) => textOf(each).trim());
  }

  function marked(edits) {
    return edits.map(([kind, text]) => {
      const words = text.trimStart();
      return TAGS[kind] && words ? [text.slice(0, -words.length), el(TAGS[kind], null, words)] : text;
    });
  }

  /** A side that lacks the line has an empty one, which keeps the two level. */
  function paragraph(line, headings, side) {
    const text = textOf(line, side).trim();
    if (text === LIST) return el("p.list-place", null, word("list-place"));
    if (text === OMISSION) return el("p.gap", null, word("gap"));
    return el(isHeading(line, headings) ? "p.caption" : "p", null, text && marked(piecesOf(line, side)));
  }

  /** By column, and whether words that stay have moved to another one. Each side counts its own columns. */
  function cellsOf(line, side) {
    const cells = [];
    let [old, fresh, hasMoved] = [0, 0, false];
    for (const [kind, whole] of piecesOf(line, side)) {
      whole.split("\t").forEach((text, index) => {
        old += index > 0 && kind !== "inserted";
        fresh += index > 0 && kind !== "deleted";
        (cells[kind === "deleted" || side === "old" ? old : fresh] ||= []).push([kind, text]);
        hasMoved ||= kind === "same" && old !== fresh && text !== "";
      });
    }
    return { cells, hasMoved };
  }

  /** The headings, and each change with its neighbours and its group. A number stands for so many rows. */
  function shownRows(lines, headings) {
    if (lines.length <= MOST_ROWS) return lines;
    const texts = lines.map((line) => textOf(line));
    const changed = [...lines.keys()].filter((at) => isChanged(lines[at]));
    const isKept = (at) => !at || headings.has(texts[at]) || (!changed.length && at < MOST_ROWS);
    const kept = new Set([...lines.keys()].filter(isKept)).add(lines.length);
    changed.forEach((at, index) => {
      const nearest = (fits) => {
        for (let row = at; row > (changed[index - 1] || 0); row--) if (fits(texts[row])) return row;
        return at;
      };
      const group = nearest((text) => !/\t[^\t]/.test(text));
      const name = nearest((text) => text[0] !== "\t"); // its first cell may be merged
      for (const row of [group, name, Math.max(0, at - 1), at, at + 1]) kept.add(row);
    });
    return [...kept]
      .sort((a, b) => a - b)
      .flatMap((at, index, sorted) => {
        const start = index && sorted[index - 1] + 1;
        const between = at - start < FEWEST_LEFT_OUT ? lines.slice(start, at) : [at - start];
        return [...between, ...lines.slice(at, at + 1)];
      });
  }

  function cell(edits, tag) {
    const text = textOf(edits, "new") || textOf(edits, "old");
    return el(`${text ? tag : "td"}${FIGURE.test(text) ? ".number" : ""}`, null, marked(edits));
  }

  /** `isBeside`: a row that only the other side has keeps its room. */
  function table(rows, headings, side, isBeside) {
    const isLacking = (row) => Array.isArray(row) && !textOf(row, side).trim();
    const shown = rows.filter((row) => isBeside || !isLacking(row));
    const cells = shown.map((row) => (Array.isArray(row) ? cellsOf(row, side).cells : []));
    const width = cells.reduce((most, own) => Math.max(most, own.length), 1);
    const leftOut = rows.some(isChanged) ? "unchanged-rows" : "and-more";
    const across = (tr, td, words) => el(tr, null, el(td, { colspan: width }, words));
    const lines = shown.map((row, at) => {
      if (!Array.isArray(row)) return across("tr", "td.quiet", word(leftOut, String(row)));
      if (isLacking(row)) return across("tr.vacant", "td");
      if (textOf(row, side) === OMISSION) return across("tr.gap", "td", word("gap"));
      const tag = isHeading(row, headings) ? "th" : "td";
      return el(
        "tr",
        null,
        Array.from({ length: width }, (_, column) => cell(cells[at][column] || [], tag)),
      );
    });
    return el("div.table", { tabindex: 0 }, el("table", null, el("tbody", null, lines)));
  }

  /** Where columns have come or gone, one table would put figures under the wrong headings. */
  function tables(lines, headings, side) {
    const rows = shownRows(lines, headings);
    if (side || !rows.some((row) => Array.isArray(row) && cellsOf(row).hasMoved)) {
      return table(rows, headings, side, Boolean(side));
    }
    return SIDES.map((each) => [el("p.note", null, word(each)), table(rows, headings, each)]);
  }

  /** `headings` is a set of the lines that head the provision or its tables. */
  function blocks(edits, headings, side) {
    const lines = linesOf(edits);
    const texts = lines.map((line) => textOf(line));
    const hasCells = (at) => Boolean(texts[at]?.includes("\t"));
    const groups = [];
    lines.forEach((line, at) => {
      const isRow = hasCells(at) || (texts[at] === OMISSION && hasCells(at - 1) && hasCells(at + 1));
      if (groups.at(-1)?.isRow !== isRow) groups.push({ isRow, own: [] });
      groups.at(-1).own.push(line);
    });
    return groups.map(({ isRow, own }) =>
      isRow ? tables(own, headings, side) : own.map((line) => paragraph(line, headings, side)),
    );
  }

  return { blocks };
})();
