// Says in words why a provision has no text on a day, and leads to the days on which it has one.
"use strict";

Rulebook.standing = (() => {
  const {
    dom: { el, all },
    state,
    words: { word, badge },
  } = Rulebook;
  const BADGES = { repealed: "repealed", "not-yet": "future", absent: "absent", never: "no-provision" };
  const badgeOf = ({ standing }) => badge(BADGES[standing] || "unknown");

  /** `answer` is that of `book.standingOf`. */
  function sentences(book, address, day, answer) {
    const { standing, since, movedTo, earlier, later } = answer;
    if (standing === "never") return word("never-there", address);
    const link = (on, text, at = address) => el("a", { href: book.permalink(at, on) }, text);
    const lead = standing === "unknown" ? "not-known-then" : day < state.today ? "not-in-force-then" : "not-in-force";
    const isDue = later && book.standingOf(address, state.shifted(later, -1)).standing === "not-yet";
    return [
      word(lead, address, day),
      standing === "repealed" && (since ? word("repealed-since", since) : word("is-repealed")),
      movedTo && link(day, word("stands-at", address, movedTo), movedTo),
      earlier && link(earlier, word("there-until", earlier)),
      later && link(later, word(isDue ? "in-force-from" : "there-from", later)),
    ]
      .filter(Boolean)
      .flatMap((sentence) => [sentence, " "]);
  }

  /** Nothing for a provision that is in force. */
  function notice(book, address, day) {
    const answer = book.standingOf(address, day);
    if (answer.standing === "in-force") return null;
    return el("p.notice.standing", null, badgeOf(answer), " ", sentences(book, address, day, answer));
  }

  /** For a list: the badge, and the day of the repeal. */
  function brief(answer) {
    return el("span.standing", null, badgeOf(answer), answer.since && [" ", word("since", answer.since)]);
  }

  /** The note on a repealed provision is the same on all days, so the build leaves the day out. */
  function dateRepeals(scope, book) {
    for (const note of all(".note.repealed", scope)) {
      const { since } = book.standingOf(note.closest(".row").dataset.at, state.date);
      if (since) note.append(" ", word("since", since));
    }
  }

  return { badgeOf, sentences, notice, brief, dateRepeals };
})();
