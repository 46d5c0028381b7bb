// Finds parameters by their names and labels, and cells by their rows and values.
"use strict";

Rulebook.searchFigures = (() => {
  const {
    dom: { el },
    state,
    words: { word, badge, either },
    figures,
    matching,
  } = Rulebook;
  const CELLS_SHOWN = 5;

  /** Of a row or figure that is absent on the day: since when, and from when it is there. */
  function absence(series, day) {
    const isThere = (point) => point.status !== "absent" && !point.isMissing;
    const next = series.points.findIndex((point) => point.from > day);
    const past = next < 0 ? series.points : series.points.slice(0, next);
    const last = past.findLastIndex(isThere);
    const left = last >= 0 && past[last + 1]?.status === "absent" && past[last + 1].from;
    const joins = series.points.slice(past.length).find(isThere)?.from;
    if (!left && !joins) return null;
    const inferred = series.book.versions.filter(({ status }) => status === "inferred").map(({ start }) => start);
    if (series.key.length) return Rulebook.products.said({ left, joins, book: { inferred } });
    return [
      left && el("b.badge.removed", null, word("found-ended", left)),
      " ",
      joins && el("b.badge.future", null, word("found-starts", joins)),
    ];
  }

  function cell(series, day) {
    const point = figures.on(series, day);
    const dates = point.status === "absent" && absence(series, day);
    const reason = point.status !== "stated" && !point.limit && point.why;
    const key = figures.key(series, day);
    const found = el(
      "div.found-cell",
      null,
      key && el("a", figures.linkAttributes(series, day), key),
      el("p", null, dates || [figures.shown(point), " ", reason && el("span.caveat", null, either(reason))]),
      figures.notesOf(point),
    );
    return Rulebook.quotedFigures.mark(found, series, day);
  }

  /** `cells` are those that were asked for. Without them, a table stands for all of its own. */
  function render(book, parameter, cells, day) {
    const href = state.url(`${book.folder}parameters.html`, { name: parameter.name, on: state.chosenDate });
    const link = parameter.isFigure ? figures.linkAttributes(cells[0], day) : { href };
    const caption = figures.labelsOn(parameter, day)[0] ? figures.label(parameter, day) : parameter.name;
    const present = figures.listed(parameter, day).filter((series) => !figures.on(series, day).isMissing);
    const whole = figures.on(parameter.whole, day);
    const size = present.length ? word("found-table", present.length) : [badge(whole.status), " ", either(whole.why || {})];
    return [
      el("p.found", null, el("a", link, caption)),
      cells.length ? cells.slice(0, CELLS_SHOWN).map((series) => cell(series, day)) : el("p", null, size),
      Rulebook.searchResults.folded("more-cells", cells.slice(CELLS_SHOWN), (series) => cell(series, day)),
      el("p.quiet", null, figures.name(parameter.name)),
    ];
  }

  async function inBook(book, { query, day, terms }) {
    // A value is shown with a decimal point, so 1.250 is never 1250.
    const inValues = matching.patterns(query, { isShown: true });
    const code = query.toUpperCase();
    return (await figures.load(book)).flatMap((parameter) => {
      const names = [parameter.name, ...parameter.aliases];
      const listed = figures.listed(parameter, day);
      // A figure that the day's text lacks has the words of another day.
      const isInText = listed.some((series) => !figures.on(series, day).isMissing);
      const words = [...names, ...(isInText ? figures.labelsOn(parameter, day) : [])].join("\n");
      const open = [...terms.keys()].filter((at) => !terms[at].test(words));
      const keysOf = (series) => series.points.map(({ row = series }) => [...row.key, ...(row.otherKey || [])]);
      const hasTerms = (series) => {
        const row = [figures.keyOf(figures.rowOn(series, day)), ...keysOf(series).flat()].join(" · ");
        return open.every((at) => terms[at].test(row) || inValues[at].test(figures.shownTexts(figures.on(series, day))));
      };
      const isWhole = !open.length && !parameter.isFigure;
      const cells = isWhole ? [] : listed.filter(hasTerms);
      if (!listed.length || (!isWhole && !cells.length)) return [];
      const isExact = names.includes(query) || cells.some((s) => keysOf(s).some((key) => key.includes(code)));
      const isValue = /^\P{L}*\d/u.test(query) && open.length > 0;
      return {
        rank: isExact ? 1000 : isValue ? 500 : 0,
        source: () => either(book.titles),
        render: () => render(book, parameter, cells, day),
      };
    });
  }

  return { inBook };
})();
