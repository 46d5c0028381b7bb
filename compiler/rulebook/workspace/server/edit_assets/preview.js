// Shows what a decision would do: the figures that change, and the findings that come and go.
"use strict";

Rulebook.edit.preview = (() => {
  const {
    dom: { el, inBatches },
    words: { word, badge },
  } = Rulebook;

  function figure({ book, name, key, first_day: first, last_day: last, old, new: now }) {
    return el(
      "li",
      null,
      el(
        "p",
        null,
        el("code", null, name),
        Object.values(key).map((part) => ` · ${part}`),
      ),
      el(
        "p.edit-values",
        null,
        el("span", null, el("small", null, word("old")), " ", el("del", { lang: "en" }, old)),
        " ",
        el("span", null, el("small", null, word("new")), " ", el("ins", { lang: "en" }, now)),
      ),
      el("p.quiet", null, book, " · ", last ? word("edit-period", first, last) : word("edit-from", first)),
    );
  }

  function finding({ severity, code, provision, message }) {
    return el(
      "li",
      null,
      el("p", null, badge(severity), " ", el("code", null, code), provision && ` · ${provision}`),
      el("p", { lang: "en" }, message),
    );
  }

  function listing(heading, items, render) {
    if (!items.length) return null;
    const [list, more] = [el("ul.entries"), el("p")];
    inBatches(items, 20, list, more, render);
    return [el("h4", null, heading), list, more];
  }

  return ({ summary, files, figures, findings, settled }) => [
    el("div", { lang: "en" }, Rulebook.edit.markedText.show(summary)),
    el("p.quiet", null, word(files.length ? "edit-not-yet" : "edit-nothing-new")),
    listing(word("edit-figures", figures.length), figures, figure) || el("h4", null, word("edit-no-figure")),
    listing(word("edit-raised"), findings, finding),
    listing(word("edit-settled"), settled, finding),
  ];
})();
