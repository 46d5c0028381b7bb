"""The commands that record a decision in `book.toml`."""

from collections.abc import Callable
from typing import Any

import click

from rulebook.cli import options
from rulebook.cli.options import TEXT, format_examples, open_workspace, print_answer


def _add_decision_options(command: Callable[..., None]) -> Callable[..., None]:
    return options.by(options.site(options.as_json(command)))


@click.command(
    # OLD and NEW may start with a minus.
    context_settings={"ignore_unknown_options": True},
    epilog=format_examples(
        'correct 3f9a0c1d22be "EUR 2 53 0" "EUR <del>250</del><ins>230</ins>" --reason "As in the PDF"'
    ),
)
@click.argument("document", type=TEXT)
@click.argument("old", type=TEXT)
@click.argument("new", type=TEXT)
@click.option("--nth", metavar="N", type=int, help="Which of several places, counted from 1.")
@options.reason
@options.dry_run
@_add_decision_options
def correct(as_json: bool, **given: Any) -> None:
    r"""Mend what was misread. The document stays untouched.

    OLD is a piece of what `rulebook read` prints, marks and tabs included, and NEW is written alike. A line
    break in NEW starts a new paragraph or row. You can write \t for a tab and \n for a line break.
    """
    print_answer(open_workspace().correct(**given), as_json)


@click.command(epilog=format_examples('resolve 3f9a --as 250 --reason "The published PDF shows 250"'))
@click.argument("finding", type=TEXT)
@click.option(
    "--as", "text", type=TEXT, help="As the document would print it, a listed candidate, or a date."
)
@options.reason
@options.dry_run
@_add_decision_options
def resolve(as_json: bool, **given: Any) -> None:
    """Settle a finding, or accept it as it is.

    FINDING is its id, or the first four digits of it. The document stays untouched.
    """
    print_answer(open_workspace().resolve(**given), as_json)


@click.command(
    epilog=format_examples('review fwb/conditions-for-transactions mistrade_in_auction --reason "Editorial"')
)
@options.book
@click.argument("rule", type=TEXT)
@options.reason
@_add_decision_options
def review(as_json: bool, **given: Any) -> None:
    """Record that a rule still fits its provisions' new wording."""
    print_answer(open_workspace().review(**given), as_json)


@click.command(epilog=format_examples("approve 3f9a0c1d22be --by compliance"))
@click.argument("document", type=TEXT)
@click.option("--reason", type=TEXT, help="What you checked it against.")
@_add_decision_options
def approve(as_json: bool, **given: Any) -> None:
    """Record that you have checked a document's reading.

    DOCUMENT is its id, its path, or a notice's number. The approval lapses when the document's figures,
    changes or dates are read differently.
    """
    print_answer(open_workspace().approve(**given), as_json)


@click.command(
    epilog=format_examples(
        "name example/fees section_4.para_2.eur fees.order",
        "name example/fees section_7.eur fees.order --from 2025-07-01",
    )
)
@options.book
@click.argument("name", type=TEXT)
@click.argument("new_name", type=TEXT)
@click.option(
    "--from",
    "first_day",
    metavar="DATE",
    type=TEXT,
    help="NEW_NAME exists, and goes on at NAME from this day.",
)
@click.option("--reason", type=TEXT, help="Why.")
@options.dry_run
@_add_decision_options
def name(as_json: bool, **given: Any) -> None:
    """Give a figure a better name, or let a name go on elsewhere.

    NAME is the figure, table or list as `params` prints it, and keeps working. With --from, NEW_NAME gives
    that figure from DATE on, and on earlier days what it gave before.
    """
    print_answer(open_workspace().name(**given), as_json)


@click.command(
    # A negative value is no option.
    context_settings={"ignore_unknown_options": True},
    epilog=format_examples(
        "override fwb/conditions-for-transactions mistrade.funds.other 6 --from 2020-03-16 "
        '--until 2020-03-20 --reason "Fast market"'
    ),
)
@options.book
@click.argument("name", type=TEXT)
@click.argument("value", type=TEXT)
@click.option("--from", "first_day", metavar="DATE", type=TEXT, required=True, help="The first day.")
@click.option("--until", "last_day", metavar="DATE", type=TEXT, help="The last day, included.")
@click.option(
    "--key", "keys", metavar="NAME=VALUE", type=TEXT, multiple=True, help="One for each key of a table."
)
@click.option("--notice", metavar="NOTICE", type=TEXT, help="The number, id or path of the notice behind it.")
@click.option("--reason", type=TEXT, help="Why. It is needed unless --notice is given.")
@_add_decision_options
def override(as_json: bool, keys: tuple[str, ...], **given: Any) -> None:
    """Set a figure for a period, where no redline says so.

    VALUE is a plain decimal with the scale applied, as `params` prints it, or a time: 17:30, 17:30:15.
    """
    key = {name.strip(): value.strip() for name, _, value in (pair.partition("=") for pair in keys)}
    if len(key) < len(keys):
        raise click.UsageError("Give each --key once.")
    if given["reason"] is None and given["notice"] is None:
        raise click.UsageError("Missing option '--reason'. Give it, or cite a notice with --notice.")
    print_answer(open_workspace().override(key=key, **given), as_json)


@click.command(
    epilog=format_examples('withdraw corpus/eurex/exchange-rules/2016-05-01.en.txt --reason "Postponed"')
)
@click.argument("document", type=TEXT)
@click.option("--on", metavar="DATE", type=TEXT, help="The day on which that became known.  [default: today]")
@options.reason
@_add_decision_options
def withdraw(as_json: bool, **given: Any) -> None:
    """Stop believing a document. Nothing is deleted.

    DOCUMENT is its id, its path, or a notice's number. --known-on still gives what was believed before.
    """
    print_answer(open_workspace().withdraw(**given), as_json)


@click.command(
    epilog=format_examples(
        'redate 3f9a0c1d22be 2025-11-03 --on 2025-09-22 --reason "Postponed, says the help desk"',
        'redate 3f9a0c1d22be 2025-10-01 --until 2025-12-31 --provision "§ 4" --reason "A trial"',
    )
)
@click.argument("document", type=TEXT)
@click.argument("effective", metavar="DATE", type=TEXT)
@click.option("--until", metavar="DATE", type=TEXT, help="The last day, included.")
@click.option(
    "--provision", "provisions", metavar="P", type=TEXT, multiple=True, help="Only this one. Can be repeated."
)
@click.option("--on", metavar="DATE", type=TEXT, help="The day on which that became known.  [default: today]")
@options.reason
@options.dry_run
@_add_decision_options
def redate(as_json: bool, **given: Any) -> None:
    """Move or end a document, or some of its provisions.

    DOCUMENT is its id or its path, and DATE its first day. All its copies and languages move with it.
    --known-on still gives what was believed before.
    """
    print_answer(open_workspace().redate(**given), as_json)


@click.command(epilog=format_examples("confirm eurex/exchange-rules"))
@options.book
@click.option("--reason", type=TEXT, help="Where you looked.")
@_add_decision_options
def confirm(as_json: bool, **given: Any) -> None:
    """Record that nothing newer is published today."""
    print_answer(open_workspace().confirm(**given), as_json)


COMMANDS = (correct, resolve, review, approve, name, override, withdraw, redate, confirm)
