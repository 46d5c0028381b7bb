// A book's parameters: each is some series of values in time, one for a figure or for each cell of a table.
"use strict";

Rulebook.figures = (() => {
  const {
    dom: { el },
    state,
    words: { word, badge, either },
  } = Rulebook;
  const UNKNOWN = { status: "unknown", standing: "unknown", isMissing: true };

  /** Each parameter also gets `whole`, a series for the days on which it has no rows or no figure. */
  async function load(book) {
    const { parameters, rules } = await Rulebook.load(`${book.path}figures.js`);
    for (const parameter of parameters.filter(({ whole }) => !whole)) {
      const points = parameter.lacking.map(({ whole, ...point }) =>
        whole ? { from: point.from, provision: point.provision, ...whole } : point,
      );
      parameter.rules = rules;
      parameter.whole = { parameter, book, index: -1, key: [], details: [], lookup: ["", ""], points };
      parameter.series.forEach((series, index) => Object.assign(series, { parameter, index, book }));
    }
    return parameters;
  }

  const named = (parameters, name) =>
    parameters.find((p) => p.name === name) || parameters.find((p) => p.aliases.includes(name));

  /** What holds for a key that no row covers. */
  const lackingOn = (parameter, day) => parameter.lacking.findLast((p) => p.from <= day) || UNKNOWN;
  /** Before its first value, a row is what its table was then. */
  const on = (series, day) => series.points.findLast((p) => p.from <= day) || lackingOn(series.parameter, day);

  // The build gives a standing (compare/values/change_kinds.py) to each point that has no value.
  const hasValue = (point) => !point.standing;
  /** No document tells. A figure that has lapsed, or a cell of words, has no value but is known. */
  const isUnknown = (point) => point.standing === "unknown";

  /** As `diff` calls the change between two points of a series, or nothing. */
  function changeOf({ parameter }, old, fresh) {
    const [kind, trait] = parameter.rules[old.standing || "value"][fresh.standing || "value"];
    return trait && old[`${trait}Id`] === fresh[`${trait}Id`] ? null : kind;
  }

  const remarksOf = (point) => [...(point.footnotes || []), ...(point.limit ? [point.limit] : [])];
  /** As the exports have them: the document's own words, and ours in English. */
  const noteTexts = (point) =>
    remarksOf(point).map((texts) => (texts === point.limit ? texts.en : Object.values(texts)[0]));
  /** The footnotes and the time limit, but for those that the point `beside` has too, and a scaled figure's print. */
  const notesOf = (point, beside = {}) =>
    remarksOf(point)
      .filter((_, at) => !noteTexts(beside).includes(noteTexts(point)[at]))
      .map((texts) => el("span.remark", null, either(texts)))
      .concat(point.isScaled ? el("span.reason", null, word("printed-as", point.printed)) : []);

  /** The row's key, details and Python on a day. They can change while the row stays the same. */
  const rowOn = (series, day) => (series.points.findLast((p) => p.from <= day) || series.points[0])?.row || series;

  const labelTexts = ({ labels }, day) => (labels.findLast(([from]) => from <= day) || labels[0])?.[1] || {};
  /** The label of a day, and then the one in the other language. */
  const labelsOn = (parameter, day) => Object.values(labelTexts(parameter, day));
  const label = (parameter, day) => el("span.about", null, either(labelTexts(parameter, day)));

  /** The series that lists give on a day: none whose cell another parameter has too. */
  const listed = (parameter, day) =>
    parameter.series.filter((s) => !(s.points.findLast((p) => p.from <= day && !p.isMissing) || s.points[0]).isRepeat);

  /** The steps that figure_history.py has found. */
  function history({ points, steps, absentFrom }) {
    const own = steps ? steps.map((at) => points[at]) : points;
    return absentFrom ? [{ status: "absent", standing: "absent", from: absentFrom }, ...own] : own;
  }

  const hasChanged = (series) => Boolean(series.hasChanged);

  /** As the page prints it in either language. */
  const shownTexts = ({ shown = "" }) => `${shown} | ${Rulebook.units.inGerman(shown)}`;

  /** The value, with its status unless it is stated. */
  function shown(point, tag = "span") {
    const value = point.text && !point.value ? word("listed") : point.shown;
    return [
      value && Rulebook.units.translate(el(hasValue(point) ? `${tag}.value` : "span.value.quiet", null, value)),
      " ",
      point.status !== "stated" && badge(point.status),
    ];
  }

  /** A long dotted name may break after its dots. */
  const name = (text) =>
    el(
      "code",
      null,
      text.split(/(?<=[._])/).map((piece) => [piece, el("wbr")]),
    );
  const keyOf = (row) => [...row.key, ...row.details].join(" · ");

  /** The row's key in the reader's language, and its other words. */
  function key(series, day) {
    const row = rowOn(series, day);
    const [own] = Object.keys(labelTexts(series.parameter, day));
    const other = row.otherKey && { [own === "de" ? "en" : "de"]: keyOf({ ...row, key: row.otherKey }) };
    return row.key.length > 0 && el("span.key", null, other ? either({ [own]: keyOf(row), ...other }) : keyOf(row));
  }

  /** Without `cell`, the address of a table leads to all of it. */
  function linkAttributes({ parameter, index, book }, day) {
    const cell = !parameter.isFigure && index >= 0 && String(index);
    const href = state.url(`${book.folder}parameters.html`, { on: day, name: parameter.name, cell });
    return { href, "data-figure": parameter.name, "data-cell": index, "data-day": day };
  }

  const link = (series, day, caption = name(series.parameter.name)) => [
    el("a", linkAttributes(series, day), caption),
    key(series, day),
  ];

  /** The label as a link, then the row's key, and then the name. */
  const labelled = (series, day) => [
    link(series, day, label(series.parameter, day)),
    el("span.technical", null, name(series.parameter.name)),
  ];

  return {
    load,
    on,
    rowOn,
    labelsOn,
    label,
    listed,
    hasValue,
    isUnknown,
    changeOf,
    named,
    lackingOn,
    noteTexts,
    key,
    linkAttributes,
    history,
    hasChanged,
    shown,
    shownTexts,
    notesOf,
    name,
    keyOf,
    link,
    labelled,
  };
})();
