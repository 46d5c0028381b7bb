"""The group of commands, and how errors become exit codes."""

import os
import sys
from pathlib import Path
from typing import Any

import click

from rulebook.cli import build_commands, decision_commands, options, query_commands
from rulebook.cli.terminal import print_message, print_result, progress
from rulebook.model.errors import NothingKnownError, RulebookError

_NO, _REFUSED, _INTERRUPTED, _CLOSED_PIPE = 1, 2, 130, 141  # the last two as a shell reports those signals


class _Program(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with options.printing_saved_answer(ctx):
                return super().invoke(ctx)
        except NothingKnownError as error:
            print_message(str(error))
            ctx.exit(_NO)
        except RulebookError as error:
            print_message(f"error: {error}")
            ctx.exit(_REFUSED)
        except BrokenPipeError:
            # Python flushes once more on its way out, and would complain again.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(_CLOSED_PIPE)
        except OSError as error:
            print_message(f"error: {error}")
            ctx.exit(_REFUSED)
        except KeyboardInterrupt:
            ctx.exit(_INTERRUPTED)
        finally:
            progress.clear()


@click.group(
    cls=_Program,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    epilog=options.format_examples("-C desk init --sample", "-C desk build", "-C desk list"),
)
@click.option("-C", "folder", metavar="DIR", type=options.FILE, default=".", help="The workspace.")
@click.option(
    "--jobs", metavar="N", type=click.IntRange(1, 61), help="Processes for long work.  [default: all cores]"
)
@click.version_option(package_name="rulebook-compiler", message="%(prog)s %(version)s")
@click.pass_context
def program(context: click.Context, folder: Path, jobs: int | None) -> None:
    """Compile exchange announcements into dated parameters and a consolidated rulebook.

    Dates are written 2016-05-01 or 01.05.2016. Exit 0: done. Exit 1: the answer is no. Exit 2: a wrong
    call or refused input.
    """
    context.obj = options.GlobalOptions(
        folder, jobs or min(options.count_cores(), 61)
    )  # the most that Windows allows


@click.command(epilog=options.format_examples("completion bash >> ~/.bashrc"))
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
def completion(shell: str) -> None:
    """Print the script that completes commands and books."""
    from click.shell_completion import get_completion_class

    if completer := get_completion_class(shell):
        print_result(completer(program, {}, "rulebook", "_RULEBOOK_COMPLETE").source())


for _command in (*build_commands.COMMANDS, *query_commands.COMMANDS, *decision_commands.COMMANDS, completion):
    program.add_command(_command)
