// Compares two texts by word. A figure is one word, and typesetting is no change. Any two dates can be
// compared, so the browser repeats compare/text_diff/words.py, and test vectors hold the two together.
"use strict";

Rulebook.diff = (() => {
  const { long, around, align } = Rulebook.stretches;
  const OMISSION = "[...]";
  const LIST = "\ufdd0"; // where a provision's children stand
  const SURE_LINES = 20;

  // The classes are Python's: `\w` and `\d` of any script, and a byte-order mark is no space.
  const BLANK = String.raw`\v\f\r\x1c-\x20\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000`;
  const CLASSES = {
    w: String.raw`\p{L}\p{N}_`,
    d: String.raw`\p{Nd}`,
    s: String.raw`\t\n${BLANK}`,
    h: BLANK,
  };
  const pattern = (flags) => (source) =>
    new RegExp(
      source.raw[0].replace(/\\([wdsh])/g, (_, name) => CLASSES[name]),
      `u${flags}`,
    );
  const [every, once] = [pattern("g"), pattern("")];
  const TOKEN = every`\[\.\.\.\]|(?:(?<![\w)])[-−–+])?[\d]+(?:[.,:'’][\d]+|[\h][\d]{3}(?![\d]))*[\w]*|[\w]+(?:[-'’\u00ad][\w]+)*|[<>]=|[^\s]`;
  const THOUSANDS_SPACE = every`(?<=[\d])[\h](?=[\d]{3}(?![\d]))`;
  const SPACES = every`[\s]+`;
  const HYPHEN_OR_LEADER = every`(?<=[\w])(?<![\d])-(?=[\w])(?![\d])|\.{4,}`;
  const LEADING_SPACE = once`^[\s]*`;
  const LONE_WORD = once`^ ?[^\s\d\ufdd0]{1,3}$`;
  const DIGIT = once`[\d]`;
  const ENDS_IN_DIGIT = once`[\d²³¹⁰⁴-⁹₀-₉]$`;
  const SAME_CHARACTER = new Map([
    ...[..."„“”‟«»‚‘’‛‹›'`´"].map((character) => [character, '"']),
    ...[..."‐‑‒–—―−"].map((character) => [character, "-"]),
    ...[..."\u00ad\u200b\u200c\u200d\u2060\ufeff"].map((character) => [character, ""]),
    ...Object.entries({ "…": "...", ﬀ: "ff", ﬁ: "fi", ﬂ: "fl", ﬃ: "ffi", ﬄ: "ffl", "≤": "<=", "≥": ">=" }),
  ]);
  const TYPESET = new RegExp(`[${[...SAME_CHARACTER.keys()].join("")}]`, "g");

  const tabsIn = (text) => text.split("\t").length - 1;
  const spaceBefore = (text) => LEADING_SPACE.exec(text)[0];
  const isOmission = (text) => text.trim() === OMISSION;

  /** An empty cell keeps the others in their columns, and the cells 1 and 25 are not 12 and 5. */
  function spaceThatMatters(space, start, text) {
    const end = start + space.length;
    if (end === text.length) return "";
    const startsRow = space.includes("\n") || !start;
    const emptyCells = space.includes("\t") && tabsIn(space.split("\n").at(-1)) - !startsRow;
    if (emptyCells) return "\t".repeat(emptyCells);
    return start && ENDS_IN_DIGIT.test(text[start - 1]) && ENDS_IN_DIGIT.test(text[end]) ? " " : "";
  }

  /** The same for two texts that differ only in typesetting. */
  function canonical(text) {
    return text
      .normalize("NFC")
      .replace(TYPESET, (character) => SAME_CHARACTER.get(character))
      .replace(THOUSANDS_SPACE, "")
      .replace(SPACES, spaceThatMatters)
      .replace(HYPHEN_OR_LEADER, "");
  }

  /** Each with the space before it. */
  function spacedWords(text) {
    const ends = [
      ...new Set([0, ...[...text.matchAll(TOKEN)].map((m) => m.index + m[0].length), text.length]),
    ];
    return ends.slice(1).map((end, at) => text.slice(ends[at], end));
  }

  // A run is [is the same, the old text, the new text].

  /** Where only the old side has a space before it, that goes with the deletion that stands there. */
  function same(old, fresh) {
    if (spaceBefore(old) && !spaceBefore(fresh))
      return [
        [false, old[0], ""],
        [true, old, fresh],
      ];
    if (spaceBefore(fresh) && !spaceBefore(old))
      return [
        [false, "", fresh[0]],
        [true, old, fresh.slice(1)],
      ];
    return [[true, old, fresh]];
  }

  function alignedWords(old, fresh) {
    const isOneLine = !(old.slice(1) + fresh.slice(1)).includes("\n");
    const byColumn = isOneLine && tabsIn(old) === tabsIn(fresh);
    const keysOf = (words, column = 0) =>
      words.map((w) => `${(column += byColumn * tabsIn(w))} ${canonical(w)}`);
    return align(spacedWords(old), spacedWords(fresh), keysOf).flatMap(
      ([isSame, before, after], at, runs) => {
        const [gone, come] = [before.join(""), after.join("")];
        // A lone "the" or comma between two changes of wording is chance, and would shred them.
        if (isSame && at > 0 && at < runs.length - 1 && LONE_WORD.test(come)) {
          const near = [runs[at - 1], runs[at + 1]].flatMap(([, a, b]) => [...a, ...b]);
          isSame = near.length < 6 || near.some((word) => DIGIT.test(word) || word.includes("["));
        }
        return isSame ? same(gone, come) : [[false, gone, come]];
      },
    );
  }

  /** Neighbours that begin alike become one, with their texts joined. */
  function joined(runs) {
    const found = [];
    for (const [kind, ...texts] of runs) {
      if (found.at(-1)?.[0] === kind) texts.forEach((text, at) => (found.at(-1)[at + 1] += text));
      else found.push([kind, ...texts]);
    }
    return found;
  }

  /** Words can be split otherwise, as by a hyphen at a line's end. Digits cannot. */
  function wordRuns(old, fresh) {
    return joined(alignedWords(old, fresh)).map(([isSame, gone, come]) => [
      isSame || (canonical(gone) === canonical(come) && !DIGIT.test(gone + come)),
      gone,
      come,
    ]);
  }

  /** No change runs from one row into another, where a figure would seem to be that row's. */
  function rowRuns(old, fresh) {
    const keyOf = (line) => (line.includes("\t") ? canonical(line.trim().split("\t")[0]) : "");
    const firstWord = (line) => line.split(SPACES).find(Boolean);
    return align(old, fresh, (lines) => lines.map(keyOf)).flatMap(([isSame, gone, come]) => {
      const isOne = gone.length === 1 && come.length === 1;
      return isSame || (isOne && firstWord(gone[0]) && firstWord(gone[0]) === firstWord(come[0]))
        ? gone.flatMap((line, at) => wordRuns(line, come[at]))
        : [
            [false, gone.join(""), ""],
            [false, "", come.join("")],
          ];
    });
  }

  function lineRuns(before, after) {
    const [old, fresh] = [before.join(""), after.join("")];
    if (canonical(old) === canonical(fresh)) return [[true, old, fresh]];
    return align(before, after, (lines) => lines.map(canonical)).flatMap(([isSame, gone, come]) => {
      if (isSame) return same(gone.join(""), come.join(""));
      const areRows = [gone, come].every((lines) => lines.some((line) => line.includes("\t")));
      return areRows ? rowRuns(gone, come) : wordRuns(gone.join(""), come.join(""));
    });
  }

  /** A space that both sides start with stays outside the marks, unless they skip different cells. */
  function replacement(before, after) {
    let [old, fresh] = [before, after].map(spaceBefore);
    if (!old || !fresh || tabsIn(old) !== tabsIn(fresh)) {
      old = fresh = before[0] === "\n" && after[0] === "\n" ? "\n" : "";
    }
    return [
      ["same", fresh],
      ["deleted", before.slice(old.length)],
      ["inserted", after.slice(fresh.length)],
    ];
  }

  const tidied = (edits) => joined(edits.filter(([, text]) => text));

  /** The edits [kind, text] that stay, go and come. What stays is spelt as in `fresh`. */
  function byWord(old, fresh) {
    const [before, after] = [old, fresh].map((text) =>
      text.split("\n").map((line, at) => (at ? `\n${line}` : line)),
    );
    const runs = around(before, after, long(before, after, SURE_LINES)).flatMap(([isSame, gone, come]) =>
      isSame ? [[true, "", come.join("")]] : lineRuns(gone, come),
    );
    return tidied(
      runs.flatMap(([isSame, gone, come]) => (isSame ? [["same", come]] : replacement(gone, come))),
    );
  }

  const withoutLists = (text) => text.replaceAll(LIST, "");

  /** The old and the new words of each change. */
  function replacements(edits) {
    const runs = tidied(edits.map(([kind, text]) => [kind, withoutLists(text)])).map(([kind, text]) => [
      kind === "same",
      kind === "deleted" ? text : "",
      kind === "inserted" ? text : "",
    ]);
    return joined(runs).flatMap(([isSame, ...texts]) => (isSame ? [] : [texts]));
  }

  return { OMISSION, LIST, byWord, replacements, isOmission, withoutLists };
})();
