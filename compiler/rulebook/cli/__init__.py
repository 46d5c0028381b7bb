"""The `rulebook` command: it turns arguments into calls of `Workspace`, and prints what they return.

Start at `program.py`. The commands are in `build_commands.py`, `query_commands.py` and
`decision_commands.py`.
"""

import gc

_INTERNAL_ERROR = 70  # Python would exit 1, which a script reads as "the answer is no"


def main() -> None:
    # A book is a great many small objects and no cycles, which the collector would walk again and again.
    gc.set_threshold(200_000, 20, 20)
    from rulebook.cli.program import program
    from rulebook.cli.terminal import prepare_streams, print_message

    prepare_streams()
    try:
        program(prog_name="rulebook")
    except Exception as error:
        from rulebook.workspace.system.crashes import describe_crash

        print_message(f"error: {describe_crash(error)}")
        raise SystemExit(_INTERNAL_ERROR) from None
    finally:
        gc.freeze()  # nor need it walk them on the way out


# CPython keeps its frames in chunks of 16 KB, and asks the system for a new chunk on each call that crosses a
# chunk's end, which can be the call in a hot loop. A frame this large gets a chunk with room for all others.
main.__code__ = main.__code__.replace(co_stacksize=2**15)
