// Marks a figure that is not stated where a caption, a text cell, a footnote or a heading quotes it as printed.
"use strict";

Rulebook.quotedFigures = (() => {
  const {
    dom: { el, all, ownText },
    words: { word, badge, either },
    figures,
  } = Rulebook;
  const QUOTING = ".lead-in .label, .footnotes li, td:not(.number), .remark, .key";
  const AROUND = 25; // characters by which a figure is told from an equal one
  const NUMBER = /\d+(?:[.,]\d+)*/g;
  const byDay = new Map();
  const isDoubted = ({ point }) => point.status !== "stated";

  /** The day's single figures by their provision's address, each with the words that print it. */
  function printedIn({ book }, address, day) {
    if (!byDay.has(book.id + day)) {
      const { parameters } = Rulebook.received(`${book.path}figures.js`);
      const found = parameters.filter((p) => p.isFigure).flatMap((p) => figures.listed(p, day)).flatMap((series) => {
        const point = figures.on(series, day);
        // A figure that is out of force can have no source, though its words are still there.
        const sourced = series.points.filter((p) => p.source);
        const { source } = sourced.findLast((p) => p.from <= day) || sourced[0] || {};
        if (!source || (point.isMissing && !point.limit)) return [];
        const [before, printed, after] = source.quote;
        // The first word may be cut, or be a footnote's mark.
        const words = before.slice(-AROUND).replace(/^\S*\s/, "") + printed + after.slice(0, AROUND).trimEnd();
        return printed ? { series, point, printed, words, day } : [];
      });
      const byAddress = [...Map.groupBy(found, ({ point }) => point.provision)];
      byDay.set(book.id + day, new Map(byAddress.filter(([, own]) => own.some(isDoubted))));
    }
    return byDay.get(book.id + day).get(address) || [];
  }

  function flag({ point, printed }) {
    const reason = point.isOverridden
      ? word("applies-instead", point.shown, printed)
      : [`“${printed}”: `, either(point.why || {})];
    return el("span.flag.quoted", null, badge(point.status), " ", reason);
  }

  /** Adds the marks to the words that stand beside a series. Of rows with the same sentence, its own counts. */
  function mark(scope, series, day) {
    const own = printedIn(series, figures.on(series, day).provision, day);
    const { key, details } = figures.rowOn(series, day);
    const fit = (each) =>
      figures.rowOn(each.series, day).details.filter((text) => [...key, ...details].includes(text)).length;
    for (const element of own.length ? all(QUOTING, scope) : []) {
      const text = ownText(element);
      const quoted = Map.groupBy(own.filter(({ words }) => text.includes(words)), ({ words }) => words);
      for (const alike of quoted.values()) {
        const best = Math.max(...alike.map(fit));
        element.append(...alike.filter((each) => fit(each) === best && isDoubted(each)).slice(0, 1).map(flag));
      }
    }
    return scope;
  }

  /** A heading that repeats a figure. The labels under it tell so, by leaving its number out. */
  function markHeading(heading, under, day) {
    const words = [...heading.childNodes].filter((node) => node.nodeName !== "B"); // without its address
    const numbers = words.flatMap((node) => node.textContent.match(NUMBER) || []);
    const isRepeated = ({ series, printed }) =>
      numbers.includes(printed.match(NUMBER)?.[0]) &&
      figures.labelsOn(series.parameter, day)[0].split(": ")[0].includes("[…]");
    const own = new Set(under.flatMap((series) => printedIn(series, figures.on(series, day).provision, day)));
    heading.append(...[...own].filter(isDoubted).filter(isRepeated).map(flag));
    return heading;
  }

  return { mark, markHeading };
})();
