"""The words that say on which side of a figure a rule applies."""

import re

# Both languages, as patterns. They stand before the figure.
_MORE = r"(?:more|greater|higher|larger|longer)"
_LESS = r"(?:less|fewer|lower|smaller|shorter)"
_MEHR = r"(?:mehr|größer|höher|länger|weiter)"
_WENIGER = r"(?:weniger|kleiner|geringer|niedriger|kürzer)"
_EXCEEDS = r"über(?:schreite[nt]|schritten|steig(?:en|t))"
_LEADING = {
    ">=": rf"""at[ ]least | (?:a[ ])?minimum | min\. | from[ ]and[ ]including | at[ ]or[ ]above
        | {_MORE}[ ](?:than[ ])?or[ ]equal[ ]to | equal[ ]to[ ]or[ ](?:{_MORE}[ ]than|above|exceed(?:s|ing)?)
        | (?:equals?|reach(?:es)?)[ ]or[ ]exceeds?
        | mindestens | wenigstens | zumindest | mind\. | minimal | ab(?:[ ]einschließlich)?
        | größer[ ](?:als[ ])?(?:oder[ ])?gleich | gleich[ ]oder[ ]{_MEHR}[ ]als | >= | ≥ | => | ≧""",
    "<=": rf"""at[ ](?:the[ ])?most | (?:a[ ])?maximum | max\. | capped[ ]at | at[ ]or[ ]below
        | up[ ]to(?:[ ]and[ ]including)?
        | {_LESS}[ ](?:than[ ])?or[ ]equal[ ]to | equal[ ]to[ ]or[ ](?:{_LESS}[ ]than|below)
        | höchstens | maximal | längstens | bis(?:[ ]zu[mr]?)?(?:[ ](?:einschließlich|einschl\.|inkl\.))?
        | kleiner[ ](?:als[ ])?(?:oder[ ])?gleich | gleich[ ]oder[ ]{_WENIGER}[ ]als | <= | ≤ | =< | ≦""",
    ">": rf"""{_MORE}[ ]than | exceed(?:s|ing)? | in[ ]excess[ ]of | above | over
        | {_MEHR}[ ]als | größer | über | oberhalb | >""",
    "<": rf"""{_LESS}[ ]than | below | under | falls?[ ](?:below|short[ ]of)
        | up[ ]to,?[ ](?:but[ ])?(?:not[ ]including|excluding)
        | {_WENIGER}[ ]als | kleiner | unter | unterhalb | bis[ ](?:zu[ ])?(?:ausschließlich|unter) | <""",
}
_TRAILING = {
    ">=": rf"""(?:or|and)[ ](?:{_MORE}|above|over) | at[ ]least | at[ ]the[ ]minimum
        | (?:oder|und)[ ](?:{_MEHR}|darüber) | erreich(?:t|en)[ ]oder[ ]{_EXCEEDS}
        | (?:(?:darf|dürfen|soll)[ ])?nicht[ ]unterschr(?:eite[nt]|itten)""",
    "<=": rf"""(?:or|and)[ ](?:{_LESS}|below|under) | at[ ](?:the[ ])?most | at[ ]the[ ]maximum
        | (?:oder|und)[ ](?:{_WENIGER}|darunter) | (?:(?:darf|dürfen|soll)[ ])?nicht[ ]{_EXCEEDS}
        | (?:may|must|shall)[ ]not[ ]be[ ]exceeded""",
    ">": _EXCEEDS,
    "<": r"unterschr(?:eite[nt]|itten)",
}
# What may stand between a comparator and its figure: "at least by", "mehr als das", "längstens für".
_FILLER = r"""by | of | to | for | the | last | however | um | von | zu | für | jedoch | aber | das | de[mns]
    | (?:an?|the)[ ](?:amount|value|sum|period)[ ]of
    | (?:eine[mnr]?|de[mnr]|die)[ ](?:betrag|wert|summe|höhe|dauer|zeitraum)[ ]von"""
_GROUPS = {">=": "at_least", "<=": "at_most", ">": "above", "<": "below"}
NEGATED = {">": "<=", "<": ">=", ">=": "<", "<=": ">"}
MIRRORED = {">": "<", "<": ">", ">=": "<=", "<=": ">="}
_FLAGS = re.VERBOSE | re.IGNORECASE


def _alternatives(table: dict[str, str]) -> str:
    return "(?:" + "|".join(f"(?P<{_GROUPS[sign]}>{form})" for sign, form in table.items()) + ")"


_BEFORE = re.compile(
    rf"""
    (?<![^\W\d_])
    (?P<negation> (?:not|no|cannot|never|nicht|keine?[mnrs]?) [ ] (?:(?:be|by|um|amount[ ]to)[ ])? )?
    {_alternatives(_LEADING)}
    (?: ,?[ ] (?:{_FILLER}) ){{0,3}}
    [,:]? [ ]? $
    """,
    _FLAGS,
)
_AFTER = re.compile(
    rf"[ ] {_alternatives(_TRAILING)} (?![^\W\d_]) (?P<rest>[ ](?:than|als)\b|[ ]\d)?", _FLAGS
)
_ANYWHERE = re.compile(rf"(?<![^\W\d_]) (?:{'|'.join([*_LEADING.values(), *_TRAILING.values()])})", _FLAGS)
_CLAUSE_START = re.compile(r"[.,;:] |\b(?:if|unless|where|when|which|that|who|and|or|und|oder)\b", re.I)
_PROHIBITION = re.compile(
    r"""
      \b (?:may|must|shall|can) [ ]? (?:not|never) \b                  # may not deviate by more than
    | \b no \b .* \b (?:may|shall|can) \b                              # no member may hold more than
    | \b (?:darf|dürfen) \b .* \b (?:nicht|nie|kein\w*) \b | \b kein\w* \b .* \b (?:darf|dürfen) \b
    """,
    _FLAGS,
)
_DESCRIBES = re.compile(r"\b(?:of|for|with|to|on|von|für|mit|auf|bei) $|\b(?:apply|applies|gilt)\b", re.I)
_MERE_PREPOSITION = re.compile(r"(?:über|unter|over|under|ab) $", re.IGNORECASE)


def _sign(match: re.Match[str]) -> str:
    return next(sign for sign, group in _GROUPS.items() if match[group])


def comparator_before(text: str, position: int, earliest: int = 0) -> str | None:
    """Of "at least more than", the words next to the figure count."""
    match = _BEFORE.search(text, max(earliest, position - 64), position)
    if not match:
        return None
    sign = _sign(match)
    if len(sign) == 2 or match["negation"]:
        return NEGATED[sign] if len(sign) == 1 else sign
    clause = _CLAUSE_START.split(text[max(0, match.start() - 120) : match.start()])[-1]
    if not _PROHIBITION.search(clause):
        return sign
    # "may not enter orders of more than 5" both forbids and describes, so neither side is asserted.
    return None if _DESCRIBES.search(clause) else NEGATED[sign]


def comparator_after(text: str, position: int) -> str | None:
    """In "5 % or more than EUR 10", "or more" belongs to the next figure."""
    match = _AFTER.match(text, position)
    return _sign(match) if match and not match["rest"] else None


def is_mere_preposition(text: str, position: int) -> bool:
    """Before a plain count in words, "über" is seldom "more than"."""
    return bool(_MERE_PREPOSITION.search(text, max(0, position - 7), position))


def has_comparator(text: str) -> bool:
    return bool(_ANYWHERE.search(text))
