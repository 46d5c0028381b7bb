// A book's provisions on any date, each with the facts that the build has worked out for a comparison.
"use strict";

Rulebook.Comparison = class {
  static async open(book) {
    return new Rulebook.Comparison(book, await Rulebook.load(`${book.path}comparison.js`));
  }

  constructor(book, data) {
    Object.assign(this, data, { book });
    for (const name of ["states", "lifespans", "ranks"]) this[name] = new Map(data[name]);
  }

  /** A state holds only the fields that differ. A pair in a list stands for items of the earlier list. */
  static revised(earlier, state) {
    const revise = (was, value) => {
      if (Array.isArray(value))
        return value.flatMap((item) => (Array.isArray(item) ? was.slice(...item) : item));
      return value && typeof value === "object" ? Rulebook.Comparison.revised(was, value) : value;
    };
    const fields = Object.entries(state).map(([key, value]) => [key, revise(earlier?.[key], value)]);
    return { ...earlier, ...Object.fromEntries(fields) };
  }

  /** The day on which its version starts, and its provisions by id, in reading order. */
  on(day) {
    const version = this.book.versionOn(day);
    const number = this.book.versions.indexOf(version);
    const provisions = new Map();
    const add = (id, parent) => {
      const states = this.states.get(id).filter(([from]) => from <= number);
      const facts = states.reduce((earlier, [, state]) => Rulebook.Comparison.revised(earlier, state), {});
      const provision = { ...facts, id, parent, ...this.placeOf(facts, parent) };
      provision.top = parent && (parent.top || provision);
      provisions.set(id, provision);
      for (const child of facts.children || []) add(child, provision);
    };
    if (version) add(this.roots[number]);
    return { start: version?.start, provisions };
  }

  /** `at` is its address as printed. `place` also tells apart the kinds that print alike. */
  placeOf({ step, kind, label = "" }, parent) {
    if (!parent) return { at: "Preamble", place: "", order: [] };
    return {
      at: parent.parent ? `${parent.at} ${step}` : step,
      place: `${parent.place}\n${kind} ${label}`,
      order: [...parent.order, this.ranks.get(label)],
    };
  }

  /** Whether a version that starts on that day, and lacks the provision, is known not to have it. */
  isAbsent(id, start) {
    return Boolean(this.lifespans.get(id)?.absent.findLast(([day]) => day <= start)[1]);
  }
};
