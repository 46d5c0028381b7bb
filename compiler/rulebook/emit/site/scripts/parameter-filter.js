// Which values of a row a reader's words, status and tick mean.
"use strict";

Rulebook.parameterFilter = (() => {
  const { figures, matching } = Rulebook;
  const MARKS = /[⁰¹²³⁴-⁹]+(?:, ?[⁰¹²³⁴-⁹]+)*/g;
  const SIGNS = /[≥≤]|[<>]=?/g;
  const joined = (texts) => texts.flat(Infinity).filter(Boolean).join(" | ");

  /** As the page prints it in either language, and as the document does where that has other digits. */
  function valueTexts(point) {
    const { words } = Rulebook.received("data/site.js");
    const status = point.status !== "stated" && words[point.status];
    const digits = (text = "") => text.replace(/\D/g, "");
    const shown = joined([figures.shownTexts(point), point.comparator, point.text && words.listed, status]);
    const printed = digits(point.printed) === digits(point.shown) ? point.printed?.replace(/\d/g, "") : point.printed;
    return { shown, printed: printed || "" };
  }

  /** A row is found by any name that it has had. */
  const keysOf = (series) =>
    [series, ...series.points.flatMap((p) => p.row || [])].map((row) => [row.key, row.otherKey, row.details]);

  /** Returns a function from a row's series and texts to those series that are meant, each with `isHit`. */
  function create({ query, status, changed, day }) {
    const typed = query.replace(MARKS, " ").replace(SIGNS, " $& ").replace(/\s+/g, " ").trim();
    const terms = matching.patterns(typed);
    // A value is shown with a decimal point, so 1.250 is never 1250.
    const inShown = new Map(matching.patterns(typed, { isShown: true }).map((term, at) => [terms[at], term]));
    const has = ({ shown, printed }, term) => inShown.get(term).test(shown) || term.test(printed);
    const open = new Map(); // by parameter, the terms that its own words leave to be found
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
      const values = all.map((series) => valueTexts(figures.on(series, day)));
      const tried = all.map((series, index) => {
        const left = openTerms(series, captions).filter((term) => !term.test(words));
        const own = left.filter((term) => has(values[index], term));
        return { series, left, isHit: own.length > 0, isFound: own.length === left.length };
      });
      // Several values of one row can be typed together.
      const isInRow = ({ left, isHit }) => isHit && left.every((term) => values.some((each) => has(each, term)));
      const found = tried.filter(({ isFound }) => isFound);
      return (found.length ? found : tried.filter(isInRow)).filter(({ series }) => isKept(series));
    };
  }

  return { create };
})();
