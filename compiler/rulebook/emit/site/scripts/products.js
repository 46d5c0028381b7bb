// What the books say of a product on a day, looked up in what the build has answered for each book.
"use strict";

Rulebook.products = (() => {
  const { state } = Rulebook;
  const ISIN_LENGTH = 12;
  const MOST_MATCHES = 20;
  const meets = (codes, others) => others.some((code) => codes.includes(code));
  const isPlain = (code) => !"?@".includes(code[0]);
  const unique = (items) => [...new Set(items)];

  // These join what several books say. The tests hold each to the same vectors as its twin in Python.
  const rules = {
    same_product(code, rows) {
      const own = rows.find((codes) => codes.includes(code)) || [];
      const isClear = new Set(rows.filter((codes) => meets(own, codes)).map(String)).size === 1;
      return [code, ...own.filter((other) => other !== code && isClear)];
    },
    possible_codes(codes, owners) {
      const groups = owners.filter((own) => meets(codes, own)).flatMap((own) => own.filter((t) => t[0] === "@"));
      return unique([...codes.map((code) => `?${code}`), ...groups.map((term) => term.slice(1))]).sort();
    },
    may_hide_rows(codes, width, over, shown) {
      if (meets(codes, over)) return true;
      if (meets(codes, shown)) return width > 1;
      const kinds = codes.map((code) => code.length === ISIN_LENGTH);
      return shown.some((code) => !over.includes(code) && isPlain(code) && kinds.includes(code.length === ISIN_LENGTH));
    },
    nearest(typed, choices) {
      const likeness = (choice) => commonLength(typed, choice) / (typed.length + choice.length);
      const scores = choices.map(likeness);
      return choices[scores.indexOf(scores.reduce((a, b) => Math.max(a, b), 0))] ?? null;
    },
  };

  /** Of the longest sequence of characters that both have in that order. */
  function commonLength(one, other) {
    let row = Array(other.length + 1).fill(0);
    for (const character of one) {
      const next = [0];
      for (let at = 0; at < other.length; at++) {
        next.push(character === other[at] ? row[at] + 1 : Math.max(row[at + 1], next[at]));
      }
      row = next;
    }
    return row.at(-1);
  }

  /** One book's products.js. Each fact in it starts with the periods from and until which it holds. */
  class Catalogue {
    constructor({ id, titles }, data) {
      Object.assign(this, data, { id, titles, venue: id.split("/")[0] });
      this.byCode = new Map();
      for (const fact of this.owned) {
        for (const code of fact[4]) (this.byCode.get(code) || this.byCode.set(code, []).get(code)).push(fact);
      }
    }

    /** Those that hold on the day, or in the last version. */
    on(facts, day) {
      const period = day ? this.starts.findLastIndex((start) => start <= day) + 1 : this.starts.length;
      return facts.filter(([first, end]) => first <= period && (!end || period < end)).map((fact) => fact.slice(2));
    }

    entry(number, series, copy) {
      return { book: this, number, name: this.names[number], series, copy };
    }

    entries(codes, day, without = []) {
      const rank = ([number, series]) => this.ranks[number]?.[series] ?? series;
      return this.on(unique(codes.flatMap((code) => this.byCode.get(code) || [])), day)
        .filter(([, , owners]) => !meets(without, owners))
        .sort((a, b) => a[0] - b[0] || rank(a) - rank(b))
        .map(([number, series, owners, tells, copy]) => ({ ...this.entry(number, series, copy), owners, tells }));
    }

    incomplete(codes, day) {
      const own = this.entries(codes, day);
      return this.on(this.partial, day)
        .filter(([number, width, over, lengths]) => {
          // Of the other rows' codes, only their lengths count.
          const rows = own.filter((entry) => entry.number === number).flatMap((entry) => entry.owners);
          return rules.may_hide_rows(codes, width, over, [...rows, ...lengths.map((length) => " ".repeat(length))]);
        })
        .sort((a, b) => a[0] - b[0])
        .map(([number]) => this.entry(number, -1));
    }

    /** The lists that it has left or will join, and on which it has no other row. */
    absences(codes, day) {
      const listed = this.entries(codes, day).map((entry) => entry.number);
      const lists = new Map();
      for (const [number, series, owners, left, joins, provision] of this.on(this.unlisted, day)) {
        if (!meets(codes, owners) || listed.includes(number)) continue;
        const other = lists.get(number) || {};
        const days = { left: [left, other.left].filter(Boolean).sort().at(-1), joins: [joins, other.joins].filter(Boolean).sort()[0] };
        lists.set(number, { ...this.entry(number, series), provision, ...days });
      }
      return [...lists.values()];
    }

    mentions(codes, day) {
      const giving = this.on(this.quotes, day).filter(([, owners]) => meets(codes, owners));
      const quoted = giving.map(([number]) => this.sentences[number][4]);
      return this.on(this.sentences, day)
        .filter(([named, , text]) => meets(codes, named) && !quoted.includes(text))
        .map(([, provision, text, lang, status, others]) => ({ book: this, provision, text, lang, status, others }));
    }

    upcoming(codes, day) {
      const own = (changes) =>
        changes
          .filter(([needs, unless]) => needs.every((some) => meets(codes, some)) && !meets(codes, unless))
          .map((change) => change.slice(2));
      const dated = this.events
        .map((event) => ({ ...event, day: this.starts[event.period - 1] }))
        .filter((event) => event.day > day)
        .map((event) => ({ ...event, figures: own(event.figures), wordings: own(event.wordings) }))
        .filter((event) => event.figures.length || event.wordings.length);
      const waiting = this.waiting.filter((event) => meets(codes, event.codes));
      return [...dated, ...waiting].map((event) => ({ figures: [], wordings: [], ...event, book: this }));
    }

    codesOn(day) {
      return this.on(this.owned, day).flatMap((fact) => fact[2].filter(isPlain));
    }
  }

  let opened;
  async function open() {
    const { books } = Rulebook.received("data/site.js");
    const [notices, ...data] = await Promise.all(
      ["data/products.js", ...books.map(({ id }) => `books/${id}/products.js`)].map(Rulebook.load),
    );
    if (opened) return opened;
    const catalogues = books.map((book, at) => new Catalogue(book, data[at]));
    const inTables = catalogues.flatMap((c) => [...c.named, ...c.byCode.keys()]).map((c) => c.replace(/^[?@]/, ""));
    const others = [...catalogues.flatMap((c) => c.inProse), ...notices.flatMap((notice) => notice.products)];
    return (opened = { catalogues, notices, known: new Set([...inTables, ...others]) });
  }

  /** The answer of `rulebook product`, and under `unlisted` the lists that it has left or will join. */
  async function answer(typed, day) {
    const { catalogues, notices } = await open();
    const code = typed.trim().toUpperCase();
    const byVenue = (make) => new Map(unique(catalogues.map((c) => c.venue)).map((venue) => [venue, make(venue)]));
    const facts = (venue, kind, on) => catalogues.filter((c) => c.venue === venue).flatMap((c) => c.on(c[kind], on));
    const same = byVenue((venue) => rules.same_product(code, facts(venue, "pairings", day)));
    // A product that is yet to be launched gets its ISIN only then.
    const ever = byVenue((venue) => [...same.get(venue), ...rules.same_product(code, facts(venue, "pairings"))]);
    const others = byVenue((venue) => rules.possible_codes(same.get(venue), facts(venue, "groups", day)));
    const gather = (part, codes) => catalogues.flatMap((c) => c[part](codes.get(c.venue), day));
    const found = {
      code,
      codes: unique([code, ...[...same.values()].flat()]),
      parameters: gather("entries", same),
      possible: catalogues.flatMap((c) => c.entries(others.get(c.venue), day, same.get(c.venue))),
      incomplete: gather("incomplete", same),
      unlisted: gather("absences", same),
      sentences: gather("mentions", same),
      upcoming: gather("upcoming", ever).sort((a, b) => (a.day || "z").localeCompare(b.day || "z")),
      notices: notices.filter((notice) => meets(ever.get(notice.venue) || [code], notice.codes)),
    };
    if (isKnown(found)) return { ...found, isKnown: true, namedIn: [], nearest: null };
    const namedIn = catalogues.filter((c) => c.named.includes(code));
    const choices = () => [
      ...catalogues.flatMap((c) => [...c.codesOn(day), ...c.codesOn()]),
      ...notices.flatMap((notice) => notice.products),
    ];
    const nearest = namedIn.length ? null : rules.nearest(code, unique(choices()).filter((c) => c !== code).sort());
    return { ...found, isKnown: false, namedIn, nearest };
  }

  function isKnown({ parameters, possible, upcoming, sentences, notices }) {
    const isNews = ({ figures }) => !figures.length || figures.some(([kind]) => kind !== "shown");
    return (
      [...parameters, ...possible].some((entry) => entry.tells) ||
      upcoming.some(isNews) ||
      sentences.length > 0 ||
      (notices.length > 0 && !parameters.length)
    );
  }

  const wordsOf = (text) => text.split(/[\s,;:/()"„“”¹²³*]+/).filter(Boolean);

  /** The codes that a typed query means: the whole of it in any case, or else its words in capitals. */
  async function matching(query) {
    const { known } = await open();
    const whole = [query.trim(), query.replace(/\s/g, "")].map((text) => text.toUpperCase()).find((c) => known.has(c));
    return whole ? [whole] : unique(wordsOf(query).filter((word) => known.has(word))).slice(0, MOST_MATCHES);
  }

  /** All codes that start with or hold what is typed, in that order. */
  async function containing(typed) {
    const part = typed.trim().toUpperCase();
    const codes = [...(await open()).known].filter((code) => code.includes(part)).sort();
    return [...codes.filter((code) => code.startsWith(part)), ...codes.filter((code) => !code.startsWith(part))];
  }

  /**
   * The lists that a product has left or will join: {book: {id, titles}, name, provision, left, joins}.
   * `said` gives one as "Not listed since 2016-07-18" or "Listed from 2030-01-02".
   */
  const unlisted = async (code, day) => (await answer(code, day)).unlisted;
  function said({ book, left, joins }) {
    const { el } = Rulebook.dom;
    const { word, badge } = Rulebook.words;
    return [
      left && el("b.badge.removed", null, word("product-left", left)),
      " ",
      joins && el("b.badge.future", null, word(left ? "product-returns" : "product-joins", joins)),
      [left, joins].some((day) => book.inferred.includes(day)) && [" ", badge("inferred")],
    ];
  }

  const url = (code, day) => state.url(`${Rulebook.root}product.html`, { code, on: day });

  return { answer, matching, containing, unlisted, said, url, rules };
})();
