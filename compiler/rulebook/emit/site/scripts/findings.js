// The findings about the text that a page shows, on the reader's date.
"use strict";

Rulebook.showFindings = (book, isShown) => {
  const {
    dom: { el, one },
    state,
    words: { word, badge, either },
  } = Rulebook;
  const OPEN_UP_TO = 2;
  const about = book.findings
    .filter(({ provisionId, from, end }) => provisionId && from <= state.date && !(end && end <= state.date))
    .map((finding) => ({ ...finding, address: book.addressOf(finding.provisionId, state.date) }))
    .filter(({ address }) => address && isShown(address));
  if (!about.length) return;
  const list = el(
    "details.notice",
    { id: "findings-here", open: about.length <= OPEN_UP_TO },
    el("summary", null, badge(about[0].severity), " ", word("findings-here", about.length)),
    about.map(({ id, address, message }) =>
      el("p", null, el("a", { href: `findings.html#finding-${id}` }, address), ": ", either(message)),
    ),
  );
  one("#notices").append(list);
  const open = () => (list.open = true);
  addEventListener("beforeprint", open);
  matchMedia("print").addEventListener("change", open);
};
