// All that the books and notices say of one product on a day, as `rulebook product` gives it.
"use strict";

Rulebook.pages.product = async () => {
  const {
    dom: { el, one, put, inBatches },
    state,
    words: { word, either },
    products,
  } = Rulebook;
  const typed = (state.query.get("code") || "").trim().slice(0, 60);
  const day = state.date;
  const form = one("#again");
  const fill = () => {
    form.elements.code.value = typed;
    form.elements.on.value = day;
  };
  fill();
  addEventListener("pageshow", () => setTimeout(fill)); // after Back, a browser restores what was typed
  form.addEventListener("formdata", ({ formData }) => {
    // A page with no date of its own stays today's.
    if (!state.chosenDate && formData.get("on") === day) formData.delete("on");
    if (new URLSearchParams(location.search).has("lang")) formData.set("lang", state.view);
  });

  const codeLink = (code, on = state.chosenDate) => el("a", { href: products.url(code, on) }, code);

  function codeList(codes) {
    const [list, more] = [el("ul.codes"), el("p.more")];
    inBatches(codes, 200, list, more, (code) => el("li", null, codeLink(code)));
    return [list, more];
  }

  async function showCodes() {
    const codes = await products.containing(form.elements.code.value);
    put(one("#product"), el("p.quiet", { role: "status" }, word("product-all", codes.length)), codeList(codes));
  }

  if (!typed) {
    form.elements.code.addEventListener("input", showCodes);
    return showCodes();
  }

  const found = await products.answer(typed, day);
  const { code } = found;
  put(one("h1"), code);
  one("#product-kind").hidden = false;
  for (const key of ["titleEn", "titleDe"]) document.body.dataset[key] = `${code} · ${document.body.dataset[key]}`;
  document.title = `${code} · ${document.title}`;

  function namedIn(book) {
    const own = (book.byCode.get(code) || []).filter(([, , , , , tells]) => tells);
    // The last day before this one on which the book says something of it, or else the first.
    const ends = own.map(([, end]) => book.starts[end - 1]).filter((end) => end <= day);
    const other = ends.length ? state.shifted(ends.sort().at(-1), -1) : own.map(([first]) => book.starts[first - 1]).sort()[0];
    const contents = el("a", { href: `books/${book.id}/index.html` }, either(book.titles));
    return el("li", null, contents, other && [" · ", el("a.day", { href: products.url(code, other) }, word("product-on", other))]);
  }

  async function unknown() {
    const message = [
      word(found.unlisted.length ? "product-no-figure" : "product-unknown", code, day),
      found.unlisted.length === 1 && [" ", products.said(found.unlisted[0])],
      found.nearest && [" ", word("product-nearest"), " ", codeLink(found.nearest), "?"],
    ];
    put(one("#notices"), ...one("#notices").children, el("p.notice", null, message));
    const similar = found.namedIn.length ? [] : (await products.containing(code)).filter((other) => other !== code);
    return [
      found.namedIn.length > 0 &&
        el("section", { id: "named-in" }, el("p", null, word("product-named-in")), el("ul.entries", null, found.namedIn.map(namedIn))),
      similar.length > 0 && el("section", null, el("h2", null, word("product-similar", code)), codeList(similar)),
    ];
  }

  const facts = el(
    "dl.facts",
    null,
    found.codes.length > 1 && [
      el("dt", null, word("product-also")),
      el("dd", { id: "codes" }, found.codes.slice(1).map((other, at) => [at > 0 && ", ", codeLink(other)])),
    ],
  );
  put(
    one("#product"),
    el("p.quiet", null, word("product-on", day)),
    facts.children.length > 0 && facts,
    found.isKnown && !found.parameters.length && el("p.notice", null, word("product-no-figure", code, day)),
    await Rulebook.productParts(found, day),
    !found.isKnown && (await unknown()),
    el("p.screen-only", null, el("a", { href: state.url("search.html", { q: code }) }, word("product-search", code))),
  );
};
