"""Prints what the generated package of the current folder answers, as JSON. It runs on any release's package.

    python tests/support/stored_answers.py DAY[/KNOWN_ON]... > answers.json    every name, on those days
    python tests/support/stored_answers.py < answers.json                      the same questions again

A figure is its number and unit. A table is a line for each cell, with long keys cut short.
"""

import importlib
import json
import sys

KEY_LENGTH = 30


def answer(look_up, key):
    try:
        found = look_up[key]
    except generated.NoAnswer:
        return None
    if isinstance(found, generated.Figure):
        return f"{found.normalize():f} {found.unit}".strip()
    if isinstance(found, generated.Table):
        return [f"{short(row)} = {cell}" for row in found if (cell := answer(found, row))]
    return None


def short(key):
    return " | ".join(str(part)[:KEY_LENGTH] for part in (key if isinstance(key, tuple) else [key]))


def answers(module, when, names=None):
    day, _, known_on = when.partition("/")
    snapshot = importlib.import_module(f"generated.{module}").on(day, known_on=known_on or None)
    return {name: found for name in names or snapshot if (found := answer(snapshot, name))}


def record(days):
    """Leaves out a day on which a book gives nothing, or the same as on the day before it in the list."""
    for module in generated.BOOKS.values():
        before = {}
        for when in days:
            if (found := answers(module, when)) != before:
                yield f"{module} {when}", found
            before = found


if __name__ == "__main__":
    sys.path.insert(0, "")
    import generated

    if sys.argv[1:]:
        result = {question: found for question, found in record(sys.argv[1:]) if found}
    else:
        result = {
            question: answers(*question.split(), names) for question, names in json.load(sys.stdin).items()
        }
    print(json.dumps(result, indent=1, ensure_ascii=False))
