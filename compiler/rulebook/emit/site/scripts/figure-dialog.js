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

  async function open(book, name, cell, day) {
    const parameters = await figures.load(book);
    const { module, documents } = Rulebook.received(`${book.path}figures.js`);
    const parameter = parameters.find((p) => p.name === name || p.aliases.includes(name));
    const series = parameter?.series[cell];
    if (!series) return;
    const point = figures.on(series, day);
    const placeOf = (other) => JSON.stringify([other.source, other.shown]);
    const place = placeOf(point);
    const siblings = parameter.series.filter(
      (s) => s !== series && point.source && placeOf(figures.on(s, day)) === place,
    );
    const keyOf = (p) => (p.row || series).key.join(" · ");
    const formerKey = (p) => series.points.some((other) => keyOf(other) !== keyOf(p)) && el("span.key", null, keyOf(p));
    const steps = figures
      .history(series)
      .map((p) =>
        el(
          "tr",
          null,
          el("td.address", null, p.from),
          el("td", null, figures.shown(p), formerKey(p), figures.notesOf(p)),
          el("td.address", null, p.provision),
        ),
      );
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
          el("h2", { id: "figure-name" }, figures.name(parameter.name)),
          el("button", { type: "button", ...label("close"), click: () => dialog.close() }, "×"),
        ),
        el("p", null, figures.label(parameter, day)),
        series.key.length > 0 && el("p.key", null, figures.keyOf(figures.rowOn(series, day))),
        el("p.headline", null, figures.shown(point), point.status === "stated" && badge("stated")),
        point.notes && el("p", null, figures.notesOf(point)),
        el(
          "p.quiet",
          null,
          word("value-on", day),
          point.provision && [
            " · ",
            el("a", { href: book.permalink(point.provision, day) }, point.provision),
          ],
        ),
        point.reason && el("p.notice", { lang: "en" }, point.reason),
        siblings.length > 0 &&
          el(
            "p.quiet",
            null,
            word(
              "same-cell",
              siblings
                .slice(0, 20)
                .map((s) => figures.rowOn(s, day).key.join(" · "))
                .join("; "),
            ),
          ),
        point.source && [el("h3", null, word("source")), source(point, book, documents)],
        el("h3", null, word("history")),
        Rulebook.stepChart(series),
        el(
          "table.listing",
          null,
          el(
            "thead",
            null,
            el(
              "tr",
              null,
              ["from", "value", "provision"].map((key) => el("th", null, word(key))),
            ),
          ),
          el("tbody", null, steps.reverse()),
        ),
        el("h3", null, "Python"),
        python(series, day, module),
      ),
    );
    one("dialog")?.remove();
    document.body.append(dialog);
    dialog.showModal();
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
