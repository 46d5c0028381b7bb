// Reads a citation as a reader types it, in either language. The tests hold it to the same vectors as Python.
"use strict";

Rulebook.citation = (() => {
  const site = () => Rulebook.received("data/site.js");
  const NUMBER = "\\d+(?:[a-z]{1,2}(?!\\p{L})| [a-z](?![\\p{L}\\d)]|\\. ?[a-z\\d]))?";
  const ROMAN = { i: 1, v: 5, x: 10, l: 50 };
  const tight = (label) => label.replace(" ", "").toLowerCase();
  const inDigits = (label) =>
    /^[ivxl]+$/i.test(label)
      ? [...tight(label)].map((c) => ROMAN[c]).reduce((sum, n, at, all) => sum + (n < all[at + 1] ? -n : n), 0)
      : label.toUpperCase();

  /** Each is a depth, a pattern, and how its labels are printed. A sentence has no address of its own. */
  function units() {
    const { citationWords: words, ordinals } = site();
    const ordinal = `(${ordinals.join("|")}|\\d\\d?(?:\\.|st|nd|rd|th))`;
    const counted = (word) => ordinals.findIndex((o) => new RegExp(`^(?:${o})$`, "i").test(word)) + 1;
    const sentence = `(?:${words.SENTENCE}|${words.HALF}|${words.SUBPARAGRAPH})`;
    const decimal = "(\\d+(?:\\.\\d+)+)";
    return [
      [
        0,
        `(?:${words.APPENDIX}) ?(?:(\\d+|[a-z]) )?(?:${words.to}) (?:${words.SECTION}) ?(${NUMBER})`,
        (label, section) => `Appendix ${label ? `${label.toUpperCase()} ` : ""}to § ${tight(section)}`,
      ],
      [0, `(?:${words.APPENDIX})(?: ?(\\d+)| ([ivx]+|[a-z])\\b|$)`, (a, b) => `Appendix ${a || b?.toUpperCase() || ""}`],
      [1, `(?:${words.DIVISION}) (\\d+(?:\\.\\d+)*|[ivxl]+\\b|[a-z]\\b)`, (label) => `Division ${inDigits(label)}`],
      [2, `(?:${words.NUMBER}|${words.SECTION}|${words.ARTICLE})? ?${decimal}`, (label) => label],
      [3, `(?:${words.PARAGRAPH}) ?\\(?(${NUMBER})\\)?`, (label) => `(${tight(label)})`],
      [3, `\\((${NUMBER})\\)`, (label) => `(${tight(label)})`],
      [3, `${ordinal} (?:${words.PARAGRAPH})`, (word) => `(${counted(word) || parseInt(word, 10)})`],
      [2, `(?:${words.SECTION}) ?(${NUMBER})`, (label) => `§ ${tight(label)}`],
      [2, `(?:${words.ARTICLE}) ?(${NUMBER}|[ivxl]+\\b)`, (label) => `Art. ${tight(`${inDigits(label)}`)}`],
      [4, `(?:${words.NUMBER}) ?(${NUMBER})`, (label) => `no. ${tight(label)}`],
      [5, `(?:${words.LETTER}) ?\\(?([a-z]{1,3})\\b\\)?`, (label) => `lit. ${tight(label)}`],
      [5, "\\(?([a-z]{1,3})\\)", (label) => `lit. ${tight(label)}`],
      [null, `${sentence} ?[1-9]\\d?|${ordinal} ${sentence}`, () => ""],
    ].map(([depth, form, print]) => ({ depth, print, pattern: new RegExp(`^(?:${form})(?!\\d)[.,]? *`, "iu") }));
  }

  /** The address that a text cites, such as "§ 27 (2)", or null. */
  function parse(typed) {
    const of = new RegExp(`^(?:${site().citationWords.of}) `, "i");
    const known = (parse.units ??= units());
    let rest = typed.trim().replace(/\s+/g, " ");
    if (/^\d{1,5}$/.test(rest)) return rest;
    // A label with a letter is a section's, and so is a "Paragraph" that has paragraphs.
    rest = rest.replace(/^(?=\d+ ?[a-z](?![\p{L}.]))|^paragraph ?(?=\d+ ?[a-z]? abs)/iu, "§ ");
    const paths = [[]];
    while (rest) {
      if (paths[0].length && of.test(rest)) {
        paths.unshift([]);
        rest = rest.replace(of, "");
      }
      const unit = known.find(({ pattern }) => pattern.test(rest));
      if (!unit) return null;
      const [matched, ...labels] = unit.pattern.exec(rest);
      paths[0].push({ depth: unit.depth, printed: unit.print(...labels).trim() });
      rest = rest.slice(matched.length);
    }
    const path = paths.flat().filter(({ printed }) => printed);
    const descends = path.every(({ depth }, at) => !at || depth > path[at - 1].depth || path[at - 1].depth > 3);
    // A section is found without its division.
    const steps = path.filter(({ depth }, at) => depth !== 1 || path[at + 1]?.depth !== 2);
    return (descends && steps.map(({ printed }) => printed).join(" ")) || null;
  }

  /** A name's words, less accents, brackets, small words and endings. */
  function stems(name) {
    const ending = /(?<=[\p{L}\d]{3})(?:es|en|er|em|e|s|n)$/u;
    const letters = name.replace(/\([^()]*\)/g, " ").toLowerCase().replaceAll("ß", "ss").normalize("NFKD");
    const words = letters.replace(/\p{M}/gu, "").replace(/(?<=[aou])e/g, "").match(/[\p{L}\p{N}]+/gu) || [];
    return words
      .filter((word) => !site().fillers.includes(word))
      .map((word) => word.replaceAll("nisse", "nis").replace(ending, "").replace(ending, ""));
  }

  /** The ids of the books that go by a name. */
  function booksNamed(name) {
    const own = stems(name);
    const fits = ([least, most]) =>
      least.length && least.every((stem) => own.includes(stem)) && own.every((stem) => most.includes(stem));
    return Object.keys(site().bookNames).filter((id) => site().bookNames[id].some(fits));
  }

  function isAct(name) {
    const { kinds, abbreviation, of } = site().citationWords;
    const isNamed = new RegExp(`(?:${kinds})\\b|^(?:${of}) `, "i").test(name);
    return isNamed || new RegExp(`(?:^| )(?:${abbreviation})`).test(name);
  }

  /**
   * A citation with the name of an act before or after it, if any: {address, name, books}.
   * Null where the other words name no act.
   */
  function read(typed) {
    // Lawyers write "§ 27 II" for paragraph 2, and "§§ 44 ff." leads to the first of them.
    const query = typed
      .replace(/(?<=§ ?\d+[a-z]?) ([IVX]+)(?: \d\d?)?(?= |$)/, (_, roman) => ` (${inDigits(roman)})`)
      .replace(/(?<=[\d)][a-z]?) (?:ff?\.|ff\b|et seqq?\.?)/, "");
    const words = query.replace(/(?<=\p{L})§/u, " §").trim().split(/\s+/);
    if (parse(query)) return { address: parse(query), name: "", books: null };
    for (let length = words.length - 1; length > 0; length--) {
      for (const [cited, others] of [
        [words.slice(0, length), words.slice(length)],
        [words.slice(-length), words.slice(0, -length)],
      ]) {
        // Beside other words, a bare number is a figure.
        const address = /^\d+(?:\.\d+)?$/.test(cited.join(" ")) ? null : parse(cited.join(" "));
        if (!address) continue;
        const name = others.join(" ").replace(/[,:]$/, "").replace(/^\((.*)\)$/, "$1");
        const books = booksNamed(name);
        if (!books.length && !isAct(name)) return null;
        return { address, name: name.replace(new RegExp(`^(?:${site().citationWords.of}) `, "i"), ""), books };
      }
    }
    return null;
  }

  return { parse, read, booksNamed };
})();

Rulebook.parseCitation = Rulebook.citation.parse;
