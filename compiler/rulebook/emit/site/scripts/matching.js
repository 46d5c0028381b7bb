// Finds a reader's words, inside compounds and with umlauts written either way, and a reader's numbers.
"use strict";

Rulebook.matching = (() => {
  const { el, all } = Rulebook.dom;
  const SPELLINGS = {
    ä: "(?:ä|ae)",
    ae: "(?:ä|ae)",
    a: "(?:ä|ae?)",
    ö: "(?:ö|oe)",
    oe: "(?:ö|oe)",
    o: "(?:ö|oe?)",
    ü: "(?:ü|ue)",
    ue: "(?:ü|ue)",
    u: "(?:ü|ue?)",
    ß: "(?:ß|ss)",
    ss: "(?:ß|ss)",
    " ": "\\s",
  };

  const SIGNS = { "€": "€|EUR", $: "\\$|USD", "£": "£|GBP" };

  /** Digits at either end are whole numbers, except those of a code that is cut short. */
  function wordPattern(word) {
    const { STARTS, ENDS } = Rulebook.numbers;
    const letters = word.replace(
      /[aou]e|ss|./gu,
      (s) => SPELLINGS[s] || s.replace(/[$()*+.?[\\\]^{|}]/, "\\$&"),
    );
    return (/^[1-9]\d*(?![\p{L}\d])/u.test(word) ? STARTS : "") + letters + (/[ _]\d+$/.test(word) ? ENDS : "");
  }

  /**
   * One pattern for each word, each number and each phrase in quotes.
   * With `isShown` they are for values as the site shows them, in which a point never groups digits.
   */
  function patterns(query, { isShown } = {}) {
    const { numbers } = Rulebook;
    const term = new RegExp(
      `["„“](?<phrase>[^"„“”]+)["“”]|(?<sign>[€$£])|(?!0\\d\\d)${numbers.typed()}(?=[.,;]?(?:[ €$£]|$))|[^ "„“”]+`,
      "giu",
    );
    const typed = query.normalize("NFC").toLowerCase().replace(/\s+/g, " ");
    return [...typed.matchAll(term)]
      .filter(({ 0: word, index }) => !(/^[.,;]$/.test(word) && /\S/.test(typed[index - 1] || "")))
      .map(({ 0: word, groups }) => {
        const source = groups.digits ? numbers.pattern(groups, isShown) : SIGNS[groups.sign];
        return new RegExp(source || wordPattern(groups.phrase || word), "iu");
      });
  }

  const anyOf = (terms) => new RegExp(`(${terms.map((term) => term.source).join("|")})`, "iu");

  function marked(text, terms) {
    return text.split(anyOf(terms)).map((piece, index) => (index % 2 ? el("mark.hit", null, piece) : piece));
  }

  function snippet(text, terms) {
    const start = Math.max(0, text.lastIndexOf(" ", text.search(anyOf(terms)) - 70));
    const space = text.indexOf(" ", start + 260);
    const end = space < 0 ? text.length : space;
    return [start > 0 && "…", marked(text.slice(start, end), terms), end < text.length && " …"];
  }

  function highlight(scope, query) {
    const terms = patterns(query);
    if (!terms.length) return;
    const any = anyOf(terms);
    for (const cell of all(".text", scope)) {
      const walker = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT);
      const found = [];
      while (walker.nextNode()) if (any.test(walker.currentNode.data)) found.push(walker.currentNode);
      for (const node of found) {
        if (!node.parentElement.closest("[data-word]")) node.replaceWith(...marked(node.data, terms));
      }
    }
  }

  return { patterns, snippet, marked, highlight };
})();
