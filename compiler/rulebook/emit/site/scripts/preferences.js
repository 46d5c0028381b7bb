// The switches for language and colours, and the button that prints.
"use strict";

Rulebook.startPreferences = () => {
  const {
    dom: { all, one },
    state,
    words,
  } = Rulebook;
  const html = document.documentElement;
  const switches = all("[data-switch]");

  function showLanguage() {
    html.lang = state.language;
    html.dataset.view = state.view;
    for (const button of switches) button.setAttribute("aria-pressed", button.dataset.switch === state.view);
    words.translate();
    document.title = document.body.dataset[state.language === "de" ? "titleDe" : "titleEn"] || document.title;
  }

  function switchTo(view) {
    state.view = view;
    if (view !== "both") state.language = view;
    state.remember("lang", view);
    state.remember("words", state.language);
    history.replaceState(null, "", state.here({ lang: view }));
    Rulebook.layout.fit(showLanguage);
  }

  for (const button of switches) button.addEventListener("click", () => switchTo(button.dataset.switch));
  showLanguage();
  Rulebook.layout.start();

  const colours = one("#colours");
  const isDark = () =>
    html.dataset.colours === "dark" ||
    (!html.dataset.colours && matchMedia("(prefers-color-scheme: dark)").matches);
  colours.setAttribute("aria-pressed", isDark());
  colours.addEventListener("click", () => {
    html.dataset.colours = isDark() ? "light" : "dark";
    state.remember("colours", html.dataset.colours);
    colours.setAttribute("aria-pressed", isDark());
  });

  for (const button of all("[data-print]")) button.addEventListener("click", () => print());
};
