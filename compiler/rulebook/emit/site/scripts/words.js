// Puts the site's own words into the reader's language.
"use strict";

Rulebook.words = (() => {
  const {
    dom: { el, all },
    state,
  } = Rulebook;
  const OF_A_VALUE = ["applies-instead", "applies-to", "applies-to-instead", "until-then", "overruled"];

  function say(key, ...values) {
    const [english, german] = Rulebook.received("data/site.js").words[key];
    if (OF_A_VALUE.includes(key)) values[0] = Rulebook.units.say(values[0]);
    return (state.language === "de" ? german : english).replace(/\{(\d)\}/g, (_, index) => values[index]);
  }

  function word(key, ...values) {
    const attributes = { "data-word": key, "data-values": JSON.stringify(values), lang: state.language };
    return el("span", attributes, say(key, ...values));
  }

  const label = (key) => ({ "aria-label": say(key), "data-label": key });
  const badge = (key) => el(`b.badge.${key}`, null, word(key));

  /** A text that documents give in one or both languages. Styles show the reader's. */
  function either(texts, render = (text) => text) {
    const entries = Object.entries(texts);
    return entries.map(([lang, text]) =>
      el(entries.length > 1 ? "span.either" : "span", { lang }, render(text)),
    );
  }

  function translate(scope = document) {
    for (const element of all("[data-word]", scope)) {
      element.textContent = say(element.dataset.word, ...JSON.parse(element.dataset.values || "[]"));
      element.lang = state.language;
    }
    for (const element of all("[data-label]", scope)) {
      element.setAttribute("aria-label", say(element.dataset.label));
      if (element.matches("button")) element.title = say(element.dataset.label);
    }
    all(".value, .amount, .flag > b:not(.badge)", scope).forEach(Rulebook.units.translate);
    for (const element of all("[data-title]", scope)) element.title = say(element.dataset.title);
    for (const element of all("[data-hint]", scope)) element.placeholder = say(element.dataset.hint);
    return scope;
  }

  return { say, word, label, badge, either, translate };
})();
