"""Runs the stages on the files of a workspace, and writes what they give. It knows nothing of the terminal.

Documents, `book.toml`, `book.lock` and `rulebook.toml` go in. The package, the site and the answers of the
commands come out. Start at `api.py`, where each command is a method of `Workspace`.

Data flows from `toml_files/` through `compiling/` to `impact/` and `proofs/`, and from there to `output/`.
`commands/`, `decisions/` and `server/` drive that flow, and return `answers/`. All of them build on
`caching/` and `system/`.
"""
