"""The `rulebook` command: thin commands over the public API."""

import gc


def main() -> None:
    # A book is a great many small objects and no cycles, which the collector would walk again and again.
    gc.set_threshold(200_000, 20, 20)
    from rulebook.cli.program import program
    from rulebook.cli.terminal import prepare_streams

    prepare_streams()
    program(prog_name="rulebook")
