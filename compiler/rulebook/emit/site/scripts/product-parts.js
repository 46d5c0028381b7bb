// The parts of a product's page: figures, lists, sentences, upcoming changes and notices.
"use strict";

Rulebook.productParts = async (found, day) => {
  const {
    dom: { el, inBatches },
    state,
    words: { word, badge, either },
    figures,
    products,
  } = Rulebook;

  // Only the books that say something of the product are loaded.
  const parts = ["parameters", "possible", "incomplete", "unlisted", "sentences", "upcoming"];
  const opened = new Map();
  await Promise.all(
    [...new Set(parts.flatMap((part) => found[part].map((each) => each.book)))].map(async (catalogue) => {
      const book = await Rulebook.Book.open(catalogue.id);
      opened.set(catalogue, { book, parameters: new Map((await figures.load(book)).map((p) => [p.name, p])) });
    }),
  );
  const parameterOf = ({ book, name }) => opened.get(book).parameters.get(name);
  const seriesOf = (entry) => parameterOf(entry).series[entry.series] || parameterOf(entry).whole;
  const provisionLink = ({ book }, address, on = day) =>
    address && el("a", { href: opened.get(book).book.permalink(address, on) }, address);

  /** A link to the figure's pop-up. This page belongs to no book, so each link brings its own. */
  function popUp(entry, on, caption) {
    const series = seriesOf(entry);
    const click = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      Rulebook.figureDialog.open(series.book, entry.name, series.index, on);
    };
    return el("a", { href: figures.linkAttributes(series, on).href, click }, caption);
  }

  /** Its label, its row, and its name. A text cell has a label of its own, and no name. */
  function subject(entry, on, ofText) {
    // Before a book begins, a parameter has its latest label.
    const { starts } = entry.book;
    const label = ofText ? el("span.about", null, ofText) : figures.label(parameterOf(entry), on < starts[0] ? starts.at(-1) : on);
    return [
      el("p.what", null, popUp(entry, on, label.textContent ? label : entry.name)),
      entry.copy?.key ? el("span.key", null, entry.copy.key.join(" · ")) : figures.key(seriesOf(entry), on),
      !ofText && el("span.technical", null, figures.name(entry.name)),
    ];
  }

  const pointOf = (entry, on) => entry.copy || figures.on(seriesOf(entry), on);
  const valueOf = (point) => figures.shown(point)[0];
  // A time limit is the reason, and is among the notes.
  const remarks = (point) => [
    figures.notesOf(point),
    point.why && !point.limit && el("span.remark.reason", null, either(point.why)),
  ];

  const marked = (entry, on, tag, ...words) => Rulebook.quotedFigures.mark(el(tag, null, words), seriesOf(entry), on);

  function entryRow(entry) {
    const point = pointOf(entry, day);
    const value = valueOf(point);
    return el(
      "tr",
      { "data-name": entry.name },
      marked(entry, day, "td", subject(entry, day), remarks(point)),
      el("td.number", null, value && popUp(entry, day, value)),
      el("td", null, badge(point.status)),
      el("td.address", null, provisionLink(entry, point.provision)),
    );
  }

  function unlistedRow(entry) {
    const then = entry.left ? state.shifted(entry.left, -1) : entry.joins;
    return el(
      "tr",
      { "data-name": entry.name },
      el("td", null, subject(entry, then)),
      el("td.standing", { colspan: 2 }, products.said(entry)),
      el("td.address", null, provisionLink(entry, entry.provision, then)),
    );
  }

  function table(entries, row, headings) {
    const [body, more] = [el("tbody"), el("p.more")];
    inBatches(entries, 200, body, more, row);
    const cells = headings.map((key) => el(["value", "old", "new"].includes(key) ? "th.number" : "th", null, word(key)));
    return [el("div.table", null, el("table.listing", null, el("thead", null, el("tr", null, cells)), body)), more];
  }

  const titleOf = (book) => el("a", { href: `books/${book.id}/index.html` }, either(book.titles));
  const byBook = (entries, render) =>
    [...Map.groupBy(entries, (entry) => entry.book)].map(([book, own]) =>
      el("div", { "data-of": book.id }, el("h3", null, el("span.quiet", null, `${book.venue} · `), titleOf(book)), render(own)),
    );
  const tables = (entries, row = entryRow) =>
    byBook(entries, (own) => table(own, row, ["parameter", "value", "status", "provision"]));
  const section = (id, key, body, note) =>
    body.length > 0 && el("section", { id }, el("h2", null, word(key)), note && el("p.quiet", null, word(note)), body);

  function sentence(each) {
    const texts = either({ [each.lang]: each.text, ...each.others });
    const status = each.status !== "stated" && badge(each.status);
    return el("li", null, el("p", null, provisionLink(each, each.provision), " ", status), el("blockquote", null, texts));
  }

  function changeRow({ book, day: start }, [kind, number, series, copy = {}]) {
    const entry = book.entry(number, series, copy.row);
    const days = [state.shifted(start, -1), start];
    const points = copy.sides || days.map((on) => pointOf(entry, on));
    const has = [!["added", "shown"].includes(kind), kind !== "removed"];
    const side = (point) => [figures.shown(point), remarks(point)];
    const on = days[Number(has[1])];
    return el(
      "tr",
      { "data-name": entry.name, "data-change": kind },
      marked(entry, on, "td", subject(entry, on, copy.label)),
      points.map((point, at) => marked(entry, days[at], "td.number", has[at] ? side(point) : "–")),
      el("td", null, badge(kind)),
      el("td.address", null, provisionLink(entry, pointOf(entry, on).provision, on)),
    );
  }

  function rewording(event, [kind, provision, status, lang, edits]) {
    const on = kind === "removed" ? state.shifted(event.day, -1) : event.day;
    const tags = { same: "span", deleted: "del", inserted: "ins" };
    return el(
      "div.rewording",
      { "data-change": kind },
      el("p", null, provisionLink(event, provision, on), " ", badge(kind), " ", status !== "stated" && badge(status)),
      el("blockquote", { lang }, edits.map(([edit, text]) => el(tags[edit], null, text.replaceAll("\t", " · ")))),
    );
  }

  function upcoming(event) {
    const amendment = ([id, titles]) =>
      el("p", null, el("a", { href: `books/${event.book.id}/amendment-${id}.html` }, either(titles)));
    return el(
      "li",
      { "data-of": event.book.id },
      el("p.day", null, event.day || word("undated")),
      el(
        "div",
        null,
        el("p.quiet", null, `${event.book.venue} · `, either(event.book.titles)),
        event.amendments.map(amendment),
        event.day && event.status !== "stated" && el("p.badges", null, badge(event.status)),
        event.figures.length > 0 &&
          table(event.figures, (change) => changeRow(event, change), ["parameter", "old", "new", "amendment", "provision"]),
        event.wordings.map((change) => rewording(event, change)),
      ),
    );
  }

  function notice(each) {
    const days = each.days.map(([on, role], at) => [at > 0 && ", ", on, role !== "event" && [" (", word(`role-${role}`), ")"]]);
    return el(
      "li",
      null,
      el("p.day", null, each.issued || word("undated")),
      el(
        "div",
        null,
        el("p.quiet", null, `${each.venue} · `, word("notice"), ` ${each.number}`),
        el("p", null, el("a", { href: state.url(each.page, { mark: found.code }) }, either(each.titles))),
        days.length > 0 && el("p.quiet", null, word("dates"), ": ", days),
        each.isRevised && el("p.badges", null, el("b.badge.warning", null, word("revised"))),
      ),
    );
  }

  const list = (items, render) => (items.length ? [el("ol.entries.changes", null, items.map(render))] : []);
  const isList = (entry) => entry.book.lists.includes(entry.number);
  const onLists = [...found.parameters.filter(isList), ...found.unlisted];
  return [
    section("figures", "product-figures", tables(found.parameters.filter((entry) => !isList(entry)))),
    section("lists", "product-lists", tables(onLists, (entry) => (entry.owners ? entryRow : unlistedRow)(entry))),
    section("possible", "product-possible", tables(found.possible), "product-possible-note"),
    section("incomplete", "product-incomplete", tables(found.incomplete), "product-incomplete-note"),
    section("sentences", "product-sentences", byBook(found.sentences, (own) => el("ul.entries", null, own.map(sentence)))),
    section("upcoming", "upcoming", list(found.upcoming, upcoming)),
    section("named-by", "notices", list(found.notices, notice)),
  ];
};
