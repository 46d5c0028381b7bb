// Once the page's data is there, starts what every page has, and then the page's own script.
"use strict";

document.addEventListener("DOMContentLoaded", async () => {
  const { page, book: id } = document.body.dataset;
  // A browser keeps each file of a server for a time of its own, even through a reload.
  const mixture = location.protocol !== "file:" && Rulebook.mixture();
  if (mixture && history.state?.mixture !== mixture) {
    history.replaceState({ mixture }, "");
    return Rulebook.failures.reload();
  }
  try {
    document.documentElement.lang = Rulebook.state.language;
    await Rulebook.load("data/site.js");
    Rulebook.startPreferences();
    Rulebook.links.start();
    const book = id && (await Rulebook.Book.open(id));
    if (book) Rulebook.figureDialog.start(book);
    await Rulebook.pages[page]?.(book);
  } catch (error) {
    if (!error.missingFile) throw error;
  }
  if (Rulebook.received("data/site.js")) Rulebook.fields.tellOfBadDates();
  Rulebook.failures.restore();
  if (!Rulebook.state.isLeaving) document.body.dataset.ready = "";
});
