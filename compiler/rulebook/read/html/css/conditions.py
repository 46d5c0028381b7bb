"""Tells whether @media and @supports hold on a desktop screen. None means that we cannot tell."""

import operator
import re
from collections.abc import Callable, Iterable

from rulebook.model.patterns import lazy_regex
from rulebook.read.html.css.properties import canonical_property, is_valid
from rulebook.read.html.css.values import SCREEN_HEIGHT, SCREEN_WIDTH, Ruler, parse_number, split_css

Answer = bool | None

_LENGTHS = {"width": SCREEN_WIDTH, "height": SCREEN_HEIGHT}
_NUMBERS = {"aspect-ratio": SCREEN_WIDTH / SCREEN_HEIGHT, "pixel-ratio": 1, "resolution": 1}
_NUMBERS |= {"color": 8, "monochrome": 0, "grid": 0, "transform-3d": 1}
_WORDS = {
    **dict.fromkeys(("hover", "any-hover"), "hover"),
    **dict.fromkeys(("pointer", "any-pointer"), "fine"),
    **dict.fromkeys(("forced-colors", "inverted-colors"), "none"),
    **dict.fromkeys(
        ("prefers-contrast", "prefers-reduced-motion", "prefers-reduced-transparency"), "no-preference"
    ),
    "color-gamut": "srgb",
    "display-mode": "browser",
    "orientation": "landscape",
    "prefers-color-scheme": "light",
    "scripting": "enabled",
    "update": "fast",
}
_COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
}
_COMPARISON = lazy_regex(r"([<>]=?|=)")
_FEATURE = lazy_regex(r"(?:-webkit-)?(?P<bound>min-|max-)?(?:device-)?(?P<name>.*)", re.DOTALL)  # min-width
_OTHER_BROWSER = lazy_regex(r"-(?:moz|ms|o|apple)-|-webkit-(?:touch-callout|hyphens)|\\|\ufffd|\t")
_CONNECTIVE = lazy_regex(r"(?<=\))(?=and\b|or\b)|(?<=\band)(?=\()|(?<=\bnot)(?=\()|(?<=\bor)(?=\()")
_COMMON = ("aspect-ratio", "backdrop-filter", "container-type", "grid-area", "object-fit", "selector")


def media_holds(queries: str) -> Answer:
    answers = [_test_condition(query, _test_media_feature) for query in split_css(queries.lower(), ",")]
    return _any_holds(answers) if answers else True


def is_supported(condition: str) -> Answer:
    return _test_condition(condition.lower(), _test_declaration)


def _any_holds(answers: Iterable[Answer]) -> Answer:
    found = set(answers)
    return True if True in found else None if None in found else False


def _negate(answer: Answer) -> Answer:
    return None if answer is None else not answer


def _test_condition(text: str, leaf: Callable[[str], Answer]) -> Answer:
    words = [word for word in split_css(_CONNECTIVE.sub(" ", text)) if word != "only"]
    if words[:1] == ["not"]:
        return _negate(_test_condition(" ".join(words[1:]), leaf))
    answers = [_test_term(word, leaf) for word in words if word not in ("and", "or")]
    return _any_holds(answers) if "or" in words else _negate(_any_holds(map(_negate, answers)))


def _test_term(word: str, leaf: Callable[[str], Answer]) -> Answer:
    if not word.startswith("("):
        return leaf(word) if "(" in word else word in ("all", "screen")
    inner = word[1:-1].strip()
    if inner.startswith(("(", "not ", "not(")):
        return _test_condition(inner, leaf)
    return False if _OTHER_BROWSER.search(inner) else leaf(inner)


def _test_declaration(text: str) -> Answer:
    name, _, value = (part.strip() for part in text.replace("selector(", "selector:").partition(":"))
    if name.startswith("--") or name.removeprefix("-webkit-") in _COMMON:
        return True
    return True if canonical_property(name) and is_valid(name, value) else None


def _test_media_feature(text: str) -> Answer:
    if _COMPARISON.search(text):
        return _test_range([part.strip() for part in _COMPARISON.split(text)])
    written, _, value = (part.strip() for part in text.partition(":"))
    if written in _WORDS:
        return _WORDS[written] == value if value else _WORDS[written] not in ("none", "no-preference")
    feature = _FEATURE.fullmatch(written)
    assert feature
    sign = {"min-": ">=", "max-": "<="}.get(feature["bound"], "=" if value else ">")
    return _test_range([feature["name"], sign, value or "0"])


def _test_range(parts: list[str]) -> Answer:
    """Test a comparison such as ["400px", "<", "width", "<=", "900px"]."""
    name = next((part for part in parts[::2] if part in _LENGTHS or part in _NUMBERS), None)
    if name is None:
        return None
    amounts = [
        (_LENGTHS | _NUMBERS)[name] if part == name else _parse_amount(part, name) for part in parts[::2]
    ]
    known = [amount for amount in amounts if amount is not None]
    if len(known) < len(amounts):
        return None
    return all(_COMPARISONS[sign](*known[at : at + 2]) for at, sign in enumerate(parts[1::2]))


def _parse_amount(written: str, name: str) -> float | None:
    if name in _LENGTHS:
        return Ruler().to_points(written)
    return parse_number(written.replace("dpi", " / 96").removesuffix("dppx").removesuffix("x"))
