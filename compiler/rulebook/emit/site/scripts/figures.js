// A book's parameters: each is some series of values in time, one for a figure or for each cell of a table.
"use strict";

Rulebook.figures = (() => {
  const {
    dom: { el },
    state,
    words: { word, badge },
  } = Rulebook;
  const UNKNOWN = { status: "unknown" };

  async function load(book) {
    const { parameters } = await Rulebook.load(`${book.path}figures.js`);
    for (const parameter of parameters) {
      parameter.series.forEach((series, index) => Object.assign(series, { parameter, index, book }));
    }
    return parameters;
  }

  /** Before its first value, a row is what its table was then. */
  function on(series, day) {
    const point = series.points.findLast((p) => p.from <= day);
    if (point) return point;
    const table = series.parameter.lacking.findLast(([from]) => from <= day);
    return table ? { status: table[1] } : UNKNOWN;
  }

  const hasValue = (point) => ["stated", "corrected", "inferred"].includes(point.status);
  /** No document tells. A figure that has lapsed, or a cell of words, has no value but is known. */
  const isUnknown = (point) => point.status === "unknown" && !point.isTold;
  const essence = (p) =>
    hasValue(p) ? `${p.text ? "" : Number(p.value)} ${p.unit} ${p.comparator}` : `${p.status} ${p.shown}`;
  const differ = (a, b) => essence(a) !== essence(b) || (hasValue(a) && (a.zone !== b.zone || a.per !== b.per));
  const notesOf = (point) => (point.notes || []).map((text) => el("span.remark", null, text));

  /** The row's key, details and Python on a day. They can change while the row stays the same. */
  const rowOn = (series, day) => (series.points.findLast((p) => p.from <= day) || series.points[0]).row || series;

  /** The label of a day, and then the one in the other language. */
  const labelsOn = ({ labels }, day) => (labels.findLast(([from]) => from <= day) || labels[0] || []).slice(1);
  const label = (parameter, day) => el("span.about", null, labelsOn(parameter, day)[0]);

  /** The series that lists give on a day: none whose cell another parameter has too. */
  const listed = (parameter, day) =>
    parameter.series.filter((s) => !(s.points.findLast((p) => p.from <= day && p.source) || s.points[0]).isRepeat);

  /** The points at which the value, its status, its notes or its key changes, from the first that says something. */
  function history(series) {
    const remarked = (p) => `${p.status} ${p.notes} ${(p.row || series).key}`;
    const steps = series.points.filter(
      (p, i, points) => !i || differ(p, points[i - 1]) || remarked(p) !== remarked(points[i - 1]),
    );
    const before = on(series, state.shifted(steps[0].from, -1));
    const since = series.parameter.lacking.findLast(([from]) => from < steps[0].from)?.[0];
    return (before.status === "absent" ? [{ ...before, from: since }, ...steps] : steps).filter(
      (p, i) => i || !isUnknown(p),
    );
  }

  function hasChanged(series) {
    const known = history(series).filter((p) => !isUnknown(p));
    return known.some((p) => differ(p, known[0]));
  }

  /** The value, with its status unless it is stated. */
  function shown(point, tag = "span") {
    const value = point.text && !point.value ? word("listed") : point.shown;
    return [
      value && el(hasValue(point) ? `${tag}.value` : "span.value.quiet", null, value),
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

  function link(series, day, caption = name(series.parameter.name)) {
    const { parameter, index, book } = series;
    const href = state.url(`${book.folder}parameters.html`, {
      on: day,
      name: parameter.name,
      cell: index && String(index),
    });
    return [
      el(
        "a",
        { href, "data-figure": parameter.name, "data-cell": index, "data-day": day },
        caption,
      ),
      series.key.length > 0 && el("span.key", null, keyOf(rowOn(series, day))),
    ];
  }

  /** The link, with the parameter's label above its row's key. */
  const labelled = (series, day) => link(series, day).toSpliced(1, 0, label(series.parameter, day));

  return {
    load,
    on,
    rowOn,
    labelsOn,
    label,
    listed,
    hasValue,
    isUnknown,
    differ,
    history,
    hasChanged,
    shown,
    notesOf,
    name,
    keyOf,
    link,
    labelled,
  };
})();
