// Marks what differs between two versions of a provision's text in one language.
"use strict";

Rulebook.redline = (() => {
  const {
    dom: { el, all, ownText },
    diff,
    words: { word },
  } = Rulebook;
  const CONTEXT_ROWS = 1;
  const MOST_UNMARKED_ROWS = 40;

  /** A table's rows as texts, with a cell that spans rows repeated in each. */
  function tableRows(table) {
    const rows = [...table.rows].map(() => []);
    [...table.rows].forEach((row, r) => {
      let c = 0;
      for (const cell of row.cells) {
        while (rows[r][c] !== undefined) c++;
        for (let down = 0; down < cell.rowSpan; down++) {
          for (let right = 0; right < cell.colSpan; right++)
            rows[r + down][c + right] = right ? "" : ownText(cell);
        }
      }
    });
    return rows;
  }

  /** A cell of the page as plain data: its label, and its headings, paragraphs, tables and gaps. */
  function read(cells) {
    const label = cells
      .flatMap((cell) => all(".label", cell))
      .map(ownText)
      .join("");
    const blocks = cells
      .flatMap((cell) => all(".caption, :scope > p:not(.note), table", cell))
      .map((node) => {
        if (node.matches(".gap")) return { type: "gap", text: "" };
        if (!node.matches("table"))
          return { type: node.matches("p") ? "text" : "caption", text: ownText(node) };
        const rows = tableRows(node);
        return { type: "table", rows, headings: node.tHead?.rows.length || 0, text: JSON.stringify(rows) };
      });
    return { label, blocks, notes: cells.flatMap((cell) => all(".note", cell)) };
  }

  /** `side` is "old", "new" or "both". */
  function marked(before, after, side) {
    return diff
      .byWord(before, after)
      .map((run) =>
        run.same
          ? run.new
          : [
              side !== "new" && run.old && el("del", null, run.old),
              side !== "old" && run.new && el("ins", null, run.new),
            ],
      );
  }

  /** Pairs what was removed with what was added in its place, where `alike` allows. */
  function paired(run, alike) {
    const pairs = [];
    let next = 0;
    for (const old of run.old) {
      const offset = run.new.slice(next, next + 20).findIndex((fresh) => alike(old, fresh));
      for (let skipped = 0; skipped < offset; skipped++) pairs.push([null, run.new[next++]]);
      pairs.push([old, offset < 0 ? null : run.new[next++]]);
    }
    return [...pairs, ...run.new.slice(next).map((fresh) => [null, fresh])];
  }

  function table(before, after, side) {
    const headings = (after || before).headings;
    const line = ([old, fresh], tag = "td") =>
      (side === "both" || (side === "old" ? old : fresh)) &&
      el(
        "tr",
        null,
        Array.from({ length: Math.max(old?.length || 0, fresh?.length || 0) }, (_, c) => {
          const [a, b] = [old?.[c] || "", fresh?.[c] || ""];
          return el(
            /^[\d.,\s%]+$/.test(b || a) ? `${a || b ? tag : "td"}.number` : a || b ? tag : "td",
            null,
            marked(a, b, side),
          );
        }),
      );
    const width = (after || before).rows.reduce((most, row) => Math.max(most, row.length), 1);
    const alike = (a, b) => 2 * a.filter((text, c) => text === b[c]).length >= a.length;
    const body = (block) => block?.rows.slice(headings) || [];
    const lines = diff
      .runs(body(before), body(after), (row) => row.join("\t"))
      .map((run) => {
        if (!run.same) return paired(run, alike).map((pair) => line(pair));
        const kept = (rows) => rows.map((row) => line([row, row]));
        const skipped = run.new.length - 2 * CONTEXT_ROWS;
        if (skipped < (before === after ? MOST_UNMARKED_ROWS : 6)) return kept(run.new);
        const rest = el(
          "tr",
          null,
          el("td.quiet", { colspan: width }, word(before === after ? "and-more" : "unchanged-rows", skipped)),
        );
        return [kept(run.new.slice(0, CONTEXT_ROWS)), rest, kept(run.new.slice(-CONTEXT_ROWS))];
      });
    const head = Array.from({ length: headings }, (_, r) => line([before?.rows[r], after?.rows[r]], "th"));
    return el(
      "div.table",
      { tabindex: 0 },
      el("table", null, el("thead", null, head), el("tbody", null, lines)),
    );
  }

  function block(before, after, side) {
    const { type } = after || before;
    if (side !== "both" && !(side === "old" ? before : after)) return null;
    if (type === "table") return table(before, after, side);
    if (type === "gap") return el("p.gap", null, word("gap"));
    return el(
      type === "caption" ? "p.caption" : "p",
      null,
      marked(before?.text || "", after?.text || "", side),
    );
  }

  /** Either of `before` and `after` may be missing. */
  function cell(before, after, side, lang) {
    const runs = diff.runs(before?.blocks || [], after?.blocks || [], (b) => b.type + b.text);
    const hasGap = (blocks) => blocks.some((b) => b.type === "gap");
    const pairs = runs.flatMap((run) => {
      // Text that takes a gap's place may have stood there all along, so it is not marked.
      const unmarked = (blocks) => blocks.map((b) => [b, b]);
      if (run.same) return unmarked(run.new);
      const found = paired(run, (a, b) => a.type === b.type);
      return found
        .map(([a, b]) =>
          !a && hasGap(run.old) && side !== "old"
            ? [b, b]
            : !b && hasGap(run.new) && side !== "new"
              ? [a, a]
              : [a, b],
        )
        .filter(([a, b]) => b || a.type !== "gap" || side === "old");
    });
    const [a, b] = [before?.label || "", after?.label || ""];
    const label =
      a === b ? a : [side !== "new" && a && el("del", null, a), side !== "old" && b && el("ins", null, b)];
    const notes = (side === "old" ? before : after)?.notes || [];
    return el(
      "div.text",
      { lang },
      el("span.label", null, label),
      pairs.map((pair) => block(...pair, side)),
      notes.map((note) => note.cloneNode(true)),
    );
  }

  return { read, cell };
})();
