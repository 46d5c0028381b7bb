// Fits tables to the page whenever its text, its width or its language changes, and keeps the reader's place.
"use strict";

Rulebook.layout = (() => {
  const { one } = Rulebook.dom;
  const box = (element) => element.getBoundingClientRect();
  const readingLine = () => Math.max(0, box(one(".masthead")).bottom);
  const isShown = (element) => element?.isConnected && box(element).height > 0;
  let isSwitching = false;

  function flows(element) {
    const { display, position } = getComputedStyle(element);
    return !display.startsWith("inline") && ["static", "relative"].includes(position) && !element.matches(".label");
  }

  /** The elements at the top of the window, from the outermost down to a paragraph or a table row. */
  function currentPlace() {
    const line = readingLine();
    const place = [];
    for (let parent = one("main"); scrollY > 0 && parent && !parent.matches("tr"); ) {
      const children = [...parent.children];
      const index = children.findIndex((child) => box(child).bottom > line + 1 && flows(child));
      parent = children[index];
      if (parent) place.push({ element: parent, index, passed: line - box(parent).top, height: box(parent).height });
    }
    return place;
  }

  /** An element may have been made anew, or be hidden since it is in the other language. */
  function returnTo(place) {
    let [parent, distance] = [one("main"), 0];
    for (const { element, index, passed, height } of place) {
      parent = element.isConnected ? element : parent?.children[index];
      const shown = isShown(parent) ? parent : parent && Rulebook.sideBySide.counterpart(parent);
      if (!isShown(shown)) continue;
      distance = box(shown).top + (passed > 0 ? (passed * box(shown).height) / height : passed) - readingLine();
    }
    if (Math.abs(distance) >= 1) scrollBy(0, distance);
  }

  function fit(place = currentPlace()) {
    document.documentElement.style.setProperty("--masthead-height", `${one(".masthead").offsetHeight}px`);
    Rulebook.wideTables.mark();
    Rulebook.sideBySide.level();
    returnTo(place);
  }

  /** For a change that takes place while the page's own scripts answer the same click. */
  function keepPlaceOver(button) {
    let place;
    button.addEventListener("click", () => ((place = currentPlace()), (isSwitching = true)), true);
    document.addEventListener("click", ({ target }) => {
      if (!button.contains(target)) return;
      isSwitching = false;
      fit(place);
    });
  }

  function start() {
    const hasTable = (node) => node.querySelector?.("tr") || node.nodeName === "TR";
    new MutationObserver((changes) => {
      if (!isSwitching && changes.some(({ addedNodes }) => [...addedNodes].some(hasTable))) fit();
    }).observe(document.body, { childList: true, subtree: true });
    let width = innerWidth;
    addEventListener("resize", () => width !== (width = innerWidth) && fit());
    document.addEventListener("toggle", () => fit(), true);
    fit();
  }

  return { start, keepPlaceOver };
})();
