// Finds a reader's words: inside compounds, and with umlauts written either way.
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

  /** One pattern for each word, or for each phrase in quotes. */
  function patterns(query) {
    const terms =
      query
        .normalize("NFC")
        .toLowerCase()
        .match(/["„“][^"„“”]+["“”]|[^\s"„“”]+/g) || [];
    return terms.map(
      (term) =>
        new RegExp(
          term
            .replace(/["„“”]/g, "")
            .replace(/[aou]e|ss|./gu, (s) => SPELLINGS[s] || s.replace(/[$()*+.?[\\\]^{|}]/, "\\$&")),
          "iu",
        ),
    );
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
