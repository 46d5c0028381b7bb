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
  const markFootnotes = (cell, series, day) => Rulebook.quotedFigures.mark(cell, series, day);
  const line = (kind, name, provision, old, fresh) =>
    el(
      "tr",
      { "data-change": kind },
      el("td", null, name, kind !== "changed" && badge(kind)),
      el("td.address", null, provision),
      el("td.number", null, old),
      el("td.number", null, fresh),
    );

  /** The rows that `diff` pairs otherwise than their series (row_pairs.py), by the indexes `was` and `now`. */
  function otherPairs({ pairDays, pairs }, days) {
    return pairs?.[days.map((day) => pairDays.findLast((start) => start <= day)).join(" ")] || [];
  }
  function isBeyondPairs({ pairDays, pairReach }, days) {
    const [was, now] = days.map((day) => pairDays?.findLastIndex((start) => start <= day));
    return Math.min(was, now) >= 0 && Math.abs(now - was) >= pairReach;
  }
  const indexesIn = (pairs) => new Set(pairs.flatMap(({ was, now }) => [was, now]));

  /** A pair's two points, and the kind of change, if any. */
  function changeIn(parameter, pair, days) {
    const [earlier, later] = [parameter.series[pair.was], parameter.series[pair.now]];
    const series = later || earlier;
    const lacking = days.map((day) => figures.lackingOn(parameter, day));
    const own = [earlier, later].map((each, at) => each && figures.on(each, days[at]));
    let [old, fresh] = own.map((point, at) => (!point || point.isMissing ? lacking[at] : point));
    if (old === fresh || (old.isMissing && fresh.isMissing)) return [];
    if (old.isMissing && fresh.isInserted) old = ABSENT;
    const isOneGiver = new Set(lacking.flatMap(({ giver }) => giver || [])).size < 2;
    if ((fresh.isMissing ? old : fresh).isRepeat && isOneGiver) return [];
    const kind = "kind" in pair ? pair.kind : figures.changeOf(series, old, fresh);
    return kind ? { series, old, fresh, kind } : [];
  }

  /** A table that has no rows on either day can still have become unresolved. */
  function changeOfWhole(parameter, from, to) {
    const [old, fresh] = [from, to].map((day) => figures.lackingOn(parameter, day));
    const isNews = !old.giver && !fresh.giver && fresh.status === "unresolved" && old.status !== fresh.status;
    return isNews ? { series: parameter.whole, old, fresh, kind: figures.changeOf(parameter.whole, old, fresh) } : [];
  }

  /** One figure or text cell, or all the figures of a row that came or went. */
  function figureLine(cells, from, to) {
    const [{ series, old, fresh, kind, heading }] = cells;
    const provision = (kind === "removed" ? old : fresh).provision || old.provision;
    const [name, tag, day] = kind === "removed" ? ["old", "del", from] : ["fresh", "ins", to];
    if (cells.length === 1) {
      const label = heading ? figures.link(series, day, heading) : figures.labelled(series, day);
      const style = heading ? ".words" : "";
      const shown = line(kind, label, provision, side(old, `del${style}`, fresh), side(fresh, `ins${style}`));
      [from, to].forEach((own, at) => markFootnotes(shown.cells[2 + at], series, own));
      return shown;
    }
    const each = cells.map((cell) => {
      const [link] = figures.link(cell.series, day, cell.series.parameter.heading || undefined);
      return markFootnotes(el("span.cell", null, link, " ", side(cell[name], tag)), cell.series, day);
    });
    const sides = kind === "removed" ? [each, side(fresh, "ins")] : [side(old, "del"), each];
    return line(kind, [word("row"), figures.key(series, day)], provision, ...sides);
  }

  function valueChanges(parameter, days) {
    const others = otherPairs(parameter, days);
    const taken = indexesIn(others);
    const own = parameter.series.flatMap(({ index }) => (taken.has(index) ? [] : { was: index, now: index }));
    const found = [...own, ...others].flatMap((pair) => changeIn(parameter, pair, days));
    return found.concat(changeOfWhole(parameter, ...days));
  }

  /** `cells` are the parameter's text cells that ever change. */
  function textChanges(parameter, cells, days) {
    const others = otherPairs(parameter, days);
    const taken = indexesIn(others);
    const own = cells.flatMap(({ series: index, heading, changes }) => {
      const [old, fresh] = days.map((day) => changes.findLast(([start]) => start <= day)?.[2] || changes[0][1]);
      const isPrinted = days.every((day) => !figures.on(parameter.series[index], day).isMissing);
      const isChanged = isPrinted && old.words !== fresh.words && !taken.has(index);
      return isChanged ? { now: index, texts: [[heading, old, fresh]] } : [];
    });
    return [...own, ...others].flatMap(({ now, texts = [] }) =>
      texts.map(([heading, old, fresh]) => {
        const series = parameter.series[now];
        const { provision } = figures.on(series, days[1]);
        return { series, heading, old, fresh: { ...fresh, provision }, kind: "changed" };
      }),
    );
  }

  /** Those of `diff`. A text cell's has a `heading`. `provisionId` tells where its figure stands. */
  function between(book, parameters, from, to) {
    const cells = Map.groupBy(Rulebook.received(`${book.path}figures.js`).texts, ({ name }) => name);
    const texts = parameters.flatMap((each) => textChanges(each, cells.get(each.name) || [], [from, to]));
    // Each column of a table has all its text cells.
    const once = Map.groupBy(texts, ({ series, heading, old, fresh }) =>
      JSON.stringify([fresh.provision, heading, figures.rowOn(series, to).key, old.words, fresh.words]),
    );
    const values = parameters.flatMap((parameter) => valueChanges(parameter, [from, to]));
    return [...values, ...[...once.values()].map(([first]) => first)].map((change) => {
      const { parameter } = change.series;
      const { provisionId } = figures.lackingOn(parameter, change.fresh.isMissing ? from : to);
      return { ...change, provisionId: provisionId || parameter.provisionId };
    });
  }

  /** For each line of the table, a function that renders it. */
  function lines(changes, from, to) {
    const ofKind = (...kinds) => changes.filter(({ kind }) => kinds.includes(kind));
    const rows = Map.groupBy(ofKind("added", "removed"), (cell) =>
      cell.series.line ? `${cell.kind} ${cell.series.line}` : cell,
    );
    const groups = [...ofKind("changed").map((cell) => [cell]), ...rows.values()];
    return groups.map((cells) => () => figureLine(cells, from, to));
  }

  return { between, lines, isBeyondPairs };
})();
