"""The little that layout must know of German and English: how labels look, and where no sentence ends."""

import re

from rulebook.model.marked import ANY_DELETION, ANY_INSERTION, MarkedText

DANGLING_WORDS = frozenset(
    """
    a an the of to in into on at by for from with within without under and or nor than as per that which
    whose if is are be been shall may must not its their such any each between pursuant according least
    der die das den dem des eine einer eines einem einen und oder sowie bzw. von vom zu zum zur im am
    für gemäß bei beim durch über unter zwischen gegen ohne um als dass wenn sofern soweit je pro bis
    mit nach auf aus vor ein deren dessen mindestens höchstens wenigstens beträgt betragen
    """.split()  # noqa: SIM905
)
# A number after one of these belongs to it, and is no label.
CITING_WORDS = frozenset(
    """
    § §§ paragraph paragraphs para. clause clauses sentence number numbers no. nos. section article item
    absatz absätze absätzen abs. satz sätze nummer nummern nr. ziffer ziff. artikel art. lit. buchstabe
    vgl. i.v.m. gem.
    """.split()  # noqa: SIM905
)
CURRENCIES = frozenset(("eur", "euro", "usd", "chf", "gbp", "€", "$", "£"))
_MONTHS = (
    "Januar|January|Februar|February|März|March|April|Mai|May|Juni|June|Juli|July|August|September|"
    "Oktober|October|November|Dezember|December"
)
_UNITS = r"EUR|Euro|USD|CHF|GBP|Cent|Prozent\w*|Mio|Mrd|Million\w*|Milliard\w*|Uhr|Stück|Basispunkt\w*"
_CITING = (
    r"Paragraphs?|Para|Clauses?|Sentences?|Numbers?|Nos?|Sub-?[Ss]ection|Abs|Absatz|Absätze|Satz|Sätze|Nr|"
    r"Nummern?|Ziffer|[A-ZÄÖÜ]\w*[a-z]G|[A-Z]{1,2}GB|Börs[eO]\w{0,1}"
)
_DIVISIONS = (
    "Artikel|Article|Abschnitt|Unterabschnitt|Teilabschnitt|Teil|Kapitel|Titel|Section|Sub-?section|Part|"
    "Chapter|Anhang|Anlage|Annex|Appendix|Attachment|Schedule"
)

ITEM_LABEL = re.compile(
    rf"""(?:
      (?:\((?:\d{{1,4}}[a-z]{{0,2}}|[a-z]{{1,2}}|[ivx]{{1,5}})\)){{1,2}}      # (2), (2a), (b), (2)(3)
    | \d{{1,3}}[a-z]?(?:\)|\.(?!\s+(?:{_MONTHS})\b))                        # 1.  but not 1. Mai
    | (?:(?P<letter>[a-z])(?P=letter){{0,2}}|[ivx]{{1,5}})\)                # a), aa), iv)
    | [a-z]\.(?!\s+\w\.) | [IVX]{{1,6}}\. | [A-H]\.(?=\s+[A-ZÄÖÜ]\w|$)      # a.  III.  but not z. B.
    )(?=\s|$|(?<=\))[A-ZÄÖÜ])""",
    re.VERBOSE,
)
DECIMAL_LABEL = re.compile(
    rf"""[1-9]\d?(?:\.(?:[1-9]\d?|0(?=\.))){{1,6}}\.?                       # 2.1.3, but not 2.50 EUR
    (?=\s*$|\s+(?!(?:{_UNITS})\b)[A-ZÄÖÜ\[(„"“])""",
    re.VERBOSE,
)
HEADING_LABEL = re.compile(
    rf"""(?:
      §§?\s*\d{{1,4}}(?:\s?[a-z]\b)?(?:\s(?:bis|to|und|and|[-–])\s\d{{1,4}}[a-z]?)?   # § 17 b
    | (?i:{_DIVISIONS})\s+(?:\d{{1,3}}[a-z]?|[IVX]{{1,6}}|[A-Z])\b(?!\.\d)            # Artikel 2
    | (?:Anhang|Anlage|Annex|Appendix)\s+(?:zu|to)\s+§\s*\d{{1,4}}(?:\s?[a-z]\b)?     # Appendix to § 4
    | (?:[A-Z][a-zäöü]+ter|First|Second|Third|[A-Z][a-z]+th)\s+(?:{_DIVISIONS})\b     # Erster Teil
    )[.:]?(?=\s*$|\s+(?:[-–—]\s+)?(?!(?:{_CITING})\b)(?:[A-ZÄÖÜ\[„"“]|\([A-Za-z]{{3}}))""",
    re.VERBOSE,
)
BULLET = re.compile(r"[-*+•·▪◦–—](?=\s)")
OMISSION = re.compile(r"[\[(]\s*(?:\.\s?\.\s?\.|…)\s*[\])]|\.\.\.|…")
_WORD = re.compile(r"[^\W\d]{2,}")
_SPLIT_DATE = re.compile(rf"\b\d\d?\.\n(?:{_MONTHS})\b")
_SENTENCE_END = re.compile(r"""[.:;!?…][\])"'“”’»«*]*$""")


def sides(text: MarkedText) -> list[str]:
    """The start of a text, as printed and on each side: a marked label is a label on one of them."""
    start = text.slice(0, 80)
    if not start.has(ANY_DELETION | ANY_INSERTION):
        return [start.text]
    return [start.text, *(start.without(flags).text.strip() for flags in (ANY_DELETION, ANY_INSERTION))]


def label_of(text: MarkedText, *patterns: re.Pattern[str]) -> str:
    """The label that starts the text, of the kinds given or of any kind; else the empty string."""
    for side in sides(text):
        for pattern in patterns or (ITEM_LABEL, DECIMAL_LABEL, HEADING_LABEL):
            if label := pattern.match(side):
                return label[0]
    return ""


def is_label(text: MarkedText) -> bool:
    """Whether the text is a label or a bullet and nothing more."""
    return 0 < len(text) < 40 and any(
        pattern.fullmatch(side) or (len(side) == 1 and BULLET.match(side + " "))
        for side in sides(text)
        for pattern in (ITEM_LABEL, DECIMAL_LABEL, HEADING_LABEL)
    )


def has_words(text: MarkedText) -> bool:
    """Whether it is more than a figure with its unit."""
    return any(word.lower() not in CURRENCIES for word in _WORD.findall(text.text[:200]))


def last_word(text: str) -> str:
    return text[-40:].rpartition(" ")[2]


def takes_number(text: str) -> bool:
    word = last_word(text).lower()
    return word in CITING_WORDS or word in CURRENCIES


def dangles(text: str) -> bool:
    """Whether the last word calls for more, as in "to the" or "gemäß Abs."."""
    word = last_word(text)
    return word in DANGLING_WORDS or word in ("§", "§§", "Abs.", "Nr.", "Art.", "vgl.", "i.V.m.", "gem.")


def splits_date(before: str, after: str) -> bool:
    """Whether the break between two texts lies inside a date such as "1. Mai"."""
    return bool(_SPLIT_DATE.search(f"{before[-4:]}\n{after[:12]}"))


def ends_sentence(text: str) -> bool:
    return bool(_SENTENCE_END.search(text[-8:])) and not dangles(text)
