// Tells the reader of a data file that did not load.
"use strict";

Rulebook.failures = (() => {
  const {
    dom: { el, one, put },
    words: { either },
  } = Rulebook;
  // They stand here since the site's other words come in a data file.
  const WORDS = {
    missing: { en: "A file of the site is missing:", de: "Eine Datei der Website fehlt:" },
    damaged: {
      en: "A file of the site is cut off or damaged:",
      de: "Eine Datei der Website ist abgeschnitten oder beschädigt:",
    },
    foreign: {
      en: "The site has been built again, or is only partly copied. This file is from another build:",
      de: "Die Website wurde neu erstellt oder nur teilweise kopiert. Diese Datei stammt aus einem anderen Stand:",
    },
    page: {
      en: "This page may be incomplete, or show another date than you asked for.",
      de: "Diese Seite kann unvollständig sein oder ein anderes Datum zeigen als gewünscht.",
    },
    error: { en: "Error", de: "Fehler" },
    again: { en: "Try again", de: "Erneut versuchen" },
  };
  const notices = new Map();
  const passing = new Set(); // files that a click asked for, and that the page itself does without

  const sentence = ({ missingFile, fault }) => [either(WORDS[fault]), " ", el("code", null, missingFile)];

  /** A plain reload would keep the files that the browser has stored from a server. */
  async function reload() {
    const files = location.protocol === "file:" ? [] : [...document.scripts].filter(({ src }) => src);
    await Promise.allSettled(files.map(({ src }) => fetch(src, { cache: "reload" }).then((answer) => answer.blob())));
    location.reload();
  }

  /** Only a reload helps where the page is older than the file. */
  function notice(error, again, remark) {
    const click = again && error.fault !== "foreign" ? again : reload;
    return el(
      "p.notice.failure",
      { role: "alert" },
      [el("b.badge.error", null, either(WORDS.error)), " ", sentence(error), " ", remark, " "],
      el("button", { type: "button", click }, either(WORDS.again)),
    );
  }

  function tell(error) {
    const path = error.missingFile;
    const isReady = "ready" in document.body.dataset;
    if (isReady && !notices.has(path)) passing.add(path);
    notices.get(path)?.remove();
    notices.set(path, notice(error, null, !isReady && either(WORDS.page)));
    restore();
    // The reader may be far down the page.
    if (isReady) {
      const { firstChild } = put(one("#toast"), el("p", null, sentence(error)));
      setTimeout(() => firstChild.remove(), 6000);
    }
  }

  /** A page's script may have replaced its notices meanwhile. */
  function restore() {
    const place = one("#notices")?.checkVisibility() ? one("#notices") : one("main");
    place.prepend(...[...notices.values()].filter((each) => !each.isConnected));
  }

  function withdraw(path) {
    if (!passing.delete(path)) return;
    notices.get(path).remove();
    notices.delete(path);
    put(one("#toast"));
  }

  addEventListener("unhandledrejection", (event) => event.reason?.missingFile && event.preventDefault());

  return { notice, reload, tell, restore, withdraw };
})();
