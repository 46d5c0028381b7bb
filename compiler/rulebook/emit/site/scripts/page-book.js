// A book's front page, which also resolves links to an address on a date, and its whole text.
"use strict";

Rulebook.pages.contents = (book) => {
  const {
    dom: { el, one, put },
    state,
    words: { word, badge },
    timeline,
    contents,
  } = Rulebook;
  const at = state.query.get("at");
  const holder = at && book.holderOf(at, state.date);
  if (holder) return state.forward(holder.page + location.search + location.hash);
  timeline.showBook(book);
  if (at)
    put(one("#notices"), el("p.notice", null, badge("unknown"), " ", word("not-known-then", at, state.date)));
  put(
    one("#outline"),
    contents.list(book.outlineOn(state.date), (section) => section.page),
  );
};

Rulebook.pages.whole = async (book) => {
  const {
    dom: { el, one, put },
    state,
    words,
    timeline,
    contents,
    links,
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
    document.getElementById(location.hash.slice(1))?.scrollIntoView();
  }
  links.resolveCitations(law, book);
  links.offerPermalinks(law, book);
  addEventListener("hashchange", () => timeline.showBook(book));
};
