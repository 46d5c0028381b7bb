// Finds a reader's words in the text of a book and in the notices, and says how far each place can be trusted.
"use strict";

Rulebook.searchText = (() => {
  const {
    dom: { el, all, ownText },
    state,
    words: { word, badge, either, translate },
    matching,
  } = Rulebook;
  const LANGUAGES = ["de", "en"];
  const PASSAGES = ".text:not(.lacking) > :is(h2, p:not(.note, .gap)), tr:not(.gap)";
  const remark = (...content) => el("p.caveat", null, content);
  const isStale = (node, book, day) =>
    book.standingOf(node.closest(".row").dataset.at, day).stale.includes(node.closest(".text").lang);

  /** The passages and table rows with the most terms, if the section has all terms. */
  function placesIn(text, terms, book, day) {
    const passages = all(PASSAGES, text).map((node) => ({ node, text: ownText(node) }));
    if (!terms.every((term) => passages.some((passage) => term.test(passage.text)))) return [];
    for (const passage of passages) passage.score = terms.filter((term) => term.test(passage.text)).length;
    const most = passages.reduce((score, passage) => Math.max(score, passage.score), 0);
    return passages
      .filter(({ score }) => score === most)
      .map((passage) => {
        const [row, { lang }] = [passage.node.closest(".row"), passage.node.closest(".text")];
        const id = row.id || row.dataset.of;
        return { ...passage, lang, id, at: row.dataset.at, isStale: isStale(passage.node, book, day) };
      });
  }

  /** Each provision's places in one language: a current one, and the reader's if that has them too. */
  function chosen(places, language) {
    const merit = (place) => 2 * !place.isStale + (place.lang === language);
    const best = new Map();
    for (const place of places) best.set(place.id, Math.max(best.get(place.id) ?? 0, merit(place)));
    const rank = (place) => 2 * merit(place) + place.node.matches("h2");
    return places.filter((place) => merit(place) === best.get(place.id)).sort((a, b) => rank(b) - rank(a));
  }

  /** The notes that the section's page gives on just this passage or row. */
  function notesOn(node) {
    if (node.matches("tr")) {
      const keys = node.dataset.notes?.split(" ") || [];
      return keys.flatMap((key) => node.closest(".text").querySelector(`[data-note="${key}"]`) || []);
    }
    const notes = [];
    for (let next = node.nextElementSibling; next?.matches(".note"); next = next.nextElementSibling) {
      if (next.dataset.note) notes.push(next);
    }
    return notes;
  }

  function remarksOn(place, { book, section, day, caveats: { caveats, periods } }, language) {
    const [, number] = periods[`${section.word ? "" : place.id} ${place.lang}`]?.findLast(([from]) => from <= day) || [];
    const [status, why] = caveats[number] || [];
    const reasons = [
      !section.names[language] && `lacks-${language}`,
      book.standingOf(place.at, day).stale.includes(language) && `found-stale-${language}`,
      book.languages.length > 1 && place.lang !== book.binding && "found-not-binding",
    ].flatMap((key) => (key ? [" ", word(key)] : []));
    return [
      place.isStale && remark(badge("stale"), " ", word("stale-note")),
      place.lang !== language && remark(el("b.badge.note", null, word(`found-in-${place.lang}`)), reasons),
      status && remark(badge(status), " ", either(why)),
      notesOn(place.node).map((note) => remark([...translate(note.cloneNode(true)).childNodes])),
    ];
  }

  function standingOf(section) {
    if (section.from > state.today) return remark(badge("future"), " ", word("version-from", section.from));
    const lastDay = section.end && section.end <= state.today && state.shifted(section.end, -1);
    return lastDay && remark(badge("past"), " ", word("version-until", section.from, lastDay));
  }

  /** A section without a heading is named by its first words, which must be those of the place's language. */
  function nameOf(section, lang) {
    const names = section.names[lang] ? { [lang]: section.names[lang] } : {};
    return Rulebook.Book.nameOf({ ...section, names });
  }

  function render(found, { query, terms }, language) {
    const { book, section, day } = found;
    const href = ({ at }) => state.url(book.folder + section.page, { on: day !== state.date && day, at, mark: query });
    const quote = (place) => [
      el(
        "p",
        { lang: place.lang },
        place.at !== section.address && [el("a", { href: href(place) }, el("b", null, place.at)), " "],
        matching.snippet(place.text, terms),
      ),
      remarksOn(place, found, language),
    ];
    const [first, ...others] = chosen(found.places, language);
    return [
      el("p.found", null, el("a", { href: href(first) }, nameOf(section, first.lang))),
      standingOf(section),
      quote(first),
      Rulebook.searchResults.folded("more-places", others, quote),
    ];
  }

  /** The sections of the day, and the upcoming versions of those that do not have the terms yet. */
  async function inBook(book, search) {
    const upcoming = [...book.sections.values()].flat().filter((s) => s.from > search.day && s.from > state.today);
    const sections = [...book.outlineOn(search.day).filter(Boolean), ...upcoming];
    const hits = new Map();
    await Promise.all(sections.map((section) => book.linesOf(section)));
    for (const section of sections) {
      if (hits.has(section.id)) continue;
      const day = section.from > search.day ? section.from : search.day;
      const places = placesIn((await book.texts([section]))[0], search.terms, book, day);
      if (places.length) hits.set(section.id, { book, section, day, places });
    }
    const caveats = hits.size && (await Rulebook.load(`${book.path}caveats.js`));
    return [...hits.values()].map((found) => {
      const [best] = chosen(found.places, state.language);
      const isCurrent = !best.isStale && found.day === search.day;
      return {
        rank: 8 * best.score + 4 * isCurrent + 2 * best.node.matches("h2") + (best.lang === state.language),
        source: () => either(book.titles),
        render: () => inEachLanguage((language) => render({ ...found, caveats }, search, language)),
      };
    });
  }

  /** The best place depends on the reader's language, which can change while the results stand. */
  const inEachLanguage = (make) => LANGUAGES.map((lang) => el("div.either", { lang }, make(lang)));

  /** The best line of each notice that has all the terms. */
  async function inNotices({ query, terms }) {
    const notices = Rulebook.received("data/site.js").hasNotices ? await Rulebook.load("data/notices.js") : [];
    const score = (line) => terms.filter((term) => term.test(line.text)).length;
    return notices.flatMap((notice) => {
      const lines = notice.texts.flatMap(({ lang, lines }) => lines.map((text) => ({ lang, text })));
      const has = (term) => term.test(notice.number) || lines.some((line) => term.test(line.text));
      if (!terms.every(has)) return [];
      const quote = ({ lang, text }) => el("p", { lang }, matching.snippet(text.replaceAll("\t", " · "), terms));
      const most = lines.reduce((best, line) => Math.max(best, score(line)), 0);
      const fitting = lines.filter((line) => score(line) === most);
      const show = (language) => {
        const { lang } = fitting.find((line) => line.lang === language) || fitting[0];
        const [first, ...others] = fitting.filter((line) => line.lang === lang);
        const titles = notice.titles[lang] ? { [lang]: notice.titles[lang] } : notice.titles;
        return [
          el("p.found", null, el("a", { href: state.url(notice.page, { mark: query }) }, either(titles))),
          quote(first),
          lang !== language && remark(el("b.badge.note", null, word(`found-in-${lang}`))),
          notice.withdrawn && remark(el("b.badge.removed", null, word("withdrawn", notice.withdrawn))),
          most > 0 && Rulebook.searchResults.folded("more-places", others, quote),
        ];
      };
      const isExact = notice.number === query || notice.products.includes(query.toUpperCase());
      return {
        rank: isExact ? 900 : 8 * most + 4,
        source: () => [`${notice.venue} · `, word("notice"), ` ${notice.number}`, notice.issued && ` · ${notice.issued}`],
        render: () => inEachLanguage(show),
      };
    });
  }

  /** Marks the hits on a section's page. The page scrolls to them, past the note on a text that is out of date. */
  async function markHits(scope, book, query) {
    matching.highlight(scope, query);
    const hits = all("mark.hit", scope).filter((mark) => isStale(mark, book, state.date));
    const stale = new Set(hits.map((mark) => mark.closest("td, th, p, h2")));
    stale.delete(null);
    const { products } = Rulebook;
    const codes = stale.size ? await products.matching(query) : [];
    const lists = (await Promise.all(codes.map((code) => products.unlisted(code, state.date)))).map((own) =>
      own.find((list) => list.book.id === book.id && book.holderOf(list.provision, state.date)?.id === scope.dataset.section),
    );
    for (const node of stale) {
      const list = lists.find((own, at) => own && ownText(node).includes(codes[at]));
      node.append(el("span.flag.found-flag", null, badge("stale"), " ", list && products.said(list)));
    }
  }

  return { inBook, inNotices, markHits, isStale };
})();
