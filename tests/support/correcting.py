"""Runs `correct` on the fee desk, and reads its figures."""

from commands import FEES, Desk

DAY = "2020-06-01"


def document(desk, day):
    (path,) = desk.book_file().parent.glob(f"{day}*")
    return path


def correct(desk, old, new, *flags, day="2020-01-02"):
    return desk.ok("correct", document(desk, day), old, new, "--reason", "Misread", "--by", "desk-a", *flags)


def refused(desk, old, new, *flags):
    return desk.refused("correct", document(desk, "2020-01-02"), old, new, "--reason", "Misread", *flags)


def entries(desk, on=DAY):
    return desk.ok("params", FEES, "--on", on, "--json").json["parameters"]


def figures(desk, on=DAY):
    return [(entry["value"], entry["status"]) for entry in entries(desk, on) if entry["status"] != "absent"]


def named(desk, on=DAY):
    return {(entry["name"], *entry["key"].values()): entry["value"] for entry in entries(desk, on)}


def desk_with(folder, text):
    desk = Desk(folder)
    desk.ok("init")
    desk.add(text, "--book", FEES)
    return desk
