// The changed text of two dates, in all the book's languages. Inline, it is as on an amendment's page.
"use strict";

Rulebook.changeList = (() => {
  const {
    dom: { el, parse },
    words: { word, badge, either },
    diff: { OMISSION, replacements },
    redline,
  } = Rulebook;
  const isEdited = ({ edits }) => Boolean(edits) && replacements(edits).length > 0;

  function editsOf({ kind, edits, before, after }) {
    if (edits) return edits;
    return [kind === "removed" ? ["deleted", before] : [kind === "added" ? "inserted" : "same", after]];
  }

  /** The wordings that it shows of the old and of the new side. */
  function wordingsOf({ old, fresh, lang, before, after, isByFigures }) {
    const known = isByFigures ? [old.de, old.en].filter((wording) => wording?.isKnown) : [];
    return [before === undefined ? known : [old[lang]], after === undefined ? [] : [fresh[lang]]];
  }

  const gathered = (wordings, field) => new Set(wordings.flatMap((wording) => wording?.[field] || []));
  const omissionNote = ({ edits }) =>
    edits?.some(([kind, text]) => kind !== "same" && text.includes(OMISSION)) &&
    el("p.note", null, word("omission-marked"));

  function inline(change, { comparison }) {
    const sides = wordingsOf(change);
    const [before, after] = sides.map((wordings) => gathered(wordings, "notes"));
    const notes = [...new Set([...before, ...after])].map((number) => {
      const note = parse(comparison.notes[number]);
      const isOfAll = sides.some((wordings) => !wordings.length) || (before.has(number) && after.has(number));
      if (!isOfAll) note.prepend(el("b", null, word(before.has(number) ? "old" : "new"), ":"), " ");
      return note;
    });
    const blocks = redline.blocks(editsOf(change), gathered(sides.flat(), "headings"));
    return el("div.text", { lang: change.lang }, blocks, omissionNote(change), notes);
  }

  function sideBySide(change, { comparison, days }, only) {
    const sides = wordingsOf(change);
    const headings = gathered(sides.flat(), "headings");
    const columns = ["old", "new"].map((side, at) => {
      const [wording] = sides[at];
      const isApart = change.isByFigures && side === "old";
      const lang = isApart ? ["de", "en"].find((each) => change.old[each] === wording) : change.lang;
      const edits = isApart ? [["same", wording.lines?.join("\n") || ""]] : editsOf(change);
      const lack =
        change.kind === "shown" ? el("p.gap", null, word("gap")) : el("p.note", null, badge("absent"));
      return el(
        "div.text",
        { lang },
        el("p.note.side", null, word(side), " · ", days[at]),
        sides[at].length ? redline.blocks(edits, headings, side) : lack,
        side === "new" && omissionNote(change),
        [...gathered(sides[at], "notes")].map((number) => parse(comparison.notes[number])),
      );
    });
    return el("div.row.two.asked.sides", { "data-only": only, "data-paired": !change.isByFigures }, columns);
  }

  /** `changes` has one provision's change for a reader of each language. */
  function entry(changes, context) {
    const { book, days, isSideBySide } = context;
    const [[firstReader, first]] = changes;
    const { kind, own, was } = first;
    const texts = [
      ...Map.groupBy(
        [...changes.values()].filter((c) => c.before || c.after),
        (c) => c.lang,
      ).values(),
    ];
    const isOneStatus = new Set([...changes.values()].map(({ status }) => status)).size === 1;
    const statuses = [...changes]
      .slice(0, isOneStatus ? 1 : undefined)
      .filter(([, c]) => c.status !== "stated");
    const lone = texts.length === 1 && texts[0][0].lang;
    const remarks = [
      badge(kind),
      kind === "renumbered" && isEdited(first) && word("and-changed"),
      ...statuses.map(([reader, { status }]) =>
        el("span", { "data-only": !isOneStatus && reader }, badge(status)),
      ),
      was && word("was", was.at),
      kind === "shown" && word("old-unknown"),
      first.isByFigures && word("by-figures"),
      lone && book.languages.length > 1 && el("span", { "data-unless": lone }, word(`text-in-${lone}`)),
    ];
    const href = book.permalink(own.at, days[own === first.old ? 0 : 1]);
    return el(
      "div.change",
      { "data-only": changes.size < book.languages.length && firstReader },
      el(
        "p.what",
        null,
        el("a", { href }, own.at),
        remarks.filter(Boolean).map((remark) => [" ", remark]),
      ),
      isSideBySide
        ? texts.map(([change]) => sideBySide(change, context, !lone && change.lang))
        : texts.length > 0 &&
            el(
              lone ? "div.row" : "div.row.two",
              null,
              texts.map(([c]) => inline(c, context)),
            ),
    );
  }

  /** `found` has the changes for a reader of each language. */
  function sections(found, context) {
    const { book, days } = context;
    const all = [...found].flatMap(([reader, changes]) => changes.map((change) => [reader, change]));
    return [...Map.groupBy(all, ([, { own }]) => own.top?.id)].map(([id, own]) => {
      const section = book.sectionOn(id, days[1]) || book.sectionOn(id, days[0]);
      const entries = Map.groupBy(own, ([, change]) => `${change.own.id} ${change.kind}`);
      return el(
        "section",
        null,
        section && el("h3", null, Rulebook.Book.nameOf(section)),
        [...entries.values()].map((changes) => entry(new Map(changes), context)),
      );
    });
  }

  /** Which amendments between the two days have a date in doubt, and what cannot be compared. */
  function caveats(uncompared, { comparison, days }) {
    const [first, last] = days.toSorted();
    const doubted = comparison.doubtedDates.filter(([day]) => first < day && day <= last);
    const dates = [...Map.groupBy(doubted, ([, , why]) => why.en).values()].map((own) => {
      const [[, status, why]] = own;
      return el(
        "p.notice",
        null,
        badge(status),
        " ",
        word("takes-effect", own.map(([day]) => day).join(", ")),
        ": ",
        either(why),
      );
    });
    const reasons = [...Map.groupBy(uncompared, ({ reason }) => reason)].map(([reason, own]) => {
      const addresses = own.map((each) => each.own.at).join(", ");
      return el(
        "p.notice.uncompared",
        null,
        badge("unknown"),
        " ",
        addresses,
        ": ",
        either(comparison.reasons[reason]),
      );
    });
    return [dates, reasons];
  }

  return { sections, caveats };
})();
