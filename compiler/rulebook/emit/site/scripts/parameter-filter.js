// Which values of a row a reader's words, status and tick mean.
"use strict";

Rulebook.parameterFilter = (() => {
  const { figures, matching } = Rulebook;
  const MARKS = /[⁰¹²³⁴-⁹]+(?:, ?[⁰¹²³⁴-⁹]+)*/g;
  const SIGNS = /[≥≤]|[<>]=?/g;
  const joined = (texts) => texts.flat(Infinity).filter(Boolean).join(" | ");

  /** As the page prints it in either language, and as the document does. */
  function valueText(point) {
    const { words } = Rulebook.received("data/site.js");
    const status = point.status !== "stated" && words[point.status];
    return joined([point.shown, point.printed, point.comparator, point.text && words.listed, status]);
  }

  /** A row is found by any name that it has had. */
  const keysOf = (series) =>
    [series, ...series.points.flatMap((p) => p.row || [])].map((row) => [row.key, row.otherKey, row.details]);

  /** Returns a function from a row's series and texts to those series that are meant, each with `isHit`. */
  function create({ query, status, changed, day }) {
    const typed = query.replace(MARKS, " ").replace(SIGNS, " $& ").replace(/\s+/g, " ").trim();
    const terms = matching.patterns(typed);
    const open = new Map(); // by parameter and block, the terms that their own words leave to be found
    const isKept = (series) =>
      (!status || figures.on(series, day).status === status) && (!changed || figures.hasChanged(series));

    function openTerms({ parameter }, captions) {
      if (!open.has(parameter)) {
        const address = figures.on(parameter.whole, day).provision || "";
        // The 3 of "3 days" does not mean § 3.
        const isCited = typed.toLowerCase().includes(address.toLowerCase().split(/ \(| no\. /)[0]);
        const { name, aliases } = parameter;
        const text = joined([name, aliases, figures.labelsOn(parameter, day), captions, isCited && address]);
        open.set(parameter, terms.filter((term) => !term.test(text)));
      }
      return open.get(parameter);
    }

    return (all, texts = [], captions = []) => {
      if (!terms.length) return all.filter(isKept).map((series) => ({ series }));
      const words = joined([texts, all.map(keysOf)]);
      const values = all.map((series) => valueText(figures.on(series, day)));
      const tried = all.map((series, index) => {
        const left = openTerms(series, captions).filter((term) => !term.test(words));
        const own = left.filter((term) => term.test(values[index]));
        return { series, left, isHit: own.length > 0, isFound: own.length === left.length };
      });
      // Several values of one row can be typed together.
      const isInRow = ({ left, isHit }) => isHit && left.every((term) => values.some((text) => term.test(text)));
      const found = tried.filter(({ isFound }) => isFound);
      return (found.length ? found : tried.filter(isInRow)).filter(({ series }) => isKept(series));
    };
  }

  return { create };
})();
