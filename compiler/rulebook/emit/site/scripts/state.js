// The reader's date and language, and addresses that carry them.
"use strict";

Rulebook.state = (() => {
  const query = new URLSearchParams(location.search);
  const two = (number) => String(number).padStart(2, "0");
  const now = new Date();
  const today = `${now.getFullYear()}-${two(now.getMonth() + 1)}-${two(now.getDate())}`;

  function shifted(day, days) {
    return new Date(Date.parse(day) + days * 86400000).toISOString().slice(0, 10);
  }

  /** A date from the address, as 2016-05-01 or 01.05.2016. */
  function dateIn(name) {
    const text = query.get(name)?.trim() || "";
    const german = /^(\d{1,2})\.(\d{1,2})\.(\d{4})$/.exec(text);
    const day = german ? `${german[3]}-${two(german[2])}-${two(german[1])}` : text;
    return /^(?!0000)\d{4}-\d\d-\d\d$/.test(day) && !Number.isNaN(Date.parse(day)) && shifted(day, 0) === day
      ? day
      : null;
  }

  const badDates = ["on", "from", "to"]
    .filter((name) => query.get(name)?.trim() && !dateIn(name))
    .map((name) => [name, query.get(name)]);

  // A browser may refuse storage, above all to a page from a file share.
  function remembered(key) {
    try {
      return localStorage.getItem(`rulebook-${key}`);
    } catch {
      return null;
    }
  }

  function remember(key, value) {
    try {
      localStorage.setItem(`rulebook-${key}`, value);
    } catch {
      /* the address still carries it */
    }
  }

  function url(page, parameters = {}, anchor = "") {
    const search = String(new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)));
    return page + (search && `?${search}`) + (anchor && `#${anchor}`);
  }

  /** This page's address, with some parameters changed. */
  function here(changes) {
    const parameters = { ...Object.fromEntries(new URLSearchParams(location.search)), ...changes };
    return url(location.href.split(/[?#]/)[0], parameters, location.hash.slice(1));
  }

  const among = (choices, ...values) => values.find((value) => choices.includes(value));
  const browserLanguage = navigator.language.startsWith("de") ? "de" : "en";
  const view = among(["de", "en", "both"], query.get("lang"), remembered("lang"), browserLanguage);

  return {
    query,
    today,
    shifted,
    dateIn,
    badDates,
    remembered,
    remember,
    url,
    here,
    chosenDate: dateIn("on"),
    get date() {
      return this.chosenDate || today;
    },
    view,
    isLeaving: false,
    /** Goes on to the right page, and leaves this one out of the browser's history. */
    forward(address) {
      this.isLeaving = true;
      const next = new URL(address, location.href);
      for (const [name, text] of badDates) next.searchParams.set(name, text);
      location.replace(next);
    },
    language: among(["de", "en"], view, remembered("words"), browserLanguage),
  };
})();
