// Compares a book on any two dates: first the figures, then the text.
"use strict";

Rulebook.pages.compare = async (book) => {
  const { dom: { el, all, one, put }, state, words, diff, redline, figures, Book } = Rulebook;
  const { word, badge } = words;
  if (!book.versions.length) return;
  const parameters = await figures.load(book);
  const latest = book.listed.findLast((v) => v.start <= state.date) || book.versions[0];
  const to = state.dateIn("to") || (latest === book.listed[0] ? book.listed[1] || latest : latest).start;
  const from = state.dateIn("from") || (book.versionOn(state.shifted(to, -1)) ? state.shifted(to, -1) : to);
  const only = book.sections.has(state.query.get("section")) && state.query.get("section");
  const form = one("#dates");
  const isSideBySide = () => form.elements.view.value === "side";

  /** A section's provisions by id, each with its text in the languages in which it is known. */
  function provisionsOf(text) {
    const rows = new Map();
    for (const row of text ? all(".row", text) : []) {
      const id = row.id || row.dataset.of;
      rows.set(id, [...(rows.get(id) || []), row]);
    }
    return [...rows].map(([id, own]) => {
      const cells = (lang) => own.flatMap((row) => all(`.text[lang=${lang}]:not(.lacking, .unknown)`, row));
      const known = book.languages.filter((lang) => cells(lang).length);
      return { id, at: own[0].dataset.at, texts: new Map(known.map((lang) => [lang, redline.read(cells(lang))])) };
    });
  }

  /** The new order, with what is gone in its old place. */
  function aligned(before, after) {
    const [older, newer] = [before, after].map((items) => new Map(items.map((item) => [item.id, item])));
    return diff.runs(before, after, (item) => item.id).flatMap((run) => [
      ...run.old.filter((item) => !newer.has(item.id)).map((item) => [item, null]),
      ...run.new.map((item) => [older.get(item.id), item])]);
  }

  let uncompared = [];

  function change(old, fresh) {
    const wanted = state.view === "both" ? book.languages : [state.view];
    const choose = (has) => (wanted.some(has) ? wanted.filter(has) : book.languages.filter(has).slice(0, 1));
    const wordsOf = (side, lang) => JSON.stringify(side.texts.get(lang).blocks.map((b) => b.text).filter(Boolean));
    const shared = book.languages.filter((lang) => old?.texts.has(lang) && fresh?.texts.has(lang));
    const differing = shared.filter((lang) => wordsOf(old, lang) !== wordsOf(fresh, lang));
    // A stale translation would show a change that has since been overtaken.
    const current = differing.filter((lang) => !isStale(old.texts.get(lang)) && !isStale(fresh.texts.get(lang)));
    if (differing.length) {
      return { kind: "changed", languages: choose((lang) => (current.length ? current : differing).includes(lang)) };
    }
    const { texts } = fresh?.texts.size ? fresh : old || fresh;
    const languages = choose((lang) => texts.has(lang) && (texts.size === 1 || !isStale(texts.get(lang))));
    if (!old) return { kind: book.isAbsent(fresh.id, from) ? "added" : "shown", languages };
    if (!fresh) return { kind: book.isAbsent(old.id, to) ? "removed" : "hidden", languages };
    if (!old.texts.size !== !fresh.texts.size) return { kind: old.texts.size ? "hidden" : "shown", languages };
    const isTranslated = [...fresh.texts.keys()].some((lang) => !old.texts.has(lang));
    const wentStale = [...fresh.texts].filter(([lang, text]) => isStale(text) && !isStale(old.texts.get(lang)));
    if (isTranslated && (wentStale.length || !shared.length)) {
      return { kind: "changed", languages: choose((lang) => !old.texts.has(lang) && fresh.texts.has(lang)), isApart: true };
    }
    if (isTranslated && fresh.texts.get(shared[0]).blocks.length) uncompared.push(fresh.at);
    const relabelled = shared.some((lang) => old.texts.get(lang).label !== fresh.texts.get(lang).label);
    return relabelled && old.at !== fresh.at ? { kind: "renumbered", languages } : null;
  }

  const isStale = (text) => Boolean(text?.notes.some((note) => note.matches(".stale")));

  function provision([old, fresh]) {
    const found = change(old, fresh);
    if (!found?.languages.length) return null;
    const isUnmarked = found.isApart || found.kind === "shown" || found.kind === "hidden";
    const texts = found.languages.map((lang) => {
      const [a, b] = [old?.texts.get(lang), fresh?.texts.get(lang)];
      if (!isSideBySide()) return isUnmarked ? redline.cell(b || a, b || a, "new", lang) : redline.cell(a, b, "both", lang);
      const [[otherLang, other] = []] = found.isApart ? old.texts : [];
      const plain = (text, code) => (text ? redline.cell(text, text, "new", code) : el("div.text", null, el("p.gap", null, word("gap"))));
      return el("div.sides", null, isUnmarked ? [plain(other || a, otherLang || lang), plain(b, lang)]
        : [redline.cell(a, b, "old", lang), redline.cell(a, b, "new", lang)]);
    });
    const remark = found.isApart ? "other-language" : found.kind === "shown" && "old-unknown";
    return el("div.change", null,
      el("p.what", null, el("a", { href: book.permalink((fresh || old).at, fresh ? to : from) }, (fresh || old).at), " ",
        badge(found.kind), old && fresh && old.at !== fresh.at && [" ", word("was", old.at)], remark && [" ", word(remark)]),
      texts);
  }

  const outline = (day) => book.outlineOn(day).filter((section) => section && (!only || section.id === only));
  const pairs = aligned(outline(from), outline(to)).filter(([old, fresh]) => old !== fresh);
  const texts = await Promise.all(pairs.map((pair) =>
    Promise.all(pair.map(async (section) => provisionsOf(section && (await book.texts([section]))[0])))));

  function showText() {
    uncompared = [];
    const sections = pairs.map(([old, fresh], index) => {
      const changes = aligned(...texts[index]).map(provision).filter(Boolean);
      return changes.length > 0 && el("section", null, el("h3", null, Book.nameOf(fresh || old)), changes);
    }).filter(Boolean);
    const heads = isSideBySide() && el("div.sides.heads", null, el("p", null, from), el("p", null, to));
    const caveat = uncompared.length > 0 && el("p.notice", null, badge("unknown"), " ",
      uncompared.slice(0, 12).join(", "), uncompared.length > 12 && " …", ": ", word("other-language"));
    words.translate(put(one("#redline"), caveat, sections.length ? [heads, sections] : el("p.quiet", null, word("no-text-changed"))));
  }

  function showFigures() {
    const ids = new Set(texts.flat(2).map((found) => found.id));
    const differing = parameters.filter((parameter) => !only || ids.has(parameter.provisionId))
      .flatMap((parameter) => parameter.series)
      .map((series) => ({ series, old: figures.on(series, from), fresh: figures.on(series, to) }))
      .filter(({ old, fresh }) => figures.differ(old, fresh) && fresh.status !== "unknown");
    const rows = differing.filter(({ old }) => old.status !== "unknown");
    const shown = differing.filter(({ old, fresh }) => old.status === "unknown" && fresh.status !== "absent").length;
    one("#figures .table").hidden = !rows.length;
    put(one("#figures > .quiet"), !rows.length && word("no-figure-changed"), " ", shown > 0 && word("figures-shown", shown));
    Rulebook.dom.inBatches(rows, 100, one("#figures tbody"), one("#figures .more"), ({ series, old, fresh }) => el("tr", null,
      el("td", null, figures.link(series, to)),
      el("td.address", null, fresh.provision || old.provision),
      el("td.number", null, figures.shown(old, "del")), el("td.number", null, figures.shown(fresh, "ins"))));
  }

  form.elements.from.value = from;
  form.elements.to.value = to;
  form.elements.view.value = state.query.get("view") === "side" ? "side" : "inline";
  for (const [name, day] of [["from", from], ["to", to]]) {
    const choice = one(`#${name}-version`);
    const selected = book.listed.findLast((v) => v.start <= day);
    put(choice, !selected && el("option", { value: day }, "–"), book.listed.map((v, index) => {
      const next = !v.effective && book.listed[index + 1]?.start;
      const wording = next && { "data-word": "before", "data-values": JSON.stringify([next]) };
      return el("option", { value: next ? state.shifted(next, -1) : v.start, selected: v === selected, ...wording }, v.start);
    }));
    choice.addEventListener("change", () => { form.elements[name].value = choice.value; });
  }
  words.translate(form);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    location.assign(state.here({ from: form.elements.from.value, to: form.elements.to.value }));
  });
  for (const choice of form.elements.view) {
    choice.addEventListener("change", () => { history.replaceState(null, "", state.here({ view: choice.value })); showText(); });
  }
  for (const button of all("[data-switch]")) button.addEventListener("click", showText);

  one("#excerpt").hidden = ![from, to].some((day) => book.versionOn(day)?.excerpt);
  put(one("#period"), from, " → ", to);
  put(one("#notices"),
    [...new Set([from, to])].filter((day) => !book.versionOn(day)).map((day) =>
      el("p.notice", null, badge("unknown"), " ", word("nothing-known", day, book.versions[0].start))),
    only && el("p.notice", null, word("only", book.sections.get(only).at(-1).address), " ",
      el("a", { href: state.here({ section: "" }) }, word("compare-all"))));
  showFigures();
  showText();
};
