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
    (?:\w+[ -])? (?: name | bezeichnung | code | kürzel | symbol | ticker | mnemonic | id | wkn | cusip | sedol
                   | valor | kennnummer | kennung )
    """,
    _FLAGS,
)
CODES_HEADING = re.compile(r"\b(?:codes?|kürzel|ids?|symbols?)\b|types?\b|typ(?:en)?\b", _FLAGS)
BLANK_CELL = re.compile(
    r"[-–—./\s]* | n\.?/?a\.? | k\.?[ ]?a\.? | tb[ad] | entfällt | none | keine? | free | frei | (?:kosten|gebühren)frei",
    _FLAGS,
)

# A row for every key that no other row has. The second form counts only in a table's last row.
ALL_OTHERS = re.compile(
    r"""
      (?:(?:for|für)[ ])? (?:all|any|alle) [ ] (?:others?|remaining|anderen?|übrigen?|sonstigen?|weiteren?) \b .*
    | others? | otherwise | default | remaining | sonstige[sr]? | sonst | andere | übrige | im[ ]übrigen
    """,
    _FLAGS,
)
OTHERS = re.compile(r"(?:other|remaining|sonstige|andere|übrige)[ ]\w+", _FLAGS)

# The headings of a band's two columns, by the comparator that they give their bound.
LOWER_BOUND = {
    ">=": re.compile(
        r"≥ | >= | \b(?:at[ ]least|mindestens|ab)\b | \b(?:from|von|lower).*\b(?:incl|einschl|inkl)", _FLAGS
    ),
    ">": re.compile(
        r"> | \b(?:über|above|over|(?:more|greater)[ ]than|mehr[ ]als|größer)\b | \b(?:from|von|lower).*\b(?:excl|ausschl|exkl)",
        _FLAGS,
    ),
    "": re.compile(r"\b(?:from|von|lower[ ](?:bound|limit)|untergrenze|untere[ ]grenze)\b", _FLAGS),
}
UPPER_BOUND = {
    "<=": re.compile(
        r"≤ | <= | \b(?:at[ ]most|höchstens)\b | \b(?:to|bis|upper)\b.*(?<!not[ ])\b(?:incl|einschl|inkl)",
        _FLAGS,
    ),
    "<": re.compile(
        r"< | \b(?:unter|below|under|less[ ]than|weniger[ ]als|kleiner)\b | \b(?:to|bis|upper)\b.*\b(?:excl|ausschl|exkl|not[ ]incl)",
        _FLAGS,
    ),
    "": re.compile(r"\b(?:to|bis|until|upper[ ](?:bound|limit)|obergrenze|obere[ ]grenze)\b", _FLAGS),
}
