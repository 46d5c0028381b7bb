// Makes links keep the date and the language, and resolves citations on that date.
"use strict";

Rulebook.links = (() => {
  const {
    dom: { el, all, one, put },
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

  const folded = (text) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim();

  /** The book that a citation names: by its whole title, or by how a title of this venue begins. */
  function namedBook(act, from) {
    const names = [folded(act), folded(act).replace(/e?s$/, "")];
    const venue = (id) => id.split("/")[0];
    const fits = (book, title) =>
      names.includes(title) || (venue(book.id) === venue(from.id) && title.startsWith(`${names[0]} `));
    const found = Rulebook.received("data/site.js").books.filter((book) =>
      Object.values(book.titles).some((title) => fits(book, folded(title))),
    );
    return found.length === 1 ? found[0].id : null;
  }

  function resolveCitations(scope, book) {
    const holders = new Map();
    for (const citation of all(".cite", scope)) {
      const { at, act } = citation.dataset;
      if (act) {
        const other = namedBook(act, book);
        if (other) citation.href = state.url(`${Rulebook.root}books/${other}/index.html`, { at });
        continue;
      }
      if (!holders.has(at)) holders.set(at, book.holderOf(at, state.date));
      if (holders.get(at)) {
        citation.href = state.url(book.folder + holders.get(at).page, { at });
      } else {
        citation.removeAttribute("href");
        citation.title = words.say("not-known-then", at, state.date);
      }
    }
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

  return { start, resolveCitations, offerPermalinks, copy };
})();
