// The provision that a link points to. Its address on the date decides, since ids and file names can change.
"use strict";

Rulebook.target = (() => {
  const {
    dom: { el, all, one },
    state,
    words: { word, badge },
    Book,
  } = Rulebook;
  const typed = () => new URLSearchParams(location.search).get("at")?.trim() || "";
  const asked = (book) => typed() && book.addressIn(typed());
  const rows = () => all("#law .row[id]");
  const anchored = () => rows().find((row) => `#${row.id}` === location.hash);

  /** Of a section's versions, the one of that day, or else the last before it or the first. */
  const nearest = (states, day) => states.findLast((section) => section.from <= day) || states[0];

  /** The version of a section whose page answers for an address, also where the day's text lacks it. */
  function sectionFor(book, address, day = state.date) {
    const holder = book.holderOf(address, day);
    if (holder) return holder;
    const states = [...book.sections.values()].flat().sort((a, b) => a.from.localeCompare(b.from));
    const section = nearest(
      states.filter((other) => Book.covers(other.address, address)),
      day,
    );
    return section && !book.sectionOn(section.id, day) ? section : null;
  }

  /** An anchor only tells apart items that have one address in two lists. */
  function rowOf(book) {
    const [address, pointed] = [asked(book), anchored()];
    if (!address || pointed?.dataset.at === address) return pointed;
    return (
      rows().find((row) => row.dataset.at === address) ||
      rows().findLast((row) => Book.covers(row.dataset.at, address))
    );
  }

  /** The anchor that a link needs beside the address, which is seldom any. */
  function anchorOf(book, id, day) {
    const holder = book.standingOf(book.addressOf(id, day) || "", day).id;
    return holder && holder !== id ? id : "";
  }

  /** The same provision on another day, or today's with no date. Its section stands in where it lacks. */
  function linkTo(book, page, { id, sectionId, address }, day) {
    const then = day || state.today;
    const isFree = address && !book.standingOf(address, then).id && !book.standingOf(address, then).movedTo;
    const holder = address && sectionFor(book, address, then);
    const at =
      book.addressOf(id, then) ||
      (isFree && (holder?.id === sectionId || !sectionId) && address) ||
      book.addressOf(sectionId, then);
    const lang = new URLSearchParams(location.search).has("lang") && state.view;
    return state.url(page, { on: day, at, lang }, anchorOf(book, id, then));
  }

  /** The address bar holds a link that lasts. A page from a file share may not rename itself. */
  function keepInAddressBar(book, address, id, page = "") {
    const url = new URL(location.protocol === "file:" ? "" : page, location.href);
    url.search = location.search;
    url.searchParams.set("at", address);
    url.hash = anchorOf(book, id, state.date);
    history.replaceState(null, "", url);
  }

  function mark(row, withChildren = true) {
    let isWithin = false;
    for (const other of all("#law .row")) {
      const isBelow = withChildren && other.dataset.at !== row?.dataset.at;
      isWithin =
        other === row ||
        (isWithin && (other.dataset.of === row.id || (isBelow && Book.covers(row.dataset.at, other.dataset.at))));
      other.classList.toggle("targeted", isWithin);
    }
  }

  /** Says so where the link names no address, or one that has no text on the date. */
  function tell(book, address = asked(book)) {
    one("#notices > .standing")?.remove();
    const notice = address
      ? Rulebook.standing.notice(book, address, state.date)
      : typed() &&
        address === null &&
        el("p.notice.standing", null, badge("warning"), " ", word("no-address", typed()));
    if (notice) one("#notices").prepend(notice);
    return notice;
  }

  /** Calls back when a click or the browser's history moves within the page. */
  function onMove(book, show) {
    addEventListener("popstate", () => {
      if (anchored()) show(anchored(), anchored().dataset.at);
      else if (!location.hash) show(rowOf(book), asked(book));
    });
  }

  return { asked, nearest, sectionFor, rowOf, anchorOf, linkTo, keepInAddressBar, mark, tell, onMove };
})();
