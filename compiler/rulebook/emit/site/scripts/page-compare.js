// Compares a book on any two dates: first the figures, then the text.
"use strict";

Rulebook.pages.compare = async (book) => {
  const {
    dom: { el, one, put },
    state,
    words,
    changes,
    changeList,
    figures,
    figureChanges,
  } = Rulebook;
  const { word, badge } = words;
  if (!book.versions.length) return;
  const parameters = await figures.load(book);
  const latest = book.listed.findLast((v) => v.start <= state.date) || book.versions[0];
  const to = state.dateIn("to") || (latest === book.listed[0] ? book.listed[1] || latest : latest).start;
  const from = state.dateIn("from") || (book.versionOn(state.shifted(to, -1)) ? state.shifted(to, -1) : to);
  const only = book.sections.has(state.query.get("section")) && state.query.get("section");
  const form = one("#dates");
  const isSideBySide = () => form.elements.view.value === "side";

  const comparison = await Rulebook.Comparison.open(book);
  const sides = [from, to].map((day) => comparison.on(day));
  // The book's own text, before and after its sections, is one provision.
  const isChosen = ({ top }) => !only || (top ? top.id === only : book.sections.get(only)[0].word);
  const ids = new Set(
    sides.flatMap(({ provisions }) => [...provisions.values()].filter(isChosen)).map(({ id }) => id),
  );

  const { true: firstShown = [], false: differing = [] } = Object.groupBy(
    figureChanges.between(book, parameters, from, to),
    ({ kind }) => kind === "shown",
  );
  const withNewFigures = new Set(differing.map(({ provisionId }) => provisionId));
  const hasNewFigures = (id) => withNewFigures.has(id);

  const found = book.languages.map((reader) => {
    const languages = [...new Set([reader, "de", "en"])];
    return { reader, ...changes.between(comparison, ...sides, languages, hasNewFigures) };
  });

  function showText() {
    const context = { book, comparison, days: [from, to], isSideBySide: isSideBySide() };
    const chosen = (items) => items.filter(({ own }) => isChosen(own));
    const sections = changeList.sections(
      new Map(found.map((each) => [each.reader, chosen(each.changes)])),
      context,
    );
    const [dates, reasons] = changeList.caveats(chosen(found[0].uncompared), context);
    const nothing = !sections.length && el("p.quiet", null, word("no-text-changed"));
    put(one("#doubted-dates"), dates);
    words.translate(put(one("#redline"), reasons, sections, nothing));
  }

  function showFigures() {
    const chosen = (all) => all.filter(({ provisionId }) => !only || ids.has(provisionId));
    const rows = figureChanges.lines(chosen(differing), from, to);
    const shown = chosen(firstShown).length;
    one("#figures .table").hidden = !rows.length;
    put(
      one("#figures > .quiet"),
      !rows.length && word("no-figure-changed"),
      " ",
      shown > 0 && word("figures-shown", shown),
      " ",
      parameters.some((each) => figureChanges.isBeyondPairs(each, [from, to])) && word("rows-followed"),
    );
    Rulebook.dom.inBatches(rows, 100, one("#figures tbody"), one("#figures .more"), (render) => render());
  }

  form.elements.from.value = from;
  form.elements.to.value = to;
  form.elements.view.value = state.query.get("view") === "side" ? "side" : "inline";
  for (const [name, day] of [
    ["from", from],
    ["to", to],
  ]) {
    const choice = one(`#${name}-version`);
    const selected = book.listed.findLast((v) => v.start <= day);
    put(
      choice,
      !selected && el("option", { value: day }, "–"),
      book.listed.map((v, index) => {
        const next = !v.effective && book.listed[index + 1]?.start;
        const wording = next && { "data-word": "before", "data-values": JSON.stringify([next]) };
        return el(
          "option",
          { value: next ? state.shifted(next, -1) : v.start, selected: v === selected, ...wording },
          v.start,
        );
      }),
    );
    choice.addEventListener("change", () => {
      form.elements[name].value = choice.value;
    });
  }
  words.translate(form);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    location.assign(state.here({ from: form.elements.from.value, to: form.elements.to.value }));
  });
  for (const choice of form.elements.view) {
    choice.addEventListener("change", () => {
      history.replaceState(null, "", state.here({ view: choice.value }));
      showText();
    });
  }

  one("#excerpt").hidden = ![from, to].some((day) => book.versionOn(day)?.excerpt);
  put(one("#period"), from, " → ", to);
  put(
    one("#notices"),
    [...new Set([from, to])]
      .filter((day) => !book.versionOn(day))
      .map((day) =>
        el("p.notice", null, badge("unknown"), " ", word("nothing-known", day, book.versions[0].start)),
      ),
    only &&
      el(
        "p.notice",
        null,
        word("only", book.sections.get(only).at(-1).address),
        " ",
        el("a", { href: state.here({ section: "" }) }, word("compare-all")),
      ),
  );
  showFigures();
  showText();
};
