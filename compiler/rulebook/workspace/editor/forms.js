// The form of each decision. `decide` gives the arguments of its method, apart from name and reason.
"use strict";

Rulebook.edit.forms = (() => {
  const {
    dom: { el, all, put },
    words: { word, say, label, badge },
    edit: {
      dialog: { button, field, input },
      markedText,
    },
  } = Rulebook;

  /** A finding as the page shows it, without what is meant for a terminal or leads elsewhere. */
  function quoteFinding(element) {
    const parts = all(":is(p[lang], blockquote)", element).map((part) => el(part.localName, { lang: part.lang }, part.textContent));
    return el("div.edit-quote", null, parts);
  }

  function resolve(element) {
    const { finding, candidates = "[]", acceptable } = element.dataset;
    const text = input("text");
    const choice = (value, words) =>
      el("label.edit-choice", null, el("input", { type: "radio", name: "choice", value, required: true }), words);
    const other = choice("other", word("edit-other"));
    const fields = el(
      "fieldset",
      { input: (event) => follow(event.target === text) },
      el("legend", null, word("edit-choice")),
      JSON.parse(candidates).map((each) => choice(`as ${each}`, word("edit-candidate", each))),
      ["", "true"].includes(acceptable) && choice("accept", word("edit-accept")),
      other,
      field("edit-other-text", text),
    );
    function follow(isTyped) {
      other.control.checked ||= isTyped;
      text.required = other.control.checked;
    }
    const textOf = (values) => ({ accept: null, other: values.text, as: values.choice.slice(3) })[values.choice.split(" ")[0]];
    return {
      title: "edit-resolve-title",
      fields: [quoteFinding(element), fields],
      opened: () => follow(false),
      decide: (values) => ({ method: "resolve", finding, text: textOf(values) }),
    };
  }

  function lineTools(text, cell) {
    const mark = (name) => button(`edit-mark-${name || "none"}`, () => markedText.markSelection(text, name, cell), `mark-${name || "none"}`);
    return [
      el(
        "div.edit-buttons",
        { role: "group", ...label("edit-marks") },
        ["ins", "del", ""].map(mark),
        button("edit-cell", () => markedText.addCell(text, cell)),
        button("edit-row", () => markedText.addRow(text)),
      ),
      el("p.quiet.edit-hint", { id: "edit-hint" }, word("edit-marks-hint")),
    ];
  }

  /** A line gets buttons for marks, cells and rows. A figure, which `around` sets in its line, is only typed over. */
  function correct(id, { old, nth, isLine, around: [before, after] }) {
    const notation = markedText.notationFor(old);
    const text = isLine
      ? el("textarea", { name: "new", rows: 4, spellcheck: "false", "aria-describedby": "edit-hint" })
      : input("new");
    const result = el("div.edit-text");
    const corrected = () => (isLine ? markedText.tidied : String)(notation.fromField(text.value));
    function refresh() {
      text.setCustomValidity(corrected() === old ? say("edit-unchanged") : "");
      const line = before + corrected() + after;
      put(result, line ? markedText.show(line) : el("p.quiet", null, word("edit-empty")));
    }
    text.value = notation.toField(old);
    text.addEventListener("input", refresh);
    return {
      title: "edit-correct-title",
      fields: [
        el("div", null, el("p.edit-caption", null, word("edit-as-read")), el("div.edit-text", null, markedText.show(before + old + after))),
        el("div", null, field("edit-should-read", text), isLine && lineTools(text, notation.cell)),
        el("div", null, el("p.edit-caption", null, word("edit-will-read")), result),
      ],
      opened() {
        refresh();
        if (!isLine) text.select();
      },
      decide: () => ({ method: "correct", document: id, old, new: corrected(), nth }),
    };
  }

  function redate(id) {
    const day = (name, required) => input(name, { required, "aria-describedby": "edit-hint" });
    return {
      title: "edit-redate-title",
      fields: [
        el("p.quiet", { id: "edit-hint" }, word("edit-day-hint")),
        el("div.edit-pair", null, field("edit-effective", day("effective", true)), field("edit-until", day("until"))),
        field("edit-provisions", el("textarea", { name: "provisions", rows: 2 })),
        field("edit-known", day("on")),
      ],
      decide: ({ effective, until, provisions, on }) => ({
        method: "redate",
        document: id,
        effective,
        until: until.trim() || null,
        provisions: provisions.split("\n").map((line) => line.trim()).filter(Boolean),
        on: on.trim() || null,
      }),
    };
  }

  function approve(id, reading, openFindings) {
    return {
      title: "edit-approve-title",
      atOnce: "edit-approve",
      fields: [
        el("p", null, word("edit-approve-note")),
        openFindings > 0 && el("p.notice", null, badge("warning"), " ", word("edit-still-open", openFindings)),
      ],
      decide: () => ({ method: "approve", document: id, reading }),
    };
  }

  return { resolve, correct, redate, approve };
})();
