// The figures and text cells that differ between two dates: changed values first, then each row that came or went.
"use strict";

Rulebook.figureChanges = (() => {
  const {
    dom: { el },
    words: { word, badge },
    figures,
  } = Rulebook;

  const side = (point, tag) => [figures.shown(point, tag), figures.notesOf(point)];
  const line = (name, provision, old, fresh) =>
    el(
      "tr",
      null,
      el("td", null, name),
      el("td.address", null, provision),
      el("td.number", null, old),
      el("td.number", null, fresh),
    );

  function kindOf({ old, fresh }) {
    if (old.status === "absent") return "added";
    return fresh.status === "absent" ? "removed" : "changed";
  }

  /** One figure, or all those of a row that came or went. */
  function figureLine(cells, from, to) {
    const [{ series, old, fresh }] = cells;
    const provision = fresh.provision || old.provision;
    if (cells.length === 1) {
      const notes = old.notes?.filter((note) => !fresh.notes?.includes(note));
      return line(figures.labelled(series, to), provision, side({ ...old, notes }, "del"), side(fresh, "ins"));
    }
    const kind = kindOf(cells[0]);
    const [name, tag, day] = kind === "added" ? ["fresh", "ins", to] : ["old", "del", from];
    const each = cells.map((cell) => {
      const [link] = figures.link(cell.series, day, cell.series.parameter.heading || undefined);
      return el("span.cell", null, link, " ", side(cell[name], tag));
    });
    const [, key] = figures.link(series, day);
    const sides = kind === "added" ? [side(old, "del"), each] : [each, side(fresh, "ins")];
    return line([word("row"), " ", badge(kind), key], provision, ...sides);
  }

  function textLines(book, parameters, from, to) {
    const byName = new Map(parameters.map((parameter) => [parameter.name, parameter]));
    return Rulebook.received(`${book.path}figures.js`).texts.flatMap(({ name, series: index, heading, changes }) => {
      const series = byName.get(name)?.series[index];
      const textOn = (day) => changes.findLast(([start]) => start <= day)?.[2] || changes[0][1];
      const [old, fresh] = [from, to].map(textOn);
      const isPrinted = (day) => figures.on(series, day).source;
      if (!series || old.shown === fresh.shown || ![from, to].every(isPrinted)) return [];
      const { provision } = figures.on(series, to);
      return () =>
        line(figures.link(series, to, heading), provision, side(old, "del.words"), side(fresh, "ins.words"));
    });
  }

  /** `rows` each render a table row. `shown` counts the figures whose earlier value is unknown. */
  function between(book, parameters, from, to) {
    const differing = parameters
      .flatMap((parameter) => figures.listed(parameter, to))
      .map((series) => ({ series, old: figures.on(series, from), fresh: figures.on(series, to) }))
      .filter(({ old, fresh }) => figures.differ(old, fresh) && !figures.isUnknown(fresh));
    const known = differing.filter(({ old }) => !figures.isUnknown(old));
    const changed = known.filter((cell) => kindOf(cell) === "changed").map((cell) => [cell]);
    const whole = Map.groupBy(
      known.filter((cell) => kindOf(cell) !== "changed"),
      (cell) => (cell.series.line ? `${kindOf(cell)} ${cell.series.line}` : cell),
    );
    const render = (cells) => () => figureLine(cells, from, to);
    return {
      rows: [...changed.map(render), ...textLines(book, parameters, from, to), ...[...whole.values()].map(render)],
      shown: differing.filter(({ old, fresh }) => figures.isUnknown(old) && fresh.status !== "absent").length,
    };
  }

  return { between };
})();
