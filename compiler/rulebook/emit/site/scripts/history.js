// A provision's history, as `rulebook log` has it, with the days that were called off.
"use strict";

Rulebook.historyList = (book, id, sectionId) => {
  const {
    dom: { el },
    state,
    words: { word, badge, either },
    target,
  } = Rulebook;
  const spaced = (...items) => items.filter(Boolean).flatMap((item) => [item, " "]);
  const line = (...items) => items.some(Boolean) && el("p.quiet", null, spaced(...items));
  const amendment = (key) => line(el("a", { href: `amendment-${key}.html` }, either(book.amendments.get(key))));

  function calledOff({ day, amendment: key, withdrawn, movedTo }) {
    const moved = movedTo && word(movedTo[0] > day ? "postponed-to" : "brought-forward", movedTo.join(", "));
    const fate = withdrawn ? word("withdrawn", withdrawn) : moved || word("postponed");
    return el(
      "li.called-off",
      null,
      el("p", null, el("s", null, day), " ", el("b.badge.removed", null, fate)),
      line(word("never-took-effect", day)),
      amendment(key),
    );
  }

  function inEffect({ day, kinds, was, lastDay, isReverted }) {
    const version = book.versionOn(day);
    const { page, from, end } = target.nearest(book.sections.get(sectionId), day);
    const href = target.linkTo(book, page, { id, sectionId }, day);
    // A division also changes with the sections under it, which a comparison of it alone would not show.
    const comparison = { from: state.shifted(day, -1), to: day, section: [from, end].includes(day) && sectionId };
    const isComparable = book.versionOn(comparison.from) && kinds.some((kind) => kind !== "shown");
    return el(
      "li",
      null,
      el("p", null, spaced(el("a", { href }, day), ...kinds.map(badge), was && word("was", was))),
      day > state.today && line(badge("future")),
      version.status !== "stated" && line(badge(version.status), either(version.why)),
      version.listed && !version.effective && version.status === "stated" && line(word("rebuilt")),
      lastDay && line(word("temporary", lastDay)),
      isReverted && line(word("reverted")),
      version.redated.map(([known, by]) => line(word("redated", known, by))),
      version.amendments.map(amendment),
      isComparable && el("p", null, el("a", { href: state.url("compare.html", comparison) }, word("see-change"))),
    );
  }

  const entries = book.historyOf(id).map((each) => (each.amendment ? calledOff(each) : inEffect(each)));
  return entries.length ? el("ol", { reversed: true }, entries.reverse()) : el("p.quiet", null, word("none"));
};
