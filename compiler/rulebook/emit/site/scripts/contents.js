// A book's contents on the reader's date.
"use strict";

Rulebook.contents = (() => {
  const {
    dom: { el, one, put },
    state,
    words: { word },
    Book,
  } = Rulebook;

  const linkTo = (section) => state.url(section.page, { at: section.address });

  /** Why the day's text has nothing for a section, if that is so. */
  function standingOf(book, section) {
    const answer = book.standingOf(section.address, state.date);
    const isInText = book.sectionOn(section.id, state.date);
    if (isInText) return answer.id === section.id && answer.standing === "repealed" && answer;
    if (!answer.id) return answer;
    return book.isAbsent(section.id, state.date) ? { standing: "repealed", since: section.end } : {};
  }

  function list(book, outline, hrefOf = linkTo, currentId = "") {
    const entry = (section) => {
      const answer = standingOf(book, section);
      const link = { href: hrefOf(section), "aria-current": section.id === currentId && "page" };
      const name = [Book.nameOf(section), answer && [" ", Rulebook.standing.brief(answer)]];
      return el(`li.${section.kind}`, null, el("a", link, name));
    };
    return el(
      book.languages.length > 1 ? "ol.contents.two" : "ol.contents",
      null,
      outline.map((section) => (section ? entry(section) : el("li.gap", null, word("gap")))),
    );
  }

  function showBeside(book, hrefOf, currentId) {
    const side = one("#side");
    put(one("div", side), list(book, book.outlineOn(state.date), hrefOf, currentId));
    const isWide = matchMedia("(min-width: 60rem)");
    const fit = () => {
      one("details", side).open = isWide.matches;
    };
    isWide.addEventListener("change", fit);
    fit();
    const current = one("[aria-current]", side);
    if (current) side.scrollTop = current.offsetTop - side.clientHeight / 3;
  }

  return { linkTo, list, showBeside };
})();
