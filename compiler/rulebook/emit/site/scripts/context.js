// What stands under a section: a provision's history, what it cites and what cites it.
"use strict";

Rulebook.showContext = (book, section, row) => {
  const {
    dom: { el, one, put },
    words: { word },
    citationLinks,
  } = Rulebook;
  const id = row?.id || section.id;
  const address = row?.dataset.at || section.address;

  const incoming = el("div", { id: "cited-by" }, el("p.quiet", null, word("loading")));
  put(
    one("#context"),
    el(
      "h2",
      { id: "about" },
      word("about", address),
      " ",
      id !== section.id && el("a", { href: `#${section.id}` }, word("whole-section")),
    ),
    el("div", { id: "history" }, el("h3", null, word("history")), Rulebook.historyList(book, id, section.id)),
    el("div", { id: "cites" }, el("h3", null, word("cites")), citationLinks.cites(book, address)),
    el("div", null, el("h3", null, word("cited-by")), incoming),
  );
  citationLinks.citedBy(book, address).then((list) => put(incoming, list));
};
