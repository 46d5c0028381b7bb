// Once the page's data is there, starts what every page has, and then the page's own script.
"use strict";

document.addEventListener("DOMContentLoaded", async () => {
  const {
    dom: { el, one },
    words,
  } = Rulebook;
  const { page, book: id } = document.body.dataset;
  Rulebook.startPreferences();
  Rulebook.links.start();
  try {
    const book = id && (await Rulebook.Book.open(id));
    if (book) Rulebook.figureDialog.start(book);
    await Rulebook.pages[page]?.(book);
  } catch (error) {
    if (!error.missingFile) throw error;
    one("main").prepend(
      el(
        "p.notice",
        { role: "alert" },
        words.badge("error"),
        " ",
        words.word("not-loaded", error.missingFile),
      ),
    );
  }
  Rulebook.fields.tellOfBadDates();
  if (!Rulebook.state.isLeaving) document.body.dataset.ready = "";
});
