// A book's parameters on a date, with filters and a download.
"use strict";

Rulebook.pages.parameters = async (book) => {
  const {
    dom: { el, one, inBatches, put },
    state,
    words: { word, badge },
    figures,
    matching,
  } = Rulebook;
  const form = one("#filters");
  const { filter, status, changed } = form.elements;
  Rulebook.timeline.showBook(book);
  const rows = (await figures.load(book))
    .flatMap((parameter) => figures.listed(parameter, state.date))
    .map((series) => {
      const point = figures.on(series, state.date);
      const { name, aliases } = series.parameter;
      // A row is found by any name that it has had.
      const keys = new Set(series.points.map((p) => figures.keyOf(p.row || series)));
      const labels = figures.labelsOn(series.parameter, state.date);
      return {
        series,
        point,
        text: [name, ...aliases, ...labels, ...keys, point.provision, point.shown].join(" "),
      };
    });

  function selection() {
    const terms = matching.patterns(filter.value);
    return rows.filter(
      ({ series, point, text }) =>
        (!status.value || point.status === status.value) &&
        terms.every((term) => term.test(text)) &&
        (!changed.checked || figures.hasChanged(series)),
    );
  }

  function show() {
    const selected = selection();
    put(one("#count"), word("count", selected.length, rows.length));
    inBatches(selected, 200, one("#values tbody"), one("#values .more"), ({ series, point }) =>
      el(
        "tr",
        null,
        el("td", null, figures.labelled(series, state.date), figures.notesOf(point)),
        el(
          "td.number",
          null,
          figures.shown({ ...point, status: figures.hasValue(point) ? "stated" : point.status }).slice(0, 1),
        ),
        el("td", null, badge(point.status)),
        el(
          "td.address",
          null,
          point.provision && el("a", { href: book.permalink(point.provision, state.date) }, point.provision),
        ),
        el("td", null, Rulebook.stepChart(series, true) || (figures.hasChanged(series) && badge("changed"))),
      ),
    );
  }

  /** A spreadsheet would run a cell that begins like a formula. In German settings, one begins after a semicolon. */
  function field(value = "") {
    const formula = /(?<=^|;)(?=[ "]{0,20}[=+\-@＝＋－＠\t\r])/g;
    const text = /^-\d+(\.\d+)?$/.test(value) ? value : value.replace(formula, "'");
    return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  function download() {
    const lines = [
      "name key provision value unit comparator status candidates on zone notes per shown label".split(" "),
      ...selection().map(({ series, point: p }) => [
        series.parameter.name,
        figures.rowOn(series, state.date).key.join(" | "),
        p.provision,
        p.value ?? p.text,
        p.unit,
        p.comparator,
        p.status,
        p.candidates?.join(" | "),
        state.date,
        p.zone,
        p.notes?.join(" | "),
        p.per,
        p.exported ?? p.status,
        figures.labelsOn(series.parameter, state.date)[0],
      ]),
    ];
    // Without the byte-order mark, Excel misreads "§".
    const file = new Blob(["\ufeff", ...lines.map((line) => `${line.map((v) => field(v)).join(",")}\r\n`)], {
      type: "text/csv",
    });
    el("a", {
      href: URL.createObjectURL(file),
      download: `${book.id.replace("/", "-")}-${state.date}.csv`,
    }).click();
  }

  filter.value = state.query.get("filter") || "";
  status.value = state.query.get("status") || "";
  changed.checked = state.query.has("changed");
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", () => {
    history.replaceState(
      null,
      "",
      state.here({ filter: filter.value, status: status.value, changed: changed.checked && "1", name: "" }),
    );
    Rulebook.timeline.showBook(book);
    show();
  });
  one("#download").addEventListener("click", download);
  show();
  if (state.query.has("name")) {
    await Rulebook.figureDialog.open(
      book,
      state.query.get("name"),
      Number(state.query.get("cell")),
      state.date,
    );
  }
};
