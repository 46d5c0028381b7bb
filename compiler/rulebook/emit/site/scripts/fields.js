// Keeps every field in step with its page, and says so where the address has a date that is none.
"use strict";

Rulebook.fields = (() => {
  const {
    dom: { el, all, one },
    state,
  } = Rulebook;
  let isTouched = false;

  // The address decides what a page shows, so the browser must not put back what was typed into it.
  function forbidRestoring() {
    for (const field of all("input, select")) field.setAttribute("autocomplete", "off");
  }

  function noteTouch({ target }) {
    if (target.closest("dialog")) return;
    isTouched = true;
    forbidRestoring();
  }

  function tellOfBadDates() {
    const { word, badge } = Rulebook.words;
    const notices = state.badDates.map(([name, text]) =>
      el(
        "p.notice",
        { role: "alert" },
        badge("warning"),
        " ",
        word("no-date", text, name),
        " ",
        name === "on" ? word("today-instead", state.today) : word("date-ignored"),
      ),
    );
    (one("#notices") || one("main")).prepend(...notices);
    if (notices.length) scrollTo(0, 0);
  }

  forbidRestoring();
  for (const type of ["input", "change"]) document.addEventListener(type, noteTouch, true);
  // The back-forward cache keeps a page as it was left, with the date that led away from it.
  addEventListener("pageshow", ({ persisted }) => persisted && isTouched && location.reload());
  // A field that shows today's date unasked must not make it the reader's choice.
  document.addEventListener("formdata", ({ formData }) => {
    if (!state.chosenDate && formData.get("on") === state.today) formData.delete("on");
  });

  return { tellOfBadDates };
})();
