// Answers what a book was on a date, from its book.js. The build has decided each answer; this looks it up.
//
// book.standingOf("§ 27 (2)", day) is what `rulebook show` says of any address:
//   standing  "in-force", "repealed", "not-yet", "absent" (not in force for another reason), "unknown",
//             or "never" (the book has no such provision on any day)
//   id, section  of the provision that the day's text has there, and of its section; else empty
//   stale     the languages in which its own wording is out of date
//   since     the day of its repeal, if known
//   movedTo   the address that it has on that day, if it was or will be renumbered
//   earlier, later  the last day before and the first day after on which it is in force, if any
// book.addressOf(id, day) follows a provision through renumbering, book.addressIn(text) reads a typed one,
// and Rulebook.standing.notice(book, address, day) puts the answer into words.
"use strict";

Rulebook.Book = class {
  static async open(id) {
    return new Rulebook.Book(await Rulebook.load(`books/${id}/book.js`));
  }

  constructor(data) {
    Object.assign(this, data);
    this.path = `books/${this.id}/`;
    this.folder = Rulebook.root + this.path;
    this.sections = new Map(data.sections.map(([id, states]) => [id, states.map((s) => ({ ...s, id }))]));
    this.lines = new Map();
    this.absences = new Map(data.absences);
    // Where a second list has an address again, it means the first.
    this.periods = new Map(data.standings.toReversed());
    this.amendments = new Map(data.amendments);
    this.listed = this.versions.filter((version) => version.listed);
    this.outlines = new Map();
  }

  /** Nothing where no document covers the date. */
  versionOn(day) {
    return this.versions.findLast((version) => version.start <= day);
  }

  sectionOn(id, day) {
    return (this.sections.get(id) || []).find(
      (state) => state.from <= day && (!state.end || day < state.end),
    );
  }

  /** The sections in reading order, with null where some are unknown. */
  outlineOn(day) {
    const version = this.versionOn(day);
    if (!version) return [];
    if (!this.outlines.has(version)) {
      const places = new Map();
      for (const { start, moved } of this.versions) {
        if (start <= day) for (const [id, after, gap] of moved) places.set(id, { after, gap });
      }
      const followers = new Map();
      for (const [id, { after, gap }] of places) {
        const section = this.sectionOn(id, day);
        if (section) followers.set(after, { section, gap });
      }
      const outline = [];
      for (let next = followers.get(""); next; next = followers.get(next.section.id)) {
        if (next.gap) outline.push(null);
        outline.push(next.section);
      }
      this.outlines.set(version, version.openEnd ? [...outline, null] : outline);
    }
    return this.outlines.get(version);
  }

  /** The section that holds an address such as "§ 27 (2)", or would hold it. */
  holderOf(address, day) {
    const section = this.sectionOn(this.standingOf(address, day).section, day);
    if (section) return section;
    const holders = this.outlineOn(day).filter((s) => s && Rulebook.Book.covers(s.address, address));
    return holders.sort((a, b) => b.address.length - a.address.length)[0];
  }

  static covers(outer, inner) {
    if (!inner.startsWith(`${outer} `)) return inner === outer;
    const rest = inner.slice(outer.length + 1);
    if (/^(\(|no\. |lit\. )/.test(rest)) return true;
    // An appendix can hold sections, but "Appendix 2" is no part of "Appendix".
    const unit = outer === "Appendix" ? /^(§|Art\.|Division) |^\d+\.\d/ : /^(§|Art\.|Division) |^\d/;
    return outer.startsWith("Appendix") && !outer.endsWith(" to") && unit.test(rest);
  }

  static #period([start, id = "", section = "", standing = "in-force", stale = [], ...rest]) {
    const [hasGaps, since, movedTo] = rest;
    return { start, id, section, standing, stale, hasGaps, since, movedTo };
  }

  standingOf(address, day) {
    const unknown = Rulebook.Book.#period(["", "", "", "unknown"]);
    if (!this.periods.has(address))
      return { ...unknown, standing: this.#mayHide(address, day) ? "unknown" : "never" };
    const periods = this.periods.get(address).map(Rulebook.Book.#period);
    const index = periods.findLastIndex(({ start }) => start <= day);
    const isInForce = ({ standing }) => standing === "in-force";
    const last = periods.findLastIndex((period, at) => at < index && isInForce(period));
    return {
      ...(periods[index] || unknown),
      earlier: last < 0 ? null : Rulebook.state.shifted(periods[last + 1].start, -1),
      later: periods.slice(index + 1).find(isInForce)?.start,
    };
  }

  /** Whether the nearest provision above an address may have children that no document shows. */
  #mayHide(address, day) {
    const then = this.versionOn(day) ? day : this.versions.at(-1)?.start;
    const above = [...this.periods.keys()].filter((outer) => Rulebook.Book.covers(outer, address));
    const parents = above.sort((a, b) => b.length - a.length).map((outer) => this.standingOf(outer, then));
    return !then || (parents.find(({ id }) => id) || this.standingOf("Preamble", then)).hasGaps;
  }

  /** Its address and the id of its section, or nothing where the day's text lacks the provision. */
  placeOf(id, day) {
    const section = this.sectionOn(id, day);
    if (section) return { address: section.address, section: id };
    for (const [address, periods] of id ? this.standings : []) {
      const [, holder, section] = periods.findLast(([start]) => start <= day) || [];
      if (holder === id) return { address, section };
    }
    return null;
  }

  addressOf(id, day) {
    return this.placeOf(id, day)?.address;
  }

  /** The address that a reader means by a citation or a heading, or null. */
  addressIn(text) {
    const typed = text.trim().replace(/\s+/g, " ");
    if (this.periods.has(typed)) return typed;
    const { address, books } = Rulebook.citation.read(typed) || {};
    if (books && !books.includes(this.id)) return null;
    const cited = address || Rulebook.parseCitation(`§ ${typed}`);
    if (this.periods.has(cited)) return cited;
    const isTyped = (name) => name.toLowerCase() === typed.toLowerCase();
    const isHeaded = (s) => s.kind === "heading" && Object.values(s.names).some(([, name]) => isTyped(name));
    const named = [...this.periods.keys()].find(isTyped);
    if (named || !cited) return named || [...this.sections.values()].flat().find(isHeaded)?.address || null;
    // A bare number means whatever the book's top unit is, and "§ 5" also means the decimal unit 5.
    const rest = cited.replace(/^(§|no\.) /, "");
    const units = /^\d/.test(typed) ? ["", "Art. ", "no. "] : [""];
    return units.map((unit) => unit + rest).find((address) => this.periods.has(address)) || cited;
  }

  /** Of a provision that the day's text lacks: known not to exist, which is more than not being shown. */
  isAbsent(id, day) {
    return Boolean(this.absences.get(id)?.findLast(([start]) => start <= day)[1]);
  }

  /** What has happened to a provision, the earliest first. The text around the sections counts as one. */
  historyOf(provisionId) {
    const id = this.sections.get(provisionId)?.[0].word ? this.rootId : provisionId;
    return this.history.flatMap((happening) => {
      const kinds = Object.keys(happening.kinds).filter((kind) => happening.kinds[kind].includes(id));
      const own = { kinds, was: happening.was?.[id], lastDay: happening.temporary?.[id] };
      return kinds.length ? [{ ...happening, ...own, isReverted: happening.reverted?.includes(id) }] : [];
    });
  }

  /** The text of sections, as elements. */
  texts(sections) {
    return Promise.all(sections.map(async (s) => Rulebook.dom.parse((await this.linesOf(s)).join(""))));
  }

  /** A section's HTML. A pair of numbers in its file stands for lines of the version before. */
  linesOf(section) {
    const compose = async () => {
      const stored = (await Rulebook.load(this.path + section.file))[section.page];
      if (!stored.some(Array.isArray)) return stored;
      const states = this.sections.get(section.id);
      const earlier = await this.linesOf(states[states.indexOf(section) - 1]);
      return stored.flatMap((line) => (Array.isArray(line) ? earlier.slice(...line) : line));
    };
    if (!this.lines.has(section)) this.lines.set(section, compose());
    return this.lines.get(section);
  }

  /** A link that outlives renumbering, since an address on a date always means the same. */
  permalink(address, day, more = {}, anchor = "") {
    return Rulebook.state.url(`${this.folder}index.html`, { on: day, at: address, ...more }, anchor);
  }

  /** "§ 27 Mistrades", in the reader's language. */
  static nameOf(section) {
    const {
      dom: { el },
      words,
    } = Rulebook;
    if (section.word) return el("span.name", null, el("span", null, words.word(section.word)));
    const render = ([label, heading]) =>
      el("span.name", null, el("b", null, label), " ", el("span", null, heading));
    return Object.keys(section.names).length
      ? words.either(section.names, render)
      : render([section.address, ""]);
  }
};
