// Tells what happened to a provision between two dates, and in which languages to show it.
"use strict";

Rulebook.changes = (() => {
  const {
    dom: { all },
    state,
    diff,
    redline,
  } = Rulebook;
  const hasNote = (text, kind) => Boolean(text?.notes.some((note) => note.classList.contains(kind)));
  const isStale = (text) => hasNote(text, "stale");
  const isRepealed = (provision) => [...provision.texts.values()].some((text) => hasNote(text, "absent"));
  const languagesOf = (provision) => [...provision.texts.keys()];
  const wordsOf = (text) => JSON.stringify(text.blocks.map((block) => block.text).filter(Boolean));

  /** A section's provisions, each with its text in the languages in which it is known. */
  function provisionsOf(section, book) {
    const rows = new Map();
    for (const row of section ? all(".row", section) : []) {
      const id = row.id || row.dataset.of;
      rows.set(id, [...(rows.get(id) || []), row]);
    }
    return [...rows].map(([id, own]) => {
      const cells = (lang) => own.flatMap((row) => all(`.text[lang=${lang}]:not(.lacking, .unknown)`, row));
      const known = book.languages.filter((lang) => cells(lang).length);
      const texts = new Map(known.map((lang) => [lang, redline.read(cells(lang))]));
      return { id, at: own[0].dataset.at, label: all(".label", own[0])[0]?.textContent, texts };
    });
  }

  /** Pairs by id, in the new order, with what is gone in its old place. */
  function aligned(before, after) {
    const [older, newer] = [before, after].map((items) => new Map(items.map((item) => [item.id, item])));
    return diff
      .runs(before, after, (item) => item.id)
      .flatMap((run) => [
        ...run.old.filter((item) => !newer.has(item.id)).map((item) => [item, null]),
        ...run.new.map((item) => [older.get(item.id), item]),
      ]);
  }

  /** Its own label is another, not only its parent's. */
  const isRenumbered = (old, fresh) =>
    Boolean(old && fresh && old.at !== fresh.at && old.label !== fresh.label);

  /** The reader's languages if they are among these, or else the first of these. */
  function preferred(languages) {
    const wanted = languages.filter((lang) => state.view === "both" || lang === state.view);
    return wanted.length ? wanted : languages.slice(0, 1);
  }

  /** A stale translation would show a change that has since been overtaken. */
  function toShow(languages, ...sides) {
    const current = languages.filter((lang) => !sides.some((side) => isStale(side?.texts.get(lang))));
    return preferred(current.length ? current : languages);
  }

  /** Nothing where it is the same. `isApart`: the two sides are in different languages. */
  function between(old, fresh, book, from, to) {
    const known = fresh?.texts.size ? fresh : old || fresh;
    const languages = toShow(languagesOf(known), known);
    if (!old) return { kind: book.isAbsent(fresh.id, from) ? "added" : "shown", languages };
    if (!fresh) return { kind: book.isAbsent(old.id, to) ? "removed" : "hidden", languages };
    if (!old.texts.size !== !fresh.texts.size)
      return { kind: old.texts.size ? "hidden" : "shown", languages };

    const shared = languagesOf(fresh).filter((lang) => old.texts.has(lang));
    const differing = shared.filter(
      (lang) => wordsOf(old.texts.get(lang)) !== wordsOf(fresh.texts.get(lang)),
    );
    if (differing.length) {
      const kind = isRepealed(old) === isRepealed(fresh) ? "changed" : isRepealed(old) ? "added" : "removed";
      return { kind, languages: toShow(differing, old, fresh) };
    }
    const gained = languagesOf(fresh).filter((lang) => !old.texts.has(lang));
    const lost = languagesOf(old).filter((lang) => !fresh.texts.has(lang));
    const turnsStale = shared.some((lang) => isStale(fresh.texts.get(lang)) !== isStale(old.texts.get(lang)));
    if (gained.length + lost.length > 0 && (turnsStale || !shared.length)) {
      return { kind: "changed", languages: gained.length ? gained : languages, isApart: true };
    }
    if (isRenumbered(old, fresh)) return { kind: "renumbered", languages };
    return gained.some((lang) => fresh.texts.get(lang).blocks.length) ? { isUncompared: true } : null;
  }

  return { provisionsOf, aligned, isRenumbered, between };
})();
