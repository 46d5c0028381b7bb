// The form that corrects a line of the reading, or one figure, mark or date in it.
"use strict";

Rulebook.edit.correcting = (() => {
  const {
    dom: { el, all, put },
    words: { word, say, label },
    edit: { markedText },
  } = Rulebook;
  const { button, field, input } = Rulebook.edit.dialog;
  const SIMPLE = /^(<\w+>)?([^<\t\n]+)(<\/\w+>)?$/; // EUR 600, or <ins>600</ins>

  /** How many signs of its line stand before a spot. A cell ends with a tab. */
  function signsBefore(spot, line) {
    const range = new Range();
    range.setStart(line, 0);
    range.setEndBefore(spot);
    const before = range.cloneContents();
    for (const added of all(".became, .edit-gutter", before)) added.remove();
    return before.textContent.length + Math.max(0, all("td", before).length - 1);
  }

  /** The spots of a line that can simply be typed over, each with the text around it. */
  function piecesOf(line) {
    const [whole, pieces] = [line.dataset.old, new Map()];
    const offsets = markedText.offsets(whole);
    for (const spot of all("[data-old]", line)) {
      const { old, nth } = spot.dataset;
      const [, opening = "", words, closing = ""] = SIMPLE.exec(old) || [];
      const at = offsets[signsBefore(spot, line)];
      const start = whole.lastIndexOf(old, at);
      if (!words || start < 0 || !(at < start + old.length)) continue;
      const key = `${start + opening.length} ${words}`;
      const around = [whole.slice(0, start), whole.slice(start + old.length)];
      if (!pieces.has(key))
        pieces.set(key, { key, old, nth, words, tags: [opening, closing], around, spots: [] });
      pieces.get(key).spots.push(spot);
    }
    return [...pieces.values()];
  }

  function pieceEditor({ key, old, nth, words, tags, around, spots }) {
    const notation = markedText.notationFor(words);
    const text = input(key, { value: notation.toField(words), spellcheck: "false" });
    const kind = say(spots.at(-1).classList[0].replace("k-", "spot-"));
    const title = `${kind}: ${markedText.unescaped(words)}`;
    const corrected = () => tags[0] + notation.fromField(text.value) + tags[1];
    const shown = () => markedText.uncut(around.join(corrected())).whole;
    return { old, nth, title, text, corrected, shown };
  }

  function lineEditor({ old, nth }) {
    const { whole, cut } = markedText.uncut(old);
    const { toField, fromField, cell } = markedText.notationFor(whole);
    const attributes = { name: "line", rows: 4, spellcheck: "false", "aria-describedby": "edit-hint" };
    const text = el("textarea", attributes, toField(whole));
    text.setSelectionRange(text.value.length, text.value.length);
    const mark = (tag) =>
      button(`edit-mark-${tag || "none"}`, () => markedText.markSelection(text, tag, cell), `mark-${tag}`);
    const tools = [
      el(
        "div.edit-buttons",
        { role: "group", ...label("edit-marks") },
        ["ins", "del", ""].map(mark),
        button("edit-cell", () => markedText.addCell(text, cell)),
        button("edit-row", () => markedText.addRow(text)),
      ),
      el("p.quiet.edit-hint", { id: "edit-hint" }, word("edit-marks-hint")),
    ];
    const shown = () => fromField(text.value);
    return { old, nth, title: say("edit-whole-line"), text, tools, shown, corrected: () => cut(shown()) };
  }

  /** `clicked` is the spot that the user pointed at, if any. */
  return (id, line, clicked) => {
    const pieces = piecesOf(line);
    const editors = [lineEditor(line.dataset), ...pieces.map(pieceEditor)];
    const panes = editors.map(({ text, tools }) =>
      el("fieldset", { input: refresh }, field("edit-should-read", text), tools),
    );
    const options = editors.map(({ title, text }) => el("option", { value: text.name }, title));
    const choice = el("select", { name: "piece", input: refresh }, options);
    const chosen = () => editors[choice.selectedIndex];
    const { lang } = line.closest("[lang]");
    const [asRead, result] = [0, 1].map(() => el("div.edit-text", { lang }));
    const captioned = (key, text) => el("div", null, el("p.edit-caption", null, word(key)), text);
    put(asRead, markedText.show(editors[0].shown()));

    // Of a figure with an old and a new number, the new one is meant.
    const isMeant = (spot) => spot === clicked || (spot.matches(".k-figure ins") && spot.parentNode === clicked);

    function refresh() {
      panes.forEach((pane, index) => (pane.hidden = pane.disabled = index !== choice.selectedIndex));
      const text = chosen().shown();
      put(result, text ? markedText.show(text) : el("p.quiet", null, word("edit-empty")));
    }

    return {
      title: "edit-correct-title",
      fields: [
        captioned("edit-as-read", asRead),
        el("div", { hidden: !pieces.length }, field("edit-piece", choice)),
        panes,
        captioned("edit-will-read", result),
      ],
      opened() {
        choice.value ||= "line"; // a draft may name a piece that the line no longer has
        if (clicked) choice.selectedIndex = pieces.findIndex(({ spots }) => spots.some(isMeant)) + 1;
        refresh();
        if (clicked || !pieces.length) chosen().text.focus();
        if (clicked && choice.selectedIndex) chosen().text.select();
      },
      decide() {
        const { old, nth, corrected } = chosen();
        return { method: "correct", document: id, old, new: corrected(), nth: Number(nth) };
      },
    };
  };
})();
