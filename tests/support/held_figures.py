"""Holds the parameters page against `params`, and the changed figures against `diff`."""

from collections import Counter
from datetime import date, timedelta
from itertools import permutations

from rulebook.compare.values.parameters import diff_parameters, list_parameters
from rulebook.emit.site.base.values import format_value, status_word
from rulebook.workspace.compiling.session import open_for_reading
from rulebook.workspace.system.workers import Workers
from seeded_sites import ROUNDS

# All that the page shows, once every button for more is pressed.
SHOWN = """async () => {
  for (let button; (button = document.querySelector("#values :is(.more, .rest) button")); ) button.click();
  const { figures, state } = Rulebook;
  const parameters = await figures.load(await Rulebook.Book.open(document.body.dataset.book));
  const links = [...document.querySelectorAll("#blocks [data-figure]")];
  const values = links.map(({ dataset, parentElement: cell }) => {
    const parameter = figures.named(parameters, dataset.figure);
    const { key } = figures.rowOn(parameter.series[dataset.cell] || parameter.whole, state.date);
    const status = cell.querySelector(".badge")?.classList[1] || "stated";
    const isNamed = cell.closest(".block").textContent.includes(dataset.figure);
    const value = cell.querySelector(".value")?.textContent || "";
    return [`${dataset.figure} ${dataset.cell}`, [isNamed && dataset.figure, key, value, status]];
  });
  return [...new Map(values).values()];
}"""
CHANGED = """async (pairs) => {
  const { figures, figureChanges } = Rulebook;
  const book = await Rulebook.Book.open(document.body.dataset.book);
  const parameters = await figures.load(book);
  return pairs.map(([from, to]) => {
    const changes = figureChanges.between(book, parameters, from, to);
    return {
      figures: changes.filter(({ heading }) => !heading).map(({ series, old, fresh, kind }) => [
        series.parameter.name,
        figures.rowOn(series, fresh.isMissing ? from : to).key,
        kind,
        [old, fresh].flatMap((point) => [point.shown || "", point.status]),
      ]),
      texts: figureChanges.lines(changes, from, to)
        .map((render) => [...render().querySelectorAll(".words")].map((side) => side.textContent))
        .filter((sides) => sides.length),
      provisions: changes.map(({ provisionId }) => provisionId),
    };
  });
}"""


def books_of(desk):
    with open_for_reading(desk.root, Workers(1, lambda *_: None)) as session:
        return [session.book(name) for name in session.books(None)]


def days_of(compiled):
    starts = [version.start for version in compiled.book.versions if version.start > date.min]
    return [starts[0] - timedelta(days=1), *starts] if starts else []


def some(items, most):
    """Evenly spread, with the last. A longer search takes all."""
    return items if ROUNDS > 1 else items[::-1][:: -(-len(items) // most) or 1]


def hold_values(reader, compiled, most_days=2):
    """Returns how many values were compared."""
    compared = 0
    for day in some(days_of(compiled), most_days):
        page = reader.open(f"books/{compiled.book.id}/parameters.html?on={day}").page
        listed = list_parameters(compiled, day)
        expected = [
            (
                e.name,
                (*e.key.values(),),
                "listed" if e.value.text else format_value(e.value),
                status_word(e.value),
            )
            for e in listed.entries
            if listed.is_known
        ]
        shown = page.evaluate(SHOWN)
        found = [(name, (*key,), value, status) for name, key, value, status in shown]
        assert Counter(found) == Counter(expected), (compiled.book.id, day)
        assert page.inner_text("#count") == f"{len(expected)} of {len(expected)} values"
        compared += len(expected)
    return compared


def hold_changes(reader, compiled):
    """For pairs of days, in both directions. Returns how many pairs and changes were compared."""
    pairs = some(list(permutations(days_of(compiled), 2)), 12)
    page = reader.open(f"books/{compiled.book.id}/compare.html").page
    answers = page.evaluate(CHANGED, [[str(day) for day in pair] for pair in pairs])
    names, compared = {parameter.name for parameter in compiled.parameters}, 0
    for pair, answer in zip(pairs, answers, strict=True):
        changes = list(diff_parameters(compiled, *map(compiled.book.on, pair)))
        texts = [c for c in changes if c.name not in names or (c.old.text and c.new.text)]
        expected = [
            (
                c.name,
                (*c.key.values(),),
                c.change,
                *(f(v) for v in (c.old, c.new) for f in (format_value, status_word)),
            )
            for c in changes
            if c not in texts
        ]
        found = [(name, (*key,), kind, *sides) for name, key, kind, sides in answer["figures"]]
        assert Counter(found) == Counter(expected), (compiled.book.id, pair)
        quoted = {(f"“{c.old.printed}”", f"“{c.new.printed}”") for c in texts}
        assert set(map(tuple, answer["texts"])) == quoted, (compiled.book.id, pair)
        assert set(answer["provisions"]) == {c.provision_id for c in changes}, (compiled.book.id, pair)
        compared += len(changes)
    return len(pairs), compared
