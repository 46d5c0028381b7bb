// Searches all books as they applied on the reader's date, and all notices.
// A result has a rank, and functions that give its source and its body.
"use strict";

Rulebook.searchResults = (() => {
  const {
    dom: { el, inBatches },
    words: { word },
  } = Rulebook;

  /** The rest of a list, behind its count. */
  function folded(key, items, render) {
    if (!items.length) return null;
    const [list, more] = [el("div"), el("p")];
    const toggle = () => list.firstChild || inBatches(items, 50, list, more, render);
    return el("details.rest", { toggle }, el("summary", null, word(key, items.length)), list, more);
  }

  return { folded };
})();

Rulebook.pages.search = async () => {
  const {
    dom: { el, one, put, inBatches },
    state,
    words: { word, either },
    products,
    searchText,
    searchFigures,
    Book,
  } = Rulebook;
  const query = (state.query.get("q") || "").trim().slice(0, 200);
  const day = state.date;
  const search = { query, day, terms: Rulebook.matching.patterns(query) };
  one(".masthead input").value = one("#again input[name=q]").value = query;
  one("#again input[name=on]").value = day;
  if (!search.terms.length) return;

  put(one("#count"), word("loading"));
  const isOrigin = (book) => book.id === state.query.get("book");
  const books = await Promise.all(Rulebook.received("data/site.js").books.map(({ id }) => Book.open(id)));
  books.sort((a, b) => isOrigin(b) - isOrigin(a));
  const cited = Rulebook.citation.read(query);

  /** A book that is named answers whatever it has. Others answer only for what they ever had. */
  function provisions() {
    if (/^\d+$/.test(query)) return [];
    const asked = cited?.books ? books.filter((book) => cited.books.includes(book.id)) : books;
    const answers = asked.flatMap((book) => {
      const address = book.addressIn(cited?.address || query);
      return address ? { book, address, ...book.standingOf(address, day) } : [];
    });
    const known = answers.filter(({ book, address }) => book.periods.has(address) || book.holderOf(address, day));
    return known.length || !cited?.books ? known : answers;
  }

  function provisionResult({ book, address, standing }) {
    const section = book.holderOf(address, day);
    const name = section?.address === address ? Book.nameOf(section) : el("b", null, address);
    return {
      rank: 2000 + (standing === "in-force"),
      source: () => either(book.titles),
      render: () => [
        el("p.found", null, el("a", { href: book.permalink(address, state.chosenDate) }, name)),
        section && section.address !== address && el("p", null, Book.nameOf(section)),
        standing !== "in-force" && Rulebook.standing.notice(book, address, day),
      ],
    };
  }

  async function productResult(code) {
    const unlisted = await products.unlisted(code, day);
    const lines = new Map(unlisted.map((list) => [[list.book.id, list.provision, list.left, list.joins].join(), list]));
    return {
      rank: 3000,
      source: () => word("product"),
      render: () => [
        el("p.found", null, el("a", { href: products.url(code, state.chosenDate) }, el("b", null, code))),
        [...lines.values()].map((list) =>
          el("p.caveat", null, products.said(list), " ", either(list.book.titles), list.provision && `, ${list.provision}`),
        ),
      ],
    };
  }

  async function wordResults() {
    const codes = await products.matching(query);
    const inBooks = books.flatMap((book) => [searchText.inBook(book, search), searchFigures.inBook(book, search)]);
    return (await Promise.all([...codes.map(productResult), ...inBooks, searchText.inNotices(search)])).flat();
  }

  const answers = provisions();
  // "2.5" may be a figure, and a heading is also words.
  const isCitation = cited && !/^\d+(?:\.\d+)?[a-z]?$/i.test(query);
  const meant = answers.length === 1 ? answers[0] : answers.find(({ book }) => isOrigin(book));
  if (isCitation && meant?.standing === "in-force") {
    return state.forward(meant.book.permalink(meant.address, state.chosenDate, { lang: state.query.get("lang") }));
  }
  const isAnswered = isCitation && (answers.length > 0 || cited.name);
  const found = [...answers.map(provisionResult), ...(isAnswered ? [] : await wordResults())];
  if (isCitation && !answers.length && (cited.name || !/^\d/.test(query))) {
    const lack = cited.name ? word("no-such-act", cited.name) : word("no-such-provision", cited.address);
    one("#notices").append(el("p.notice", null, lack));
  }
  put(
    one("#count"),
    found.length ? word("hits", found.length) : !isAnswered && word("no-hits", day),
    !isAnswered && books.some((book) => book.versionOn(day)?.excerpt !== false) && [el("br"), word("search-excerpt")],
  );
  inBatches(
    found.sort((a, b) => b.rank - a.rank),
    40,
    one("#results"),
    one(".more"),
    ({ source, render }) => el("li", null, render(), el("p.quiet", null, source())),
  );
};
