// Leads the citations of a text to their targets on the reader's date, and lists what cites what.
"use strict";

Rulebook.citationLinks = (() => {
  const {
    dom: { el, all },
    state,
    words: { word, say, either },
    Book,
  } = Rulebook;
  const listOf = (items) => (items.length ? el("ul", null, items) : el("p.quiet", null, word("none")));
  const isStale = (node, book) => Rulebook.searchText.isStale(node, book, state.date);

  /** Where a citation leads, or else the key of the words that say why it leads nowhere. */
  function targetOf(citation, book) {
    const { at, act, unlinked } = citation.dataset;
    if (unlinked) return { why: `cited-${unlinked}` };
    if (isStale(citation, book)) return { why: "cited-stale" };
    if (act) {
      const other = new Map(Rulebook.received("data/site.js").citedBooks[book.id]).get(act);
      return other ? { href: state.url(`${Rulebook.root}books/${other}/index.html`, { at }) } : { why: "cited-other" };
    }
    const { standing } = book.standingOf(at, state.date);
    const holder = book.holderOf(at, state.date);
    const isThere = ["in-force", "unknown", "never"].includes(standing);
    return {
      href: holder && isThere ? state.url(book.folder + holder.page, { at }) : null,
      why: standing !== "in-force" && `cited-${standing}`,
    };
  }

  function resolve(scope, book) {
    for (const citation of all(".cite", scope)) {
      const { href, why } = targetOf(citation, book);
      if (href) citation.href = href;
      else citation.removeAttribute("href");
      if (why) Object.assign(citation, { title: say(why) }).dataset.title = why;
    }
  }

  /** What the provision at an address cites, as the page prints it. */
  function cites(book, address) {
    const targets = new Map();
    for (const citation of all("#law .cite")) {
      if (isStale(citation, book) || !Book.covers(address, citation.closest(".row").dataset.at)) continue;
      const { at, through, act } = citation.dataset;
      const { href, why } = targetOf(citation, book);
      const remarks = [act, act && why && " · ", why && word(why)];
      const link = el(href ? "a" : "span", { href }, at, through && ` – ${through}`);
      const key = [at, through, href || act, why].join(" ");
      if (!targets.has(key)) targets.set(key, el("li", null, link, " ", el("span.quiet", null, remarks)));
    }
    return listOf([...targets.values()]);
  }

  async function citedBy(book, address) {
    const day = state.date;
    const citing = (await Rulebook.load(`${book.path}citations.js`))
      .filter(([, cited, from, end]) => from <= day && (!end || day < end) && Book.covers(address, cited))
      .map(([at]) => at)
      .filter((at) => !Book.covers(address, at));
    const outline = book.outlineOn(day);
    const places = [...new Set(citing)].map((at) => ({ at, section: book.holderOf(at, day) }));
    places.sort((a, b) => outline.indexOf(a.section) - outline.indexOf(b.section));
    return listOf(
      places.map(({ at, section }) => {
        const headings = Object.entries(section?.names || {}).map(([lang, [, heading]]) => [lang, heading]);
        return el(
          "li",
          null,
          el("a", { href: state.url(section?.page || "index.html", { at }) }, at),
          " ",
          el("span.quiet", null, either(Object.fromEntries(headings))),
        );
      }),
    );
  }

  return { resolve, cites, citedBy };
})();
