// A proof page: it lights a spot on both sides, and asks `rulebook serve` for the pictures that it lacks.
"use strict";

Rulebook.pages.proof = () => {
  const {
    dom: { all, one },
    words,
  } = Rulebook;
  const proof = one("[data-proof]");
  const SPOT = ".leaf :is([class^='k-'], [data-of])";
  let lit = [];

  const idsOf = (element) =>
    (element.id || element.dataset.of || element.getAttribute("href").split("#")[1]).split(" ");

  function light(element) {
    for (const each of lit) each.classList.remove("lit");
    const same = (id) => all(`#${id}, [data-of~="${id}"], svg [href="#${id}"]`, element.closest(".leaf"));
    lit = element ? idsOf(element).flatMap(same) : [];
    for (const each of lit) each.classList.add("lit");
  }

  /** Its kind, and what its note says. */
  function describe(element) {
    const spot = lit.find((each) => each.id);
    if (!spot || element.matches("li")) return;
    const kind = spot.dataset.number ? `number-${spot.dataset.number}` : spot.classList[0].replace("k-", "spot-");
    const note = lit.find((each) => each.matches("li"));
    const text = [words.say(kind), note?.innerText].filter(Boolean).join(": ");
    if (!element.closest("svg")) element.title = text;
    else (one("title", element) || element.appendChild(Rulebook.dom.svg("title"))).textContent = text;
  }

  const targeted = () => one(":target")?.closest(SPOT);
  for (const type of ["pointerover", "focusin"]) {
    proof.addEventListener(type, ({ target }) => {
      const element = target.closest(SPOT);
      light(element || targeted());
      if (element) describe(element);
    });
  }
  addEventListener("hashchange", () => light(targeted()));
  light(document.getElementById(location.hash.slice(1))?.closest(SPOT));

  // A browser goes back to where a link was followed, but leaves the focus behind.
  const followed = new Map();
  proof.addEventListener("click", ({ target }) => followed.set(location.hash, target.closest("a")));
  addEventListener("hashchange", ({ oldURL }) => {
    const link = followed.get(location.hash);
    if (link && link.hash === new URL(oldURL).hash) link.focus();
  });

  for (const button of all("[data-copy]")) {
    button.addEventListener("click", async () => {
      const isCopied = await Rulebook.links.copy(button.previousElementSibling.textContent);
      if (isCopied) button.replaceChildren(words.word("copied"));
    });
  }

  // A page that is higher than the window scrolls to its foot before it stays beside the reading.
  const sizes = new ResizeObserver((entries) => {
    for (const { target } of entries) target.style.setProperty("--height", `${target.offsetHeight}px`);
  });
  for (const facsimile of all(".facsimile")) sizes.observe(facsimile);

  async function askForPictures() {
    // A static host has none, and is not asked.
    const answer = await fetch(location.href, { method: "HEAD" }).catch(() => null);
    if (!answer?.headers.has("Rulebook-Draws")) return;
    const near = new IntersectionObserver(
      async (entries) => {
        for (const { target: leaf } of entries.filter((entry) => entry.isIntersecting)) {
          near.unobserve(leaf);
          const facsimile = document.importNode(one("template", leaf).content.firstElementChild, true);
          const picture = one("img", facsimile);
          picture.loading = "eager";
          try {
            await picture.decode();
          } catch {
            continue; // its link to the PDF stays
          }
          one(".no-picture", leaf).replaceWith(words.translate(facsimile));
          sizes.observe(facsimile);
        }
      },
      { rootMargin: "100%" },
    );
    for (const missing of all(".no-picture")) near.observe(missing.closest(".leaf"));
  }

  if (location.protocol.startsWith("http") && one(".no-picture")) askForPictures();
};
