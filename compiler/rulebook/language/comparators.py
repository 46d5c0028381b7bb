"""The words that say on which side of a figure a rule applies."""

import re

# Both languages, as patterns. They stand before the figure.
_LEADING = {
    ">=": r"""at[ ]least | (?:a[ ])?minimum(?:[ ]of)? | min\. | (?:greater|more|higher|larger)[ ](?:than[ ])?or[ ]equal[ ]to
        | equal[ ]to[ ]or[ ](?:(?:greater|more|higher|larger)[ ]than|above|exceeds?|exceeding)
        | (?:equals?|reach(?:es)?)[ ]or[ ]exceeds? | at[ ]or[ ]above | from[ ]and[ ]including
        | mindestens | wenigstens | zumindest | mind\. | minimal | ab(?:[ ]einschließlich)?
        | größer[ ](?:als[ ])?(?:oder[ ])?gleich | gleich[ ]oder[ ](?:größer|höher|mehr)[ ]als | >= | ≥ | => | ≧""",
    "<=": r"""at[ ](?:the[ ])?most | up[ ]to(?:[ ]and[ ]including)? | (?:a[ ])?maximum(?:[ ]of)? | max\. | capped[ ]at
        | (?:less|lower|smaller)[ ](?:than[ ])?or[ ]equal[ ]to | at[ ]or[ ]below | at[ ]the[ ]latest
        | equal[ ]to[ ]or[ ](?:(?:less|lower|smaller)[ ]than|below) | höchstens | maximal | längstens
        | bis(?:[ ]zu[mr]?)?(?:[ ](?:einschließlich|einschl\.|inkl\.))?
        | kleiner[ ](?:als[ ])?(?:oder[ ])?gleich | gleich[ ]oder[ ](?:kleiner|niedriger|weniger)[ ]als | <= | ≤ | =< | ≦""",
    ">": r"""(?:more|greater|higher|larger|longer)[ ]than | exceed(?:s|ing)? | in[ ]excess[ ]of | above | over
        | (?:mehr|größer|höher|länger)[ ]als | größer | über | oberhalb | >""",
    "<": r"""(?:less|fewer|lower|smaller|shorter)[ ]than | below | under | falls?[ ](?:below|short[ ]of)
        | up[ ]to,?[ ](?:but[ ])?(?:not[ ]including|excluding) | (?:weniger|kleiner|geringer|niedriger|kürzer)[ ]als
        | kleiner | unter | unterhalb | bis[ ](?:zu[ ])?(?:ausschließlich|unter) | <""",
}
_TRAILING = {
    ">=": r"""(?:or|and)[ ](?:more|above|over|higher|greater|longer) | at[ ]least | at[ ]the[ ]minimum
        | (?:oder|und)[ ](?:mehr|höher|darüber|größer|länger) | erreich(?:t|en)[ ]oder[ ]über(?:schreite|steig)[ent]+
        | nicht[ ]unterschreite[nt]""",
    "<=": r"""(?:or|and)[ ](?:less|below|under|lower|fewer|shorter) | at[ ](?:the[ ])?most | at[ ]the[ ]maximum
        | (?:oder|und)[ ](?:weniger|niedriger|darunter|kleiner|kürzer) | nicht[ ]über(?:schreite|steig)[ent]+""",
    ">": r"über(?:schreite|steig)[ent]+",
    "<": r"unterschreite[nt]",
}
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
    (?: ,?[ ] (?:by|of|to|the|last|however|um|von|jedoch|aber|das|de[mns]|(?:an?|the)[ ](?:amount|value)[ ]of
               |(?:einem|einen|dem|den)[ ](?:betrag|wert)[ ]von) ){{0,3}}       # at least by, mehr als das
    [,:]? [ ]? $
    """,
    _FLAGS,
)
_AFTER = re.compile(
    rf"[ ] {_alternatives(_TRAILING)} (?![^\W\d_]) (?P<rest>[ ](?:than|als)\b|[ ]\d)?", _FLAGS
)
_ANYWHERE = re.compile(rf"(?<![^\W\d_]) (?:{'|'.join([*_LEADING.values(), *_TRAILING.values()])})", _FLAGS)
_MERE_PREPOSITION = re.compile(r"(?:über|unter|over|under|ab) $", re.IGNORECASE)


def _sign(match: re.Match[str]) -> str:
    return next(sign for sign, group in _GROUPS.items() if match[group])


def comparator_before(text: str, position: int, earliest: int = 0) -> str | None:
    """Of "at least more than", the words next to the figure count."""
    match = _BEFORE.search(text, max(earliest, position - 56), position)
    if not match:
        return None
    sign = _sign(match)
    return NEGATED[sign] if match["negation"] and len(sign) == 1 else sign


def comparator_after(text: str, position: int) -> str | None:
    """In "5 % or more than EUR 10", "or more" belongs to the next figure."""
    match = _AFTER.match(text, position)
    return _sign(match) if match and not match["rest"] else None


def is_mere_preposition(text: str, position: int) -> bool:
    """Before a plain count in words, "über" is seldom "more than"."""
    return bool(_MERE_PREPOSITION.search(text, max(0, position - 7), position))


def has_comparator(text: str) -> bool:
    return bool(_ANYWHERE.search(text))
