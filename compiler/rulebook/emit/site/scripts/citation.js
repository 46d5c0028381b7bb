// Turns a citation as a reader types it, in either language, into an address such as "§ 27 (2)".
"use strict";

Rulebook.parseCitation = (typed) => {
  const levels = Rulebook.received("data/site.js").citationWords;
  const NUMBER = "\\d+(?: ?[a-z](?![\\p{L}.)]))?";
  const step = (pattern, print) => [new RegExp(`^(?:${pattern})[.,]? *`, "iu"), print];
  const tight = (label) => label.replace(" ", "").toLowerCase();
  const steps = [
    step(
      `(?:${levels.APPENDIX}) ?(\\d+|[a-z]\\b)? ?(?:zu[mr]?|to) (?:${levels.SECTION}) ?(${NUMBER})`,
      (label, section) => `Appendix ${label ? `${label.toUpperCase()} ` : ""}to § ${tight(section)}`,
    ),
    step(`(?:${levels.APPENDIX}) ?(\\d+|[ivx]+\\b|[a-z]\\b|$)`, (label) =>
      `Appendix ${label.toUpperCase()}`.trim(),
    ),
    step(`(?:${levels.NUMBER}|${levels.SECTION})? ?(\\d+(?:\\.\\d+)+)`, (label) => label),
    step(`(?:${levels.PARAGRAPH}) ?\\(?(${NUMBER})\\)?`, (label) => `(${tight(label)})`),
    step(`\\((${NUMBER})\\)`, (label) => `(${tight(label)})`),
    step(`(?:${levels.SECTION}) ?(${NUMBER})`, (label) => `§ ${tight(label)}`),
    step(`(?:${levels.ARTICLE}) ?(${NUMBER})`, (label) => `Art. ${tight(label)}`),
    step(`(?:${levels.NUMBER}) ?(${NUMBER})`, (label) => `no. ${tight(label)}`),
    step(`(?:${levels.LETTER}) ?\\(?([a-z]{1,3})\\b\\)?`, (label) => `lit. ${tight(label)}`),
    step("\\(?([a-z]{1,3})\\)", (label) => `lit. ${tight(label)}`),
    // A sentence has no address of its own; its paragraph is shown.
    step(`(?:${levels.SENTENCE}|${levels.HALF}|${levels.SUBPARAGRAPH}) ?\\d+`, () => ""),
  ];
  const pieces = [];
  let rest = typed.trim().replace(/\s+/g, " ");
  while (rest) {
    const [pattern, print] = steps.find(([candidate]) => candidate.test(rest)) || [];
    if (!pattern) return null;
    const [matched, ...labels] = pattern.exec(rest);
    pieces.push(print(...labels));
    rest = rest.slice(matched.length);
  }
  return pieces.filter(Boolean).join(" ") || null;
};
