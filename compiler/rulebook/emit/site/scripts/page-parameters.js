// A book's parameters on a date, with filters and a download.
"use strict";

Rulebook.pages.parameters = async (book) => {
  const {
    dom: { el, all, one, inBatches, put },
    state,
    words: { word, badge },
    figures,
    parameterBlocks,
    parameterNames,
  } = Rulebook;
  const day = state.date;
  const form = one("#filters");
  const { filter, status, changed } = form.elements;
  // Until both are there, the page says that it shows the latest values, and has no filter.
  form.hidden = true;
  const [parameters, data] = await Promise.all([figures.load(book), Rulebook.load(`${book.path}parameters.js`)]);
  form.hidden = false;
  Rulebook.timeline.showBook(book);
  const blocks = parameterBlocks.on(data, new Map(parameters.map((p) => [p.name, p])), day);
  const headed = Map.groupBy(blocks, (block) => block.provision);
  const listed = new Set(blocks.flatMap(({ rows }) => rows.flatMap((row) => row.columns)).filter(Boolean));
  const asked = parameterNames.asked(parameters, state.query.get("name"), state.query.get("cell"));
  let only = asked.only;

  const matcher = () =>
    Rulebook.parameterFilter.create({ query: filter.value, status: status.value, changed: changed.checked, day });

  /** Each block that has a value that is meant, with those rows. */
  function selection() {
    const match = matcher();
    const isAsked = ({ names, otherNames = [] }) => !only || [...names, ...otherNames].some((name) => only.has(name));
    return blocks.filter(isAsked).flatMap((block) => {
      const rows = block.rows
        .map((row) => ({ row, found: match(row.columns.filter(Boolean), row.texts, block.texts) }))
        .filter(({ found }) => found.length);
      return rows.length ? { block, rows } : [];
    });
  }

  /** Several rows can share a merged cell. */
  const valuesIn = (selected) =>
    new Set(selected.flatMap(({ rows }) => rows.flatMap(({ found }) => found.map(({ series }) => series))));

  /** The values that are meant but have gone, or are yet to come. */
  function ofOtherDays() {
    const match = matcher();
    return parameters
      .filter(({ name }) => !only || only.has(name))
      .flatMap((parameter) => figures.listed(parameter, day))
      .filter((series) => !listed.has(series) && match([series]).length);
  }

  /** A row that is asked for is not passed over in silence. */
  function showOtherDays() {
    const isFiltered = filter.value.trim() || status.value || changed.checked;
    const rows = isFiltered ? ofOtherDays().filter(({ key }) => key.length) : [];
    const [body, more] = [el("tbody"), el("p.more")];
    const table = el("table.line", null, body);
    put(one("#other-days"), rows.length > 0 && [el("h3", null, word("rows-of-other-days", day)), table, more]);
    inBatches(rows, 20, body, more, (series) =>
      el(
        "tr",
        null,
        el("th", { scope: "row" }, figures.labelled(series, day)),
        el("td.number", null, badge(figures.on(series, day).status)),
        el("td"),
      ),
    );
  }

  function show() {
    const selected = selection();
    put(one("#count"), word("count", valuesIn(selected).size, listed.size));
    const sections = [...Map.groupBy(selected, ({ block }) => block.provision).values()];
    inBatches(sections, asked.series ? Infinity : 150, one("#blocks"), one("#more-blocks"), (own) =>
      el(
        "section",
        null,
        parameterBlocks.title(data, headed.get(own[0].block.provision), day),
        own.map(({ block, rows }) => parameterBlocks.render(block, rows, book, day)),
      ),
    );
    for (const heading of only?.size === 1 ? all("#blocks [data-name]") : []) {
      heading.classList.toggle("asked", only.has(heading.dataset.name));
    }
    showOtherDays();
  }

  /** A spreadsheet would run a cell that begins like a formula. In German settings, one begins after a semicolon. */
  function field(value = "") {
    const formula = /(?<=^|;)(?=[ "]{0,20}[=+\-@＝＋－＠\t\r])/g;
    const text = /^-\d+(\.\d+)?$/.test(value) ? value : value.replace(formula, "'");
    return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  /** Programs read it, so its lines stay the same from day to day: a row that is not there has its status. */
  function download() {
    const found = new Set([...valuesIn(selection()), ...ofOtherDays()]);
    const rows = parameters.flatMap((p) => (p.series.length ? p.series : [p.whole])).filter((series) => found.has(series));
    const lines = [
      "name key provision value unit comparator status candidates on zone notes per shown label".split(" "),
      ...rows.map((series) => [series, figures.on(series, day)]).map(([series, p]) => [
        series.parameter.name,
        figures.rowOn(series, day).key.join(" | "),
        p.provision,
        p.value ?? p.text,
        p.unit,
        p.comparator,
        p.status,
        p.candidates?.join(" | "),
        day,
        p.zone,
        figures.noteTexts(p).join(" | "),
        p.per,
        p.exported ?? p.status,
        figures.labelsOn(series.parameter, day)[0],
      ]),
    ];
    // Without the byte-order mark, Excel misreads "§".
    const file = new Blob(["\ufeff", ...lines.map((line) => `${line.map((v) => field(v)).join(",")}\r\n`)], {
      type: "text/csv",
    });
    el("a", {
      href: URL.createObjectURL(file),
      download: `${book.id.replace("/", "-")}-${day}.csv`,
    }).click();
  }

  filter.value = state.query.get("filter") || "";
  status.value = state.query.get("status") || "";
  changed.checked = state.query.has("changed");
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", () => {
    const chosen = { filter: filter.value, status: status.value, changed: changed.checked && "1" };
    // The filter works within a table that was asked for.
    history.replaceState(null, "", state.here({ ...chosen, cell: "", ...(only ? {} : { name: "" }) }));
    if (!only) asked.notice?.remove();
    Rulebook.timeline.showBook(book);
    show();
  });
  one("#download").addEventListener("click", download);
  // Paper has no button for more.
  addEventListener("beforeprint", () => {
    for (let buttons; (buttons = all("#values :is(.more, .rest) button")).length; ) buttons[0].click();
  }, true);
  one("#notices").append(asked.notice || "");
  show();
  if (asked.series) {
    const { parameter, index } = asked.series;
    const link = one(`#blocks [data-figure="${CSS.escape(parameter.name)}"][data-cell="${index}"]`);
    link?.closest("tr").classList.add("asked");
    link?.scrollIntoView({ block: "center" });
    await Rulebook.figureDialog.open(book, parameter.name, index, day);
  }
};
