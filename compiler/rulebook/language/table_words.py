"""What the headings and cells of tables say, in both languages."""

import re

_FLAGS = re.VERBOSE | re.IGNORECASE

# Columns whose numbers are no figures.
LABEL_HEADING = re.compile(
    r"(?:lfd\.?[ ]?)?(?:nr|no|nummer|number|pos|position|item|ziff|ziffer|\#|tarif(?:stelle|nummer|-?nr))\.?",
    _FLAGS,
)
TEXT_HEADING = re.compile(
    r"""
    (?:\w+[ -])?
    (?:name|bezeichnung|code|kürzel|symbol|ticker|mnemonic|id|wkn|cusip|sedol|valor|kennnummer|kennung)
    """,
    _FLAGS,
)
CODES_HEADING = re.compile(r"\b(?:codes?|kürzel|ids?|symbols?)\b|types?\b|typ(?:en)?\b", _FLAGS)
COUNT_HEADING = re.compile(
    r"number | anzahl | count\b | fa[ck]tor | \bratio\b | \b(?:year|jahr|no\.)", _FLAGS
)
BLANK_CELL = re.compile(r"[-–—./\s]* | n\.?/?a\.? | k\.?[ ]?a\.? | tb[ad] | entfällt | none | keine?", _FLAGS)
TOTAL_CELL = re.compile(r"(?:totals? | sum | summe | gesamt(?:summe)? | insgesamt):?", _FLAGS)
FREE_CELL = re.compile(
    r"free(?:[ ]of[ ]charge)? | no[ ](?:charge|fee) | (?:kosten|gebühren|entgelt)frei | kostenlos", _FLAGS
)

# A caption that gives a table's unit or scale at its end, and how one opens that stands below the table.
IN_MEASURE = re.compile(r"\bin[ ] (?:[\w€$£%.,'’]+[ ]){0,2} [\w€$£%.,'’]+ [ ]? [).:]{0,2} $", _FLAGS)
AMOUNTS = re.compile(r"\W{0,3} (?:alle?[ ])? (?:amounts|figures|values|angaben|beträge|werte)\b", _FLAGS)

# A row for every key that no other row has. The second form counts only in a table's last row.
ALL_OTHERS = re.compile(
    r"""
      (?:(?:for|für)[ ])? (?:all|any|alle) [ ]
        (?:others?|remaining|(?:andere|übrige|sonstige|weitere)n?) \b .*
    | others? | otherwise | default | remaining | sonstige[sr]? | sonst | andere | übrige | im[ ]übrigen
    """,
    _FLAGS,
)
OTHERS = re.compile(r"(?:other|remaining|sonstige|andere|übrige)[ ]\w+", _FLAGS)

# The headings of a band's two columns, by the comparator that they give their bound.
_FROM, _TO = r"\b(?:from|von|lower)\b", r"\b(?:to|bis|upper)\b"
_INCLUDED, _EXCLUDED = (
    r"(?<!not[ ])\b(?:incl|einschl|inkl)\w*\.?",
    r"\b(?:excl|ausschl|exkl|not[ ]incl)\w*\.?",
)
_LOWER = {
    ">=": rf"≥ | >= | \b(?:at[ ]least|mindestens|ab)\b | {_FROM} .{{0,40}} {_INCLUDED}",
    ">": rf"""> | \b(?:über|above|over|(?:more|greater)[ ]than|mehr[ ]als|größer)\b
        | {_FROM} .{{0,40}} {_EXCLUDED}""",
    "": r"\b(?:from|von|lower[ ](?:bound|limit)|untergrenze|untere[ ]grenze)\b",
}
_UPPER = {
    "<=": rf"≤ | <= | \b(?:at[ ]most|höchstens)\b | {_TO} .{{0,40}} {_INCLUDED}",
    "<": rf"< | \b(?:unter|below|under|less[ ]than|weniger[ ]als|kleiner)\b | {_TO} .{{0,40}} {_EXCLUDED}",
    "": r"\b(?:to|bis|until|upper[ ](?:bound|limit)|obergrenze|obere[ ]grenze)\b",
}
LOWER_BOUND = {sign: re.compile(form, _FLAGS) for sign, form in _LOWER.items()}
UPPER_BOUND = {sign: re.compile(form, _FLAGS) for sign, form in _UPPER.items()}
