// Puts the buttons on the page, and after a decision says what was recorded and returns the focus.
"use strict";

document.addEventListener("DOMContentLoaded", () => {
  const {
    dom: { el, all, one, put },
    words: { word },
    edit: { client, dialog, forms },
  } = Rulebook;
  const proof = one("[data-proof]")?.dataset;
  const openers = [];

  /** A button that opens a form. `subject` tells it from the others of its kind, also after a reload. */
  function opener(kind, subject, makeForm, style = "edit-open") {
    const place = { kind, key: JSON.stringify([kind, subject]), index: openers.filter((each) => each.place.kind === kind).length };
    const open = () => dialog.open(makeForm(), place);
    const button = dialog.button(`edit-${kind}`, open, style);
    openers.push({ place, button, open });
    return button;
  }

  for (const element of all("[data-finding]")) {
    element.append(el("p", null, opener("resolve", element.dataset.finding, () => forms.resolve(element))));
  }

  const status = el("div", { role: "status", tabindex: -1 });
  const tools = proof && [
    opener("redate", "", () => forms.redate(proof.proof), ""),
    opener("approve", proof.reading, () => forms.approve(proof.proof, proof.reading, all("[data-finding]").length), "primary"),
  ];
  one("main").after(el("section.edit-bar", Rulebook.words.label("edit-tools"), status, tools));

  const note = client.kept("note");
  client.keep("note");
  if (!note) return;
  const same = openers.find((each) => each.place.key === note.place.key);
  const kin = openers.filter((each) => each.place.kind === note.place.kind);
  (same?.button || (kin[note.place.index] || kin.at(-1))?.button || status).focus();
  if (note.reopen) same?.open();
  else put(status, el("p", null, note.summary, " ", word("edit-recorded", note.files.join(", "))));
});
