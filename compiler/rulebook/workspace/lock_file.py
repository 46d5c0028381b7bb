"""`book.lock` as a file."""

from rulebook.model.lock import Lock
from rulebook.workspace.stored import read_stored
from rulebook.workspace.toml_lines import toml_key, toml_value

_HEADER = "# Written by rulebook, to keep the names of parameters stable. Commit it; do not edit it."


def read_lock(path: str, data: bytes | None) -> Lock:
    return Lock() if data is None else read_stored(path, data).record(Lock)


def lock_text(lock: Lock) -> bytes:
    lines = [_HEADER]
    fields = {name: getattr(lock, name) for name in lock.__struct_fields__}
    lines += [
        f"{name} = {toml_value(value)}" for name, value in fields.items() if not isinstance(value, dict)
    ]
    for name, table in fields.items():
        if isinstance(table, dict):
            lines += [
                "",
                f"[{name}]",
                *(f"{toml_key(key)} = {toml_value(row)}" for key, row in table.items()),
            ]
    return "\n".join([*lines, ""]).encode()
