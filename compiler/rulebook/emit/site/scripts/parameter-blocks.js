// Puts together the blocks of parameters.js for a date. Their HTML is the build's.
"use strict";

Rulebook.parameterBlocks = (() => {
  const {
    dom: { el, all, one, put, parse },
    words,
    figures,
  } = Rulebook;
  const BATCH = 200;

  /** The day's blocks in reading order. Each row has the series of its values, by column. */
  function on({ blocks }, byName, day) {
    const found = blocks.flatMap((periods) => {
      const last = periods.findLastIndex(({ start }) => start <= day);
      const block = periods[last];
      if (!block || block.end <= day) return [];
      let rows = [];
      for (const { rows: pieces } of periods.slice(0, last + 1)) {
        const before = rows;
        rows = [];
        for (const piece of pieces) {
          if (typeof piece[0] === "string") rows.push(piece);
          else for (let at = piece[0]; at < piece[1]; at++) rows.push(before[at]);
        }
      }
      const parameters = block.names.map((name) => byName.get(name));
      const seriesOf = (index, at) => (index < 0 ? parameters[at].whole : parameters[at].series[index]);
      const row = ([html, series, texts, groups = [], notes = []]) => ({
        html,
        columns: series.map(seriesOf),
        texts,
        groups,
        notes,
      });
      return { ...block, rows: rows.map(row) };
    });
    return [...Map.groupBy(found.sort((a, b) => a.rank - b.rank), (block) => block.provision).values()].flat();
  }

  function linkAddresses(scope, book, day) {
    for (const link of all("[data-address]", scope)) link.href = book.permalink(link.dataset.address, day);
    return words.translate(scope);
  }

  /** The row, under those of its groups that the row above is not in. */
  function linesOf({ row, found }, above, book, day) {
    const line = parse(row.html);
    const differs = row.groups.findIndex((html, depth) => html !== above[depth]);
    if (differs < 0 && row.groups.length < above.length) line.classList.add("outside");
    for (const link of all("[data-column]", line)) {
      const series = row.columns[link.dataset.column];
      for (const [name, value] of Object.entries(figures.linkAttributes(series, day))) link.setAttribute(name, value);
      link.parentElement.classList.toggle("found", found.some((each) => each.series === series && each.isHit));
      link.parentElement.append(Rulebook.stepChart(series, true) || "");
    }
    Rulebook.quotedFigures.mark(line, row.columns.find(Boolean), day);
    return [...(differs < 0 ? [] : row.groups.slice(differs).map(parse)), linkAddresses(line, book, day)];
  }

  /** A block with its chosen rows, a batch at a time, and with the footnotes of the rows that it shows. */
  function render(block, chosen, book, day) {
    const element = linkAddresses(parse(`<div class="block">${block.html}</div>`), book, day);
    const first = chosen[0].found[0].series;
    Rulebook.quotedFigures.mark(element, first, day);
    const rest = el("p.rest");
    let shown = 0;
    const more = (count) => {
      const body = one("tbody", element);
      for (const end = Math.min(chosen.length, shown + count); shown < end; shown++) {
        body.append(...linesOf(chosen[shown], chosen[shown - 1]?.row.groups || [], book, day));
      }
      const notes = new Set(chosen.slice(0, shown).flatMap(({ row }) => row.notes));
      const footnotes = (block.footnotes || []).filter((_, at) => notes.has(at)).map(parse);
      if (notes.size) Rulebook.quotedFigures.mark(put(one(".footnotes", element), footnotes), first, day);
      const left = chosen.length - shown;
      const button = el("button", { type: "button", click: () => more(5 * BATCH) }, words.word("more", left));
      const { length } = block.rows;
      put(rest, shown < length && [words.word("rows-shown", shown, length), " "], left > 0 && button);
    };
    one(".table", element)?.after(rest);
    more(BATCH);
    return element;
  }

  /** Of the blocks of one provision. */
  function title({ titles }, blocks, day) {
    const own = titles[blocks[0].provision];
    const under = blocks.flatMap(({ rows }) => rows[0].columns.filter(Boolean));
    return Rulebook.quotedFigures.markHeading(parse((own.findLast(([start]) => start <= day) || own[0])[1]), under, day);
  }

  return { on, render, title };
})();
