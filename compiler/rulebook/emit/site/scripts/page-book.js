// A book's front page, which also resolves links to an address on a date, and its whole text.
"use strict";

Rulebook.pages.contents = (book) => {
  const {
    dom: { one, put },
    state,
    timeline,
    contents,
    target,
  } = Rulebook;
  const address = target.asked(book);
  const section = address && target.sectionFor(book, address);
  if (section) return state.forward(section.page + location.search + location.hash);
  timeline.showBook(book);
  target.tell(book);
  put(one("#outline"), contents.list(book, book.outlineOn(state.date)));
  const former = [...book.sections.values()]
    .map((states) => target.nearest(states, state.date))
    .filter(({ end }) => end && end <= state.date);
  one("#former").hidden = !former.length;
  const lastDayOf = (s) => state.url(s.page, { on: state.shifted(s.end, -1), at: s.address });
  put(one("#former > div"), contents.list(book, former, lastDayOf));
};

Rulebook.pages.whole = async (book) => {
  const {
    dom: { el, one, put },
    state,
    words,
    timeline,
    contents,
    links,
    target,
  } = Rulebook;
  const law = one("#law");
  const version = timeline.showBook(book);
  contents.showBeside(book, (section) => `#${section.id}`);
  if (version !== book.versions.at(-1)) {
    const text = put(one("#sections"), el("p.quiet", null, words.word("loading")));
    const outline = book.outlineOn(state.date);
    const texts = (await book.texts(outline.filter(Boolean))).values();
    put(
      text,
      outline.map((section) => (section ? texts.next().value : el("p.gap", null, words.word("gap")))),
    );
    words.translate(text);
  }
  Rulebook.standing.dateRepeals(law, book);
  Rulebook.citationLinks.resolve(law, book);
  links.offerPermalinks(law, book);
  Rulebook.showFindings(book, () => true);

  function showTarget(row, asked) {
    const address = asked || row?.dataset.at;
    const id = row?.dataset.at === address ? row?.id : "";
    target.mark(id ? row : null, Boolean(row?.previousElementSibling));
    if (address) {
      const sectionId = row?.closest("section").firstElementChild.id;
      target.keepInAddressBar(book, address, id);
      timeline.showBook(book, (day) => target.linkTo(book, "whole.html", { id, sectionId, address }, day));
    }
    return target.tell(book);
  }

  const row = target.rowOf(book);
  if (showTarget(row, target.asked(book))) scrollTo(0, 0);
  else row?.scrollIntoView();
  target.onMove(book, showTarget);
};
