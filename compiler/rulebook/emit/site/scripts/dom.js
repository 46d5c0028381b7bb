// Builds elements. Strings always become text, never markup.
"use strict";

Rulebook.dom = (() => {
  const present = (child) => child || child === 0;

  function fill(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes || {})) {
      if (typeof value === "function") element.addEventListener(name, value);
      else if (present(value)) element.setAttribute(name, value === true ? "" : value);
    }
    for (const child of children.flat(Infinity)) if (present(child)) element.append(child);
    return element;
  }

  /** el("a.button.small", {href, click: handler}, ...children) */
  function el(selector, attributes, ...children) {
    const [tag, ...classes] = selector.split(".").filter(Boolean);
    const element = document.createElement(tag);
    element.classList.add(...classes);
    return fill(element, attributes, children);
  }

  function svg(tag, attributes, ...children) {
    return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
  }

  function put(element, ...children) {
    element.replaceChildren();
    return fill(element, null, children);
  }

  /** Only for HTML that the compiler wrote, in which a document's text is escaped. */
  function parse(html) {
    const template = document.createElement("template");
    template.innerHTML = html;
    return template.content.firstElementChild;
  }

  /** The words of the document, without what the site adds to them. */
  function ownText(node) {
    if (node.nodeType === Node.TEXT_NODE) return node.data;
    if (node.matches(".flag, .note")) return "";
    return [...node.childNodes].map(ownText).join(node.matches("tr") ? " · " : "");
  }

  /** Shows a long list a batch at a time. `anchor` gets the button for more. */
  function inBatches(items, size, container, anchor, render) {
    let shown = 0;
    const more = () => {
      fill(container, null, items.slice(shown, shown + size).map(render));
      shown += size;
      const left = items.length - shown;
      put(
        anchor,
        left > 0 && el("button", { type: "button", click: more }, Rulebook.words.word("more", left)),
      );
    };
    put(container);
    more();
  }

  const all = (selector, scope = document) => [...scope.querySelectorAll(selector)];
  const one = (selector, scope = document) => scope.querySelector(selector);

  return { el, svg, put, parse, ownText, inBatches, all, one };
})();
