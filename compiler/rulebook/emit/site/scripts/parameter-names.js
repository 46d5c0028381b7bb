// What `name` and `cell` in the address of the parameters page mean.
"use strict";

Rulebook.parameterNames = (() => {
  const {
    dom: { el },
    state,
    words: { word, badge },
    figures,
  } = Rulebook;

  const notice = (...children) => el("p.notice", { role: "status" }, children);
  const link = (name, ...caption) => el("a", { href: state.here({ name, cell: "", filter: "" }) }, caption);

  /** `series` is one value to open, and `only` the names of the parameters to which the page is narrowed. */
  function asked(parameters, typed, cell) {
    const name = typed?.trim();
    if (!name) return {};
    const exact = figures.named(parameters, name);
    const isBelow = (parameter) => [parameter.name, ...parameter.aliases].some((own) => own.startsWith(`${name}.`));
    const found = exact ? [exact] : parameters.filter(isBelow);
    if (!found.length) {
      const known = parameters.map((parameter) => parameter.name);
      const near = Rulebook.products.rules.nearest(name.toLowerCase().slice(0, 300), known);
      const hint = near && [" ", word("nearest-name"), " ", link(near, figures.name(near)), "."];
      return { notice: notice(badge("error"), " ", word("no-such-parameter", name.slice(0, 200)), hint) };
    }
    const series = cell
      ? /^\d+$/.test(cell) && exact?.series[Number(cell)]
      : exact?.isFigure && (exact.series[0] || exact.whole);
    if (series) return { series };
    // A name that goes on at another place is listed under that place's name.
    const names = found.flatMap((parameter) => [parameter.name, figures.on(parameter.whole, state.date).giver]);
    const fault = cell && [badge("error"), " ", word("no-such-cell", name, cell.slice(0, 50)), " "];
    return {
      only: new Set(names.filter(Boolean)),
      notice: notice(fault, word("only-parameter", exact?.name || name), " ", link("", word("all-parameters"))),
    };
  }

  return { asked };
})();
