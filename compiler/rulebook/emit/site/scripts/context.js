// What stands under a section: a provision's history, what it cites and what cites it.
"use strict";

Rulebook.showContext = (book, section, row) => {
  const {
    dom: { el, all, one, put },
    state,
    words: { word, either },
    Book,
  } = Rulebook;
  const id = row?.id || section.id;
  const address = row?.dataset.at || section.address;
  const listOf = (items) => (items.length ? el("ul", null, items) : el("p.quiet", null, word("none")));

  function cites() {
    const targets = new Map();
    for (const citation of all("#law .cite")) {
      const { at, act } = citation.dataset;
      if (!Book.covers(address, citation.closest(".row").dataset.at)) continue;
      const href = citation.getAttribute("href");
      targets.set(
        `${at} ${act}`,
        el(
          "li",
          null,
          el(href ? "a" : "span", { href }, at),
          " ",
          el("span.quiet", null, act || (!href && word("gap"))),
        ),
      );
    }
    return listOf([...targets.values()]);
  }

  async function citedBy() {
    const sections = book.outlineOn(state.date).filter(Boolean);
    const texts = await book.texts(sections);
    const citing = new Map();
    texts.forEach((text, index) => {
      for (const citation of all(".cite:not([data-act])", text)) {
        const { at } = citation.closest(".row").dataset;
        const target = citation.dataset.at;
        const covered = citation.dataset.through;
        const isHit = Book.covers(address, target) || (covered && isInRange(sections, target, covered));
        if (!isHit || Book.covers(address, at)) continue;
        const headings = Object.entries(sections[index].names).map(([lang, [, heading]]) => [lang, heading]);
        citing.set(
          at,
          el(
            "li",
            null,
            el("a", { href: state.url(sections[index].page, { at }) }, at),
            " ",
            el("span.quiet", null, either(Object.fromEntries(headings))),
          ),
        );
      }
    });
    return listOf([...citing.values()]);
  }

  /** Whether "§§ 3 to 7" or "(2) to (5)" includes this provision. */
  function isInRange(sections, first, last) {
    const addresses = sections.flatMap((s) =>
      s.id === section.id ? all("#law .row[id]").map((r) => r.dataset.at) : [s.address],
    );
    const [from, at, to] = [first, address, last].map((a) => addresses.indexOf(a));
    return from >= 0 && from <= at && at <= to;
  }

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
    el("div", { id: "cites" }, el("h3", null, word("cites")), cites()),
    el("div", null, el("h3", null, word("cited-by")), incoming),
  );

  // It takes the whole book's text, so it waits until the reader comes near.
  const watcher = new IntersectionObserver(
    async ([seen]) => {
      if (!seen.isIntersecting) return;
      watcher.disconnect();
      put(incoming, await citedBy());
    },
    { rootMargin: "200px" },
  );
  watcher.observe(incoming);
};
