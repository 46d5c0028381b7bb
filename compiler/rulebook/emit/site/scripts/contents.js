// A book's contents on the reader's date.
"use strict";

Rulebook.contents = (() => {
  const {
    dom: { el, one, put },
    state,
    words: { word },
    Book,
  } = Rulebook;

  function list(outline, linkTo, currentId) {
    return el(
      "ol.contents",
      null,
      outline.map((section) =>
        section
          ? el(
              `li.${section.kind}`,
              null,
              el(
                "a",
                { href: linkTo(section), "aria-current": section.id === currentId && "page" },
                Book.nameOf(section),
              ),
            )
          : el("li.gap", null, word("gap")),
      ),
    );
  }

  function showBeside(book, linkTo, currentId) {
    const side = one("#side");
    put(one("div", side), list(book.outlineOn(state.date), linkTo, currentId));
    const isWide = matchMedia("(min-width: 60rem)");
    const fit = () => {
      one("details", side).open = isWide.matches;
    };
    isWide.addEventListener("change", fit);
    fit();
    const current = one("[aria-current]", side);
    if (current) side.scrollTop = current.offsetTop - side.clientHeight / 3;
  }

  return { list, showBeside };
})();
