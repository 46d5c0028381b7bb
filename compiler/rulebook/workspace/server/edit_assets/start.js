// Puts the buttons on the page. After a decision, it says what was recorded and returns the focus.
"use strict";

document.addEventListener("DOMContentLoaded", () => {
  const {
    dom: { el, all, one, put },
    words: { word, label },
    edit: { client, dialog, forms, correcting, markedText },
  } = Rulebook;
  const { proof: id, reading } = one("[data-proof]")?.dataset || {};
  const openers = { resolve: [], correct: [], redate: [], approve: [] };

  /** Has a button open a form. `subject` tells it from the others of its kind, also after a reload. */
  function connect(button, kind, subject, makeForm) {
    const place = { kind, key: JSON.stringify([kind, subject]), index: openers[kind].length };
    function open(clicked) {
      button.focus({ preventScroll: true }); // a dialog gives the focus back to where it found it
      dialog.open(makeForm(clicked), place);
    }
    button.addEventListener("click", () => open());
    openers[kind].push({ key: place.key, button, open });
    return open;
  }

  function offer(element, kind, subject, makeForm, style) {
    const button = dialog.button(`edit-${kind}`, null, style);
    connect(button, kind, subject, makeForm);
    element.append(el("p.edit-offer", null, button));
    return button;
  }

  function offerResolving(finding) {
    if (!finding.matches("[data-acceptable], [data-takes-text]")) return; // its advice names another way
    const button = offer(finding, "resolve", finding.dataset.finding, () => forms.resolve(finding));
    button.setAttribute("aria-describedby", (one("h3", finding).id ||= `${finding.id}-title`));
  }

  /** Where a button of the page does what a command does, the advice names the button. */
  function nameButton(command) {
    const [, verb, subject] = command.textContent.split(" ");
    if (!(verb in openers && [id, command.closest("[data-finding]").dataset.finding].includes(subject))) return;
    // Each candidate has a command of its own, on a line of its own.
    const isRepeat = command.previousSibling?.textContent === "\n";
    if (isRepeat) command.previousSibling.remove();
    command.replaceWith(isRepeat ? "" : el("b", null, word(`edit-${verb}`)));
  }

  const aimedAt = (line) => one(":target[data-old]", line);

  /** A link to a place leads to its pencil, so that one more key opens its form. */
  function focusPencil() {
    const line = document.getElementById(location.hash.slice(1))?.closest(".read :is(p, tr)");
    line?.querySelector(".edit-pencil")?.focus({ preventScroll: true });
  }

  function offerCorrecting(line) {
    line.id ||= `line-${openers.correct.length + 1}`;
    const attributes = { type: "button", ...label("edit-correct-line"), "aria-describedby": line.id };
    const button = el("button.edit-pencil", attributes);
    const { old, nth } = line.dataset;
    const open = connect(button, "correct", [old, nth], (spot) => correcting(id, line, spot || aimedAt(line)));
    (one(".edit-gutter", line) || line).prepend(button);
    line.addEventListener("click", ({ target }) => {
      const spot = target.closest("[data-old]");
      if (spot !== line && !target.closest("a") && getSelection().isCollapsed) open(spot);
    });
  }

  /** Of a proof in several parts, only the first says anything of the whole document. */
  function offerOnDocument(approval) {
    const facts = one("[data-proof] .facts");
    const effective = one("dt:has([data-word=effective]) + dd", facts); // a notice has none
    const days = effective?.textContent.match(/\d{4}-\d\d-\d\d/g);
    const redate = () => forms.redate(id, days?.length === 1 ? days[0] : "");
    if (effective) offer(facts.parentElement, "redate", "", redate);
    const approve = () => forms.approve(id, reading, all("[data-finding]").length, Boolean(one(".doubted")));
    offer(approval, "approve", reading, approve, "primary");
  }

  function announce(tone, ...message) {
    const status = el("div", { role: "status" });
    const bar = el(`section.edit-bar.${tone}`, { tabindex: 0, ...label("edit-outcome") }, status);
    one("main").after(bar);
    // A screen reader tells only of what comes into a region that it already knows.
    setTimeout(() => put(status, message), 100);
    return bar;
  }

  /** Goes on where the user was: at the same button, else at the one that took its place. */
  function resume({ place, typed, summary, files, unbuilt }) {
    const kin = openers[place.kind];
    const same = kin.find(({ key }) => key === place.key);
    if (typed && same) {
      same.button.scrollIntoView({ block: "center" });
      return same.open();
    }
    const outcome = files?.length ? word("edit-recorded", files.join(", ")) : word("edit-nothing-new");
    const others = unbuilt > 0 && el("p", null, word("edit-unbuilt", unbuilt));
    const bar = typed
      ? announce(
          "warning",
          word("edit-gone"),
          typed.map((text) => [" ", el("q", null, text)]),
        )
      : announce("stated", el("div", { lang: "en" }, markedText.show(summary)), outcome, others);
    ((same || kin[place.index] || kin.at(-1) || openers.approve[0])?.button || bar).focus();
  }

  all("[data-finding]").forEach(offerResolving);
  all("[data-finding] .advice code").forEach(nameButton);
  for (const row of all(".read tr")) row.prepend(el("td.edit-gutter"));
  all(".read :is(p, tr)[data-old]").forEach(offerCorrecting);
  one("[data-proof] #reading")?.append(el("p.edit-how", null, word("edit-how")));
  if (id && one("#approval")) offerOnDocument(one("#approval"));

  addEventListener("hashchange", focusPencil);
  addEventListener("load", focusPencil);

  const note = client.kept("note");
  client.keep("note");
  if (note) resume(note);
});
