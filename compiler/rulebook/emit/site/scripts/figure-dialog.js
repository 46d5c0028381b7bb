// What a click on a figure shows: its name, status, history, Python and source.
"use strict";

Rulebook.figureDialog = (() => {
  const {
    dom: { el, one },
    state,
    words,
    figures,
  } = Rulebook;
  const { word, label, badge, say } = words;

  function python(series, day, module) {
    const [year, month, date] = day.split("-").map(Number);
    const [before, after] = figures.rowOn(series, day).lookup;
    const code = [
      "from datetime import date",
      ...(after.includes("Decimal(") ? ["from decimal import Decimal"] : []),
      `from ${module.parent} import ${module.name}`,
      "",
      `${before}${module.name}.on(date(${year}, ${month}, ${date})).${series.parameter.attribute}${after}`,
    ].join("\n");
    const button = el(
      "button",
      {
        type: "button",
        click: async () => {
          if (await Rulebook.links.copy(code)) button.replaceChildren(word("copied"));
        },
      },
      word("copy"),
    );
    return el("div.code", null, el("pre", { tabindex: 0 }, el("code", null, code)), button);
  }

  function source(point, book, documents) {
    const {
      document: id,
      unit,
      number,
      quote: [before, place, after],
      picture,
      approvedBy,
    } = point.source;
    const { file, name, parts } = documents[id];
    const part = parts.filter((first) => first <= (number || 1)).length;
    const proof = `${Rulebook.root}proofs/${id}${part > 1 ? `-${part}` : ""}.html${number ? `#at-${number}` : ""}`;
    const href = book.folder + file + (unit === "page" && number ? `#page=${number}` : "");
    return [
      picture && el("a.picture", { href }, el("img", { src: book.folder + picture, alt: say("picture") })),
      (place || after) && el("blockquote", null, before, place && el("mark.hit", null, place), after),
      el(
        "p",
        null,
        part > 0 && [el("a", { href: proof }, word("proof")), " · "],
        el("a", { href }, word("open-original")),
        " ",
        el("span.quiet", null, name, number && [", ", word(unit, number)]),
      ),
      approvedBy && el("p", null, word("approved-by", approvedBy.join(", "))),
    ];
  }

  function history(series) {
    const keyOf = (p) => (p.row || series).key.join(" · ");
    const formerKey = (p) => series.points.some((other) => keyOf(other) !== keyOf(p)) && el("span.key", null, keyOf(p));
    const step = (p) =>
      el(
        "tr",
        null,
        el("td.address", null, p.from),
        el("td", null, figures.shown(p), formerKey(p), figures.notesOf(p)),
        el("td.address", null, p.provision),
      );
    const headings = ["from", "value", "provision"].map((key) => el("th", null, word(key)));
    const steps = figures.history(series).map(step).reverse();
    return [
      el("h3", null, word("history")),
      Rulebook.stepChart(series),
      el("table.listing", null, el("thead", null, el("tr", null, headings)), el("tbody", null, steps)),
    ];
  }

  /** The other rows for which the document prints this very figure. */
  function siblings(series, point, day) {
    const placeOf = (other) => JSON.stringify([other.source, other.shown]);
    const place = placeOf(point);
    const isSame = (other) => other.shown === point.shown && placeOf(other) === place;
    const keys = (point.source ? series.parameter.series : [])
      .filter((other) => other !== series && isSame(figures.on(other, day)))
      .map((other) => figures.rowOn(other, day).key.join(" · "));
    const some = keys.slice(0, 20).join("; ") + (keys[20] ? "; …" : "");
    return some && el("p.quiet", null, word("same-cell", some));
  }

  function contents(series, day) {
    const { parameter, book } = series;
    const { module, documents } = Rulebook.received(`${book.path}figures.js`);
    const point = figures.on(series, day);
    const table = state.url(`${book.folder}parameters.html`, { on: day, name: parameter.name });
    const marked = (words) => Rulebook.quotedFigures.mark(el("p", null, words), series, day);
    return [
      marked(figures.key(series, day)),
      el("p.technical", null, figures.name(parameter.name)),
      el("p.headline", null, figures.shown(point), point.status === "stated" && badge("stated")),
      marked(figures.notesOf({ ...point, limit: null })),
      el(
        "p.quiet",
        null,
        word("value-on", day),
        point.provision && [" · ", el("a", { href: book.permalink(point.provision, day) }, point.provision)],
        series.key.length > 0 && [" · ", el("a", { href: table }, word("whole-table-link"))],
      ),
      point.why && el("p.notice", null, words.either(point.why)),
      siblings(series, point, day),
      point.source && [el("h3", null, word("source")), source(point, book, documents)],
      series.index >= 0 && history(series),
      el("h3", null, "Python"),
      python(series, day, module),
    ];
  }

  function show(title, ...body) {
    const dialog = el(
      "dialog",
      {
        "aria-labelledby": "figure-name",
        close: () => dialog.remove(),
        click: (event) => {
          if (event.target === dialog) dialog.close();
        },
      },
      el(
        "div",
        null,
        el(
          "header",
          null,
          el("h2", { id: "figure-name" }, title),
          el("button", { type: "button", ...label("close"), click: () => dialog.close() }, "×"),
        ),
        body,
      ),
    );
    one("dialog")?.remove();
    document.body.append(dialog);
    dialog.showModal();
  }

  /** A cell of -1 is the whole parameter. */
  async function open(book, name, cell, day) {
    let parameters;
    try {
      parameters = await figures.load(book);
    } catch (error) {
      if (!error.missingFile) throw error;
      return show(figures.name(name), Rulebook.failures.notice(error, () => open(book, name, cell, day)));
    }
    const parameter = figures.named(parameters, name);
    const series = cell < 0 ? parameter?.whole : parameter?.series[cell];
    if (series) return show(figures.label(parameter, day), contents(series, day));
    // Only a page of another build can name a figure that the data lacks.
    show(figures.name(name), Rulebook.failures.notice({ missingFile: `${book.path}figures.js`, fault: "foreign" }));
  }

  function start(book) {
    document.addEventListener("click", (event) => {
      const link = event.target.closest("a[data-figure]");
      if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      const { figure, cell = "0", day = state.date } = link.dataset;
      open(book, figure, Number(cell), day);
    });
  }

  return { start, open };
})();
