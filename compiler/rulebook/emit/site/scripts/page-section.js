// The page of one version of a section. It gives way to the version of the reader's date, or of today.
"use strict";

Rulebook.pages.section = async (book) => {
  const {
    dom: { el, all, one, put },
    state,
    words,
    timeline,
    contents,
    links,
    standing,
    target,
    Book,
  } = Rulebook;
  const { word } = words;
  const law = one("#law");
  const asked = target.asked(book);
  const own = target.nearest(book.sections.get(law.dataset.section) || [], state.date);
  const isInText = (other) => other && book.sectionOn(other.id, state.date) === other;
  const isOwnAsked = !asked || (isInText(own) && Book.covers(own.address, asked));
  const section = isOwnAsked ? own : target.sectionFor(book, asked);
  if (section?.id !== law.dataset.section || section.from !== law.dataset.from)
    return state.forward((section?.page || "index.html") + location.search + location.hash);

  /** Makes the links to a provision of this section on any day. */
  const linksTo = (id, address) => (day) => {
    const { page } = target.nearest(book.sections.get(section.id), day || state.today);
    return target.linkTo(book, page, { id, sectionId: section.id, address }, day);
  };

  function showNeighbours() {
    const sections = book.outlineOn(state.date).filter(Boolean);
    const index = sections.indexOf(section);
    const step = (other, key, rel) =>
      other && el("a", { href: contents.linkTo(other), rel }, el("small", null, word(key)), Book.nameOf(other));
    put(
      one("#neighbours"),
      step(sections[index - 1], "previous", "prev"),
      step(sections[index + 1], "next", "next"),
    );
    if (section.kind !== "division" && section.kind !== "decimal") return;
    const rest = book.outlineOn(state.date).slice(book.outlineOn(state.date).indexOf(section) + 1);
    const isBelow = (s) =>
      !s ||
      (s.kind === section.kind
        ? s.address.startsWith(`${section.address}.`)
        : section.kind === "division" && s.kind !== "appendix");
    const end = rest.findIndex((s) => !isBelow(s));
    const below = end < 0 ? rest : rest.slice(0, end);
    if (below.some(Boolean)) law.after(contents.list(book, below));
  }

  /** In the place of the version, since there is none in force. */
  function showStanding(address, answer, linkTo) {
    timeline.tellDay(standing.badgeOf(answer), linkTo);
    put(one("#period"), standing.sentences(book, address, state.date, answer));
  }

  function showMissing() {
    const address = asked || section.address;
    const linkTo = linksTo(section.id, address);
    timeline.show(timeline.sectionPoints(book, section.id), linkTo);
    if (target.sectionFor(book, address)?.id === section.id && !section.word) {
      showStanding(address, book.standingOf(address, state.date), linkTo);
      if (asked !== null) target.keepInAddressBar(book, address, "", "index.html");
    } else {
      // Another section has its address on this day.
      const isAbsent = book.isAbsent(section.id, state.date);
      timeline.tellDay(words.badge(isAbsent ? "absent" : "unknown"), linkTo);
      put(one("#period"), word(isAbsent ? "this-not-in-force" : "this-not-known", state.date));
    }
    if (!asked) target.tell(book);
    put(law, el("h2", null, Book.nameOf(section)));
    const history = Rulebook.historyList(book, section.id, section.id);
    put(one("#context"), el("div", { id: "history" }, el("h3", null, word("history")), history));
  }

  /** `address` may name what the day's text lacks, and `row` is then the provision that would hold it. */
  function showTarget(row, address) {
    const id = row?.id || section.id;
    const at = address || row?.dataset.at || section.address;
    const isThere = at === (row?.dataset.at || section.address);
    const linkTo = linksTo(isThere ? id : "", at);
    target.mark(isThere && id !== section.id ? row : null);
    timeline.show(timeline.sectionPoints(book, section.id), linkTo);
    timeline.standing(section.from, section.end, linkTo);
    const whole = book.standingOf(section.address, state.date);
    const isRepealed = whole.standing === "repealed" && whole.id === section.id;
    if (isRepealed) showStanding(section.address, whole, linkTo);
    Rulebook.showContext(book, section, row);
    if (address === null) return target.tell(book);
    target.keepInAddressBar(book, at, isThere ? id : "", section.word ? "" : "index.html");
    return target.tell(book, section.word || (isRepealed && at === section.address) ? "" : at);
  }

  contents.showBeside(book, contents.linkTo, section.id);
  one("#excerpt").hidden = !book.versionOn(state.date)?.excerpt;
  if (!isInText(section)) return showMissing();

  // A long section comes in parts, and the page of a past version may have only the rows of a long table
  // that changed. A link, the browser's search and its printing need all of it.
  if ("abridged" in law.dataset || one("#parts")) {
    one("section", law).replaceWith(words.translate((await book.texts([section]))[0]));
    one("#parts")?.remove();
  }
  standing.dateRepeals(law, book);
  Rulebook.citationLinks.resolve(law, book);
  links.offerPermalinks(law, book);
  await Rulebook.searchText.markHits(law, book, state.query.get("mark") || "");
  // A search may have found the words in the other language only.
  const hits = all("mark.hit", law);
  if (!hits.some((mark) => mark.offsetParent)) {
    for (const mark of hits) {
      const [row, { lang }] = [mark.closest(".row"), mark.closest(".text")];
      const role = word(lang === book.binding ? "binding" : "translation");
      if (!one(`.tongue.${lang}`, row)) row.append(el(`p.tongue.${lang}`, null, word(`text-${lang}`), " · ", role));
      row.classList.add("asked");
    }
  }
  showNeighbours();
  Rulebook.showFindings(book, (address) => Book.covers(section.address, address));
  const [row, wasAnchored] = [target.rowOf(book), Boolean(asked && location.hash)];
  const notice = showTarget(row, asked);
  const hit = row && all("mark.hit", row).find((mark) => mark.offsetParent);
  if (hit) hit.scrollIntoView({ block: "center" });
  else if (row && row.id !== section.id && !notice) row.scrollIntoView({ block: "start" });
  else if (wasAnchored) scrollTo(0, 0);
  target.onMove(book, showTarget);
};
