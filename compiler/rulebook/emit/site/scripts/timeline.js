// The date picker with its line of versions, and the notice that says which version a page shows.
"use strict";

Rulebook.timeline = (() => {
  const {
    dom: { el, all, one, put },
    state,
    words: { word, label, badge, either },
  } = Rulebook;

  const hereOn = (day) => state.here({ on: day });
  const toToday = (linkTo) => el("a", { href: linkTo(""), "data-undated": true }, word("go-current"));

  /** A version that is rebuilt from an old side is best attested on the eve of the amendment. */
  function point(start, isRebuilt, end) {
    if (isRebuilt && end) return { start, day: state.shifted(end, -1), name: word("before", end) };
    return { start, day: start, name: start };
  }

  function bookPoints(book) {
    return book.listed.map((v, index) => point(v.start, !v.effective, book.listed[index + 1]?.start));
  }

  function sectionPoints(book, id) {
    const states = book.sections.get(id);
    const days = book.historyOf(id).flatMap(({ day, amendment }) => (amendment ? [] : day));
    const changes = states.filter((s, index) => days.includes(s.from) || states[index - 1]?.end !== s.from);
    const { end } = states.at(-1);
    const points = changes.map((s, index) =>
      point(s.from, !index && !book.versionOn(s.from).effective, changes[index + 1]?.from || end),
    );
    const ends = states.filter((s, index) => s.end && states[index + 1]?.from !== s.end).map((s) => s.end);
    const fateOn = (day) => book.historyOf(id).find((each) => each.day === day)?.kinds.includes("removed");
    return [
      ...points,
      ...ends.map((day) => ({ start: day, day, name: day, end: fateOn(day) ? "removed" : "hidden" })),
    ].sort((a, b) => a.start.localeCompare(b.start));
  }

  function dateForm(linkTo) {
    let isTyping = false;
    const input = el("input", {
      type: "date",
      id: "on",
      value: state.date,
      required: true,
      max: "9999-12-31",
      // While a year is being typed, each digit makes a date.
      keydown: () => {
        isTyping = true;
      },
      pointerdown: () => {
        isTyping = false;
      },
      change: () => {
        if (!isTyping) input.form.requestSubmit();
      },
    });
    const submit = (event) => {
      event.preventDefault();
      location.assign(linkTo(input.value));
    };
    return el(
      "form",
      { submit },
      el("label", { for: "on" }, word("on"), " ", el("b", null, state.date)),
      el(
        "div",
        null,
        input,
        el("button", { type: "submit", ...label("show") }, "→"),
        el("a.button", { href: linkTo(""), "data-undated": true }, word("today")),
      ),
    );
  }

  /** Hundreds of points are one stop for the tab key; the arrow keys move among them. */
  function moveFocus(event) {
    const links = all("a", event.currentTarget);
    const at = links.indexOf(event.target);
    const next = links[{ ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: links.length - 1 }[event.key]];
    if (!next) return;
    event.preventDefault();
    next.focus();
  }

  /** `linkTo` gives this page on a day, and with no day today's. */
  function show(points, linkTo = hereOn) {
    const selected = points.findLast((p) => p.start <= state.date);
    const current = points.findLast((p) => p.start <= state.today);
    const caption = (p) =>
      p.end || (p === current && "current") || (p.start > state.today && "future");
    const line = el(
      "ol",
      { keydown: moveFocus },
      points.map((p) =>
        el(
          p.start > state.today ? "li.ahead" : "li",
          null,
          el(
            "a",
            {
              href: linkTo(p.day),
              "aria-current": p === selected && "true",
              tabindex: p === (selected || points[0]) ? 0 : -1,
            },
            el("span", null, p.name),
            el("small", null, caption(p) && word(caption(p))),
          ),
        ),
      ),
    );
    put(one("#timeline"), dateForm(linkTo), line);
    const chosen = one("[aria-current]", line);
    if (chosen) line.scrollLeft = chosen.parentElement.offsetLeft - line.clientWidth / 2;
  }

  /** Says how the days from `from` up to `end` stand to today. */
  function standing(from, end, linkTo = hereOn) {
    const key = from > state.today ? "future" : end && end <= state.today ? "past" : "current";
    one("#version").dataset.standing = key;
    put(one("#standing"), badge(key));
    // A link can lead far down a page, so the masthead repeats it.
    put(one("#pinned"), key !== "current" && [state.date, " ", badge(key)]);
    put(
      one("#onward"),
      key === "current" ? end && el("a", { href: linkTo(end) }, word("changes-on", end)) : toToday(linkTo),
    );
  }

  /** For a day on which no version is in force, or none is known. */
  function tellDay(sign, linkTo = hereOn) {
    const isToday = state.date === state.today;
    one("#version").dataset.standing = "past";
    put(one("#standing"), sign);
    put(one("#pinned"), !isToday && [state.date, " ", sign.cloneNode(true)]);
    put(one("#onward"), !isToday && toToday(linkTo));
  }

  /** The timeline and the notice for a page about the whole book. Returns the version, if there is one. */
  function showBook(book, linkTo = hereOn) {
    show(bookPoints(book), linkTo);
    const version = book.versionOn(state.date);
    one("#excerpt").hidden = !version?.excerpt;
    if (!version) {
      tellDay(badge("unknown"), linkTo);
      if (book.versions.length)
        put(one("#period"), word("nothing-known", state.date, book.versions[0].start));
      return null;
    }
    const listed = book.listed.findLast((v) => v.start <= state.date) || version;
    const end = book.listed.find((v) => v.start > state.date)?.start;
    const caveat = listed.effective
      ? listed.status !== "stated" && [badge(listed.status), " ", either(listed.why)]
      : word("rebuilt");
    put(
      one("#period"),
      end ? word("version-until", listed.start, state.shifted(end, -1)) : word("version-from", listed.start),
      caveat && el("small", null, caveat),
    );
    standing(listed.start, end, linkTo);
    return version;
  }

  return { show, showBook, sectionPoints, standing, tellDay };
})();
