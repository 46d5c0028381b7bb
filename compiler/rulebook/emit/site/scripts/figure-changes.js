// The figures and text cells that differ between two dates: changed values first, then each row that came or went.
"use strict";

Rulebook.figureChanges = (() => {
  const {
    dom: { el },
    words: { word, badge, either },
    figures,
  } = Rulebook;

  const ABSENT = { status: "absent", standing: "absent" };
  const side = (point, tag, beside) => [
    figures.shown(point, tag),
    point.why && !point.limit && point.status !== "absent" && el("span.reason", null, either(point.why)),
    figures.notesOf(point, beside),
  ];
  const line = (kind, name, provision, old, fresh) =>
    el(
      "tr",
      { "data-change": kind },
      el("td", null, name, kind !== "changed" && badge(kind)),
      el("td.address", null, provision),
      el("td.number", null, old),
      el("td.number", null, fresh),
    );

  /** The two sides of a series as `diff` pairs them, and the kind of change, if any. */
  function changeIn(series, from, to) {
    const { parameter } = series;
    const lacking = [from, to].map((day) => figures.lackingOn(parameter, day));
    const own = [from, to].map((day) => figures.on(series, day));
    let [old, fresh] = own.map((point, at) => (point.isMissing ? lacking[at] : point));
    if (old === fresh || (old.isMissing && fresh.isMissing)) return [];
    if (old.isMissing && fresh.isInserted) old = ABSENT;
    const isOneGiver = new Set(lacking.flatMap(({ giver }) => giver || [])).size < 2;
    const kind = !((fresh.isMissing ? old : fresh).isRepeat && isOneGiver) && figures.changeOf(series, old, fresh);
    return kind ? { series, old, fresh, kind } : [];
  }

  /** A table that has no rows on either day can still have become unresolved. */
  function changeOfWhole(parameter, from, to) {
    const [old, fresh] = [from, to].map((day) => figures.lackingOn(parameter, day));
    const isNews = !old.giver && !fresh.giver && fresh.status === "unresolved" && old.status !== fresh.status;
    return isNews ? { series: parameter.whole, old, fresh, kind: figures.changeOf(parameter.whole, old, fresh) } : [];
  }

  /** One figure, or all those of a row that came or went. */
  function figureLine(cells, from, to) {
    const [{ series, old, fresh, kind }] = cells;
    const provision = (kind === "removed" ? old : fresh).provision || old.provision;
    const [name, tag, day] = kind === "removed" ? ["old", "del", from] : ["fresh", "ins", to];
    if (cells.length === 1) {
      return line(kind, figures.labelled(series, day), provision, side(old, "del", fresh), side(fresh, "ins"));
    }
    const each = cells.map((cell) => {
      const [link] = figures.link(cell.series, day, cell.series.parameter.heading || undefined);
      return el("span.cell", null, link, " ", side(cell[name], tag));
    });
    const sides = kind === "removed" ? [each, side(fresh, "ins")] : [side(old, "del"), each];
    return line(kind, [word("row"), figures.key(series, day)], provision, ...sides);
  }

  function textLines(book, parameters, from, to) {
    const byName = new Map(parameters.map((parameter) => [parameter.name, parameter]));
    return Rulebook.received(`${book.path}figures.js`).texts.flatMap(({ name, series: index, heading, changes }) => {
      const series = byName.get(name)?.series[index];
      const textOn = (day) => changes.findLast(([start]) => start <= day)?.[2] || changes[0][1];
      const [old, fresh] = [from, to].map(textOn);
      const isPrinted = (day) => !figures.on(series, day).isMissing;
      if (!series || old.words === fresh.words || ![from, to].every(isPrinted)) return [];
      const { provision } = figures.on(series, to);
      return () =>
        line("changed", figures.link(series, to, heading), provision, side(old, "del.words"), side(fresh, "ins.words"));
    });
  }

  const changes = (parameters, from, to) =>
    parameters.flatMap((parameter) =>
      parameter.series.flatMap((series) => changeIn(series, from, to)).concat(changeOfWhole(parameter, from, to)),
    );

  /** `rows` each render a table row. `shown` counts the figures whose earlier value is unknown. */
  function between(book, parameters, from, to) {
    const found = changes(parameters, from, to);
    const ofKind = (...kinds) => found.filter(({ kind }) => kinds.includes(kind));
    const whole = Map.groupBy(ofKind("added", "removed"), (cell) =>
      cell.series.line ? `${cell.kind} ${cell.series.line}` : cell,
    );
    const render = (cells) => () => figureLine(cells, from, to);
    const changed = ofKind("changed").map((cell) => render([cell]));
    return {
      rows: [...changed, ...textLines(book, parameters, from, to), ...[...whole.values()].map(render)],
      shown: ofKind("shown").length,
    };
  }

  return { between, changes };
})();
