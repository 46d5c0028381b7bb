// Fits tables to the page whenever its text, its width or its language changes, and keeps the reader's place.
"use strict";

Rulebook.layout = (() => {
  const { one } = Rulebook.dom;
  const box = (element) => element.getBoundingClientRect();
  const readingLine = () => Math.max(0, box(one(".masthead")).bottom);
  const isShown = (element) => element?.isConnected && box(element).height > 0;

  function flows(element) {
    const { display, position } = getComputedStyle(element);
    return !display.startsWith("inline") && ["static", "relative"].includes(position) && !element.matches(".label");
  }

  /** The elements at the top of the window, from the outermost down to a paragraph or a table row. */
  function currentPlace() {
    const line = readingLine();
    const place = [];
    for (let parent = one("main"); scrollY > 0 && parent && !parent.matches("tr"); ) {
      parent = [...parent.children].find((child) => box(child).bottom > line + 1 && flows(child));
      if (parent) place.push({ element: parent, passed: line - box(parent).top, height: box(parent).height });
    }
    return place;
  }

  /** An element may be hidden now, since it is in the other language. */
  function returnTo(place) {
    let distance = 0;
    for (const { element, passed, height } of place) {
      const shown = isShown(element) ? element : Rulebook.sideBySide.counterpart(element);
      if (!isShown(shown)) continue;
      distance = box(shown).top + (passed > 0 ? (passed * box(shown).height) / height : passed) - readingLine();
    }
    if (Math.abs(distance) >= 1) scrollBy(0, distance);
  }

  /** `change` alters the page first, as a switch of language does. */
  function fit(change = () => {}) {
    const place = currentPlace();
    change();
    document.documentElement.style.setProperty("--masthead-height", `${one(".masthead").offsetHeight}px`);
    Rulebook.wideTables.mark();
    Rulebook.sideBySide.level();
    returnTo(place);
  }

  function start() {
    const hasTable = (node) => node.querySelector?.("tr") || node.nodeName === "TR";
    new MutationObserver((changes) => {
      if (changes.some(({ addedNodes }) => [...addedNodes].some(hasTable))) fit();
    }).observe(document.body, { childList: true, subtree: true });
    let width = innerWidth;
    addEventListener("resize", () => width !== (width = innerWidth) && fit());
    document.addEventListener("toggle", () => fit(), true);
    fit();
  }

  return { start, fit };
})();
