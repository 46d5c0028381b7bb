// Makes links keep the date and the language.
"use strict";

Rulebook.links = (() => {
  const {
    dom: { el, one, put },
    state,
    words,
  } = Rulebook;

  function carry(event) {
    const link = event.target.closest?.("a[href]");
    if (!link || link.getAttribute("href").startsWith("#") || !link.pathname.endsWith(".html")) return;
    const target = new URL(link.href);
    const keepsDate = state.chosenDate && !target.searchParams.has("on") && !link.closest("[data-undated]");
    if (keepsDate) target.searchParams.set("on", state.chosenDate);
    // Today is no choice of the reader's, and would be a past date tomorrow.
    if (!state.chosenDate && target.searchParams.get("on") === state.today) target.searchParams.delete("on");
    if (new URLSearchParams(location.search).has("lang")) target.searchParams.set("lang", state.view);
    link.href = target;
  }

  function announce(message) {
    const toast = one("#toast");
    put(toast, el("p", null, message));
    const shown = toast.firstChild;
    setTimeout(() => shown.remove(), 6000);
  }

  async function copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      // There is no clipboard API over plain HTTP.
      const write = (event) => {
        event.clipboardData.setData("text/plain", text);
        event.preventDefault();
      };
      document.addEventListener("copy", write, { once: true });
      const done = document.execCommand("copy");
      document.removeEventListener("copy", write);
      return done;
    }
  }

  /** A click on a label copies a link to that provision on this date. */
  function offerPermalinks(scope, book) {
    scope.addEventListener("click", async (event) => {
      const row = event.target.closest("a.label")?.closest(".row");
      if (!row) return;
      const anchor = Rulebook.target.anchorOf(book, row.id, state.date);
      const link = new URL(book.permalink(row.dataset.at, state.date, {}, anchor), location.href).href;
      const copied = await copy(link);
      announce(
        copied ? words.word("link-copied", row.dataset.at, state.date) : words.word("link-shown", link),
      );
    });
  }

  function start() {
    for (const type of ["pointerover", "focusin", "click"]) document.addEventListener(type, carry, true);
    one(".masthead form").addEventListener("formdata", ({ formData }) => {
      const carried = { on: state.chosenDate, book: document.body.dataset.book, lang: state.view };
      for (const [name, value] of Object.entries(carried)) if (value) formData.set(name, value);
    });
  }

  return { start, offerPermalinks, copy };
})();
