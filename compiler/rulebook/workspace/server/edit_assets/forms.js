// The forms that resolve, redate and approve.
"use strict";

Rulebook.edit.forms = (() => {
  const {
    dom: { el, all },
    words: { word, badge },
  } = Rulebook;
  const { field, input } = Rulebook.edit.dialog;

  /** A finding as the page shows it, without what is meant for a terminal or leads elsewhere. */
  function quoteFinding(element) {
    const parts = all(":is(.message, blockquote)", element).map((part) => part.cloneNode(true));
    return el("div.edit-quote", null, parts);
  }

  function resolve(element) {
    const { finding, candidates } = element.dataset;
    const [isAcceptable, takesText] = ["acceptable", "takesText"].map((key) => key in element.dataset);
    const text = input("text");
    const choice = (value, words, checked) =>
      el(
        "label.edit-choice",
        null,
        el("input", { type: "radio", name: "choice", value, required: true, checked }),
        words,
      );
    const other = choice("other", word("edit-other"));
    const fields = el(
      "fieldset",
      { input: (event) => follow(event.target === text) },
      el("legend", null, word("edit-choice")),
      JSON.parse(candidates).map((each) => choice(`as ${each}`, word("edit-candidate", each))),
      isAcceptable && choice("accept", word("edit-accept"), !takesText),
      takesText && [other, field("edit-other-text", text)],
    );
    function follow(isTyped) {
      other.control.checked ||= isTyped;
      text.required = other.control.checked;
    }
    const textOf = (values) =>
      ({ accept: null, other: values.text, as: values.choice.slice(3) })[values.choice.split(" ")[0]];
    return {
      title: "edit-resolve-title",
      fields: [quoteFinding(element), fields],
      opened: () => follow(false),
      decide: (values) => ({ method: "resolve", finding, text: textOf(values) }),
    };
  }

  function redate(id, effective) {
    const day = (name, more) => input(name, { "aria-describedby": "edit-hint", ...more });
    return {
      title: "edit-redate-title",
      fields: [
        el("p.quiet", { id: "edit-hint" }, word("edit-day-hint")),
        el(
          "div.edit-pair",
          null,
          field("edit-effective", day("effective", { required: true, value: effective })),
          field("edit-until", day("until")),
        ),
        field("edit-provisions", el("textarea", { name: "provisions", rows: 2 })),
        field("edit-known", day("on")),
      ],
      decide: ({ effective, until, provisions, on }) => ({
        method: "redate",
        document: id,
        effective,
        until: until.trim() || null,
        provisions: provisions
          .split("\n")
          .map((line) => line.trim())
          .filter(Boolean),
        on: on.trim() || null,
      }),
    };
  }

  function approve(id, reading, openFindings, isDoubted) {
    return {
      title: "edit-approve-title",
      atOnce: "edit-approve",
      fields: [
        el("p", null, word("edit-approve-note")),
        openFindings > 0 &&
          el("p.notice", null, badge("warning"), " ", word("edit-still-open", openFindings)),
        isDoubted && el("p.notice", null, badge("warning"), " ", word("edit-still-doubted")),
      ],
      decide: () => ({ method: "approve", document: id, reading }),
    };
  }

  return { resolve, redate, approve };
})();
