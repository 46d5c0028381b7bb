// Text as `rulebook read` prints it, and a field in which it is edited without knowing that notation.
"use strict";

Rulebook.edit.markedText = (() => {
  const { el } = Rulebook.dom;
  const TAG = /(<\/?(?:ins|del)>)/;
  const CELL = "⇥"; // stands for a tab, which cannot be seen and whose key moves the focus

  const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const unescaped = (text) => text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
  const betweenTags = (text, change) =>
    text
      .split(TAG)
      .map((piece, index) => (index % 2 ? piece : change(piece)))
      .join("");

  /**
   * How a text stands in the field, and how it is sent back. A text that would not come back the same,
   * since the document itself prints a tag or our sign for a cell, is edited as `read` prints it.
   */
  function notationFor(text) {
    const friendly = {
      cell: CELL,
      toField: (printed) => betweenTags(printed, unescaped).replaceAll("\t", CELL),
      fromField: (typed) => betweenTags(typed, escaped).replaceAll(CELL, "\t"),
    };
    const exact = { cell: "\t", toField: (printed) => printed, fromField: (typed) => typed };
    return friendly.fromField(friendly.toField(text)) === text ? friendly : exact;
  }

  /** Each character with its mark and its offset. */
  function characters(text) {
    let [offset, mark] = [0, ""];
    return text.split(TAG).flatMap((piece, index) => {
      const start = offset;
      offset += piece.length;
      if (index % 2) mark = piece[1] === "/" ? "" : piece.slice(1, -1);
      return index % 2 ? [] : piece.split("").map((sign, at) => ({ sign, mark, offset: start + at }));
    });
  }

  /** Neighbours with the same mark, joined. A break between cells or rows is a run of its own, and has no mark. */
  function runs(signs, breaks) {
    const found = [];
    for (const { sign, mark } of signs) {
      const [last, isBreak] = [found.at(-1), breaks.includes(sign)];
      if (last && !isBreak && !last.isBreak && last.mark === mark) last.text += sign;
      else found.push({ text: sign, mark: isBreak ? "" : mark, isBreak });
    }
    return found;
  }

  /** Paragraphs and cells, underlined and struck through. */
  function show(text) {
    const rows = [[[]]];
    for (const run of runs(characters(text), "\t\n")) {
      if (run.text === "\n") rows.push([[]]);
      else if (run.text === "\t") rows.at(-1).push([]);
      else
        rows
          .at(-1)
          .at(-1)
          .push(el(run.mark || "span", null, unescaped(run.text)));
    }
    const row = (cells) =>
      cells.length > 1
        ? el(
            "p.edit-cells",
            null,
            cells.map((cell) => el("span", null, cell)),
          )
        : el("p", null, cells);
    return rows.map(row);
  }

  function replace(field, text, start, end, caret) {
    field.focus();
    field.setRangeText(text, start, end, "end");
    if (caret !== undefined) field.setSelectionRange(caret, caret);
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  const written = (signs, cell = "") =>
    runs(signs, `${cell}\t\n`)
      .map(({ text, mark }) => (mark ? `<${mark}>${text}</${mark}>` : text))
      .join("");

  /** With each mark closed in its own cell, exactly as `show` shows it. */
  const tidied = (text) => written(characters(text));

  /** A paragraph that a page's end cuts may start or end within a mark. It is edited whole, and `cut` again. */
  function uncut(text) {
    const tags = text.split(TAG).filter((_, index) => index % 2);
    const other = (tag) => (tag[1] === "/" ? tag.replace("/", "") : tag.replace("<", "</"));
    const head = tags[0]?.[1] === "/" ? other(tags[0]) : "";
    const tail = tags.length && tags.at(-1)[1] !== "/" ? other(tags.at(-1)) : "";
    function cut(whole) {
      const rest = whole.startsWith(head) ? whole.slice(head.length) : other(head) + whole;
      return rest.endsWith(tail) ? rest.slice(0, rest.length - tail.length) : rest + other(tail);
    }
    return { whole: head + text + tail, cut: (whole) => cut(tidied(whole)) };
  }

  /** Where in the text each sign stands that a reader sees. */
  const offsets = (text) =>
    [...text.matchAll(/(<\/?(?:ins|del)>)|&\w+;|[^]/g)].filter(([, tag]) => !tag).map(({ index }) => index);

  /** Gives the selection this mark, or none. With no selection, it does so to the word at the caret. */
  function markSelection(field, mark, cell) {
    const signs = characters(field.value);
    const before = (offset) => signs.filter((each) => each.offset < offset).length;
    let [start, end] = [before(field.selectionStart), before(field.selectionEnd)];
    if (start === end) {
      const own = (signs[start]?.offset === field.selectionStart ? signs[start] : signs[start - 1])?.mark;
      const isOfWord = (each) => each && each.mark === own && each.sign.trim() && each.sign !== cell;
      while (isOfWord(signs[start - 1])) start -= 1;
      while (isOfWord(signs[end])) end += 1;
      if (end - start > 1 && ".,;:".includes(signs[end - 1].sign)) end -= 1;
    }
    for (const each of signs.slice(start, end)) each.mark = mark;
    const text = written(signs, cell);
    const last = characters(text)[end - 1];
    replace(field, text, 0, field.value.length, last ? last.offset + 1 : 0);
  }

  /** Starts a cell after the selection. A mark that is open there goes on in the new cell. */
  function addCell(field, cell) {
    replace(field, cell, field.selectionEnd, field.selectionEnd);
  }

  /** Starts a row below the one that holds the caret. */
  function addRow(field) {
    const end = `${field.value}\n`.indexOf("\n", field.selectionEnd);
    replace(field, "\n", end, end);
  }

  return { notationFor, unescaped, uncut, offsets, show, markSelection, addCell, addRow };
})();
