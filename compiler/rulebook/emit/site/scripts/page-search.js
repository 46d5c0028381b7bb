// Searches all books as they applied on the reader's date, and all notices.
"use strict";

Rulebook.pages.search = async () => {
  const {
    dom: { el, all, one, put, ownText, inBatches },
    state,
    words: { word, either },
    matching,
    figures,
    Book,
  } = Rulebook;
  const query = (state.query.get("q") || "").trim().slice(0, 200);
  const terms = matching.patterns(query);
  const day = state.date;
  one(".masthead input").value = one("#again input[name=q]").value = query;
  one("#again input[name=on]").value = day;
  if (!terms.length) return;

  put(one("#count"), word("loading"));
  const isOrigin = (book) => book.id === state.query.get("book");
  const books = await Promise.all(Rulebook.received("data/site.js").books.map(({ id }) => Book.open(id)));
  books.sort((a, b) => isOrigin(b) - isOrigin(a));

  const isTyped = (section) => section?.address.toLowerCase() === query.trim().toLowerCase();
  const heading = books.flatMap((book) => book.outlineOn(day)).find(isTyped);
  const address = Rulebook.parseCitation(query) || heading?.address;
  const holders = address ? books.filter((book) => book.holderOf(address, day)) : [];
  if (holders.length === 1 || holders.some(isOrigin)) {
    return state.forward(holders[0].permalink(address, state.chosenDate, { lang: state.query.get("lang") }));
  }

  const hit = (book, rank, link, ...body) => ({
    rank,
    render: () => el("li", null, el("p.quiet", null, either(book.titles)), el("p.found", null, link), body),
  });

  /** The best passage or table row of each section that has all the words. */
  async function inText(book) {
    const sections = book.outlineOn(day).filter(Boolean);
    return (await book.texts(sections)).flatMap((text, index) => {
      const passages = all(".text:not(.lacking) > :is(h2, p:not(.note, .gap)), tr:not(.gap)", text).map(
        (node) => ({ node, text: ownText(node), lang: node.closest(".text").lang }),
      );
      if (!terms.every((term) => passages.some((passage) => term.test(passage.text)))) return [];
      const score = (p) => terms.filter((term) => term.test(p.text)).length;
      const [best] = passages
        .filter(score)
        .map((p) => ({ ...p, rank: 4 * score(p) + 2 * p.node.matches("h2") + (p.lang === state.language) }))
        .sort((a, b) => b.rank - a.rank);
      const { at } = best.node.closest(".row").dataset;
      const href = state.url(book.folder + sections[index].page, { at, mark: query });
      return [
        hit(
          book,
          best.rank,
          el("a", { href }, Book.nameOf(sections[index])),
          el(
            "p",
            { lang: best.lang },
            at !== sections[index].address && [el("b", null, at), " "],
            matching.snippet(best.text, terms),
          ),
        ),
      ];
    });
  }

  async function inParameters(book) {
    return (await figures.load(book)).flatMap((parameter) => {
      const names = [parameter.name, ...parameter.aliases];
      // A figure that the day's text lacks has the words of another day.
      const isInText = parameter.series.some((series) => figures.on(series, day).source);
      const words = [...names, ...(isInText ? figures.labelsOn(parameter, day) : [])];
      const isNamed = terms.every((term) => words.some((text) => term.test(text)));
      const rowOf = (series) => figures.rowOn(series, day);
      const listed = figures.listed(parameter, day);
      const found = isNamed
        ? listed.slice(0, 1)
        : listed.filter((series) => terms.every((term) => term.test(`${words} ${figures.keyOf(rowOf(series))}`)));
      const isExact = (series) => names.includes(query) || rowOf(series).key.includes(query.toUpperCase());
      return found
        .slice(0, 5)
        .map((series) =>
          hit(
            book,
            isExact(series) ? 1000 : 0,
            figures.labelled(series, day),
            el("p", null, figures.shown(figures.on(series, day)), figures.notesOf(figures.on(series, day))),
          ),
        );
    });
  }

  /** The best line of each notice that has all the words. */
  async function inNotices() {
    const notices = Rulebook.received("data/site.js").hasNotices ? await Rulebook.load("data/notices.js") : [];
    return notices.flatMap((notice) => {
      const lines = notice.texts.flatMap(({ lang, lines }) => lines.map((text) => ({ lang, text })));
      const score = (line) => terms.filter((term) => term.test(line.text)).length;
      const has = (term) => term.test(notice.number) || lines.some((line) => term.test(line.text));
      if (!terms.every(has)) return [];
      const rank = (line) => 4 * score(line) + (line.lang === state.language);
      const best = lines.reduce((one, other) => (rank(other) > rank(one) ? other : one));
      const isExact = notice.number === query || notice.products.includes(query.toUpperCase());
      const render = () =>
        el(
          "li",
          null,
          el("p.quiet", null, `${notice.venue} · `, word("notice"), ` ${notice.number}`, notice.issued && ` · ${notice.issued}`),
          el("p.found", null, el("a", { href: state.url(notice.page, { mark: query }) }, either(notice.titles))),
          el("p", { lang: best.lang }, matching.snippet(best.text.replaceAll("\t", " · "), terms)),
          notice.withdrawn && el("p", null, el("b.badge.removed", null, word("withdrawn", notice.withdrawn))),
        );
      return [{ rank: isExact ? 900 : rank(best), render }];
    });
  }

  const cited = holders.map((book) =>
    hit(
      book,
      2000,
      el("a", { href: book.permalink(address, state.chosenDate) }, Book.nameOf(book.holderOf(address, day))),
    ),
  );
  const found = cited.length
    ? cited
    : (await Promise.all([...books.flatMap((book) => [inText(book), inParameters(book)]), inNotices()])).flat();
  put(
    one("#count"),
    found.length ? word("hits", found.length) : word("no-hits", day),
    books.some((book) => book.versionOn(day)?.excerpt !== false) && [el("br"), word("search-excerpt")],
  );
  inBatches(
    found.sort((a, b) => b.rank - a.rank),
    40,
    one("#results"),
    one(".more"),
    (item) => item.render(),
  );
};
