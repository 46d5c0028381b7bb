"""Tells what a sentence of a letter is about: the changes to a book, or a side matter such as a webinar."""

import re
from collections.abc import Iterator

from rulebook.language.vocabulary import phrase

_WORD = {"before": r"\b", "after": r"\b"}

THE_CHANGES = phrase(
    r"\w*änderung\w*|Anpassung\w*|Ergänzung\w*|\w*Regelung\w*|Inkrafttreten\w*|Beschl[uü]ss\w*|Anh[aä]ng\w*",
    r"amendments?|changes?|adjustments?|modifications?|decisions?|attachments?|entry into force",
    r"effective date|(?:new|amended|updated) (?:rules|provisions|version|sections)",
    **_WORD,
)
THEIR_START = phrase(
    r"Einführung|Umsetzung|Produktions\w+|\w*termin|Maßnahme|Befristung|Erhöhung|Senkung",
    r"introduction|implementation|go-live|production|(?:start|launch|activation|new) date",
    r"measure|increase|reduction",
    **_WORD,
)
FEES = phrase(
    r"\w*(?:entgelt|gebühr|rabatt|erstattung|preisverzeichnis)\w*",
    r"fees?|rebates?|discounts?|refunds?|price list",
    **_WORD,
)
# "The changes" or the circular itself, and not "the fee changes".
ALL_OF_IT = phrase(
    r"(?:^|\b(?:die|alle|der|diese|sämtliche|\w+(?:te|ten|nen)) )(?:Änderung|Anpassung)(?:en)?\b",
    r"(?:^|\b(?:the|all|these|this|announced|planned) )(?:amendments?|changes?|adjustments?)\b",
    r"(?:^|\b(?:das|unser|die|ersetzt|widerruft) )(?:[\w-]+[ -])?(?:Rundschreiben|Bekanntmachung)\b"
    r"(?= \d| N| vom)",
    r"(?:^|\b(?:replaces|supersedes|withdraws?|revokes?|cancels?|disregard)(?: its| our| the)? )"
    r"(?:(?!in |with |by )\w+ ){0,2}(?:circular|announcement|notice)\b(?= \d| N| of| dated)(?: of| dated)?",
)
NARROWS = phrase(
    r"der|des|an|am|zu[rm]?|bei|beim|von",
    r"to|of|in|on(?! \d)",
    before=r"^ ",
    after=r" (?P<what>(?:\S+ ?){1,3})",
)
# These narrow what is said wherever they stand: "For Swiss shares, the changes are postponed."
ONLY_FOR = phrase(
    r"für|hinsichtlich|bezüglich|betreffend|außer(?! Kraft)|Ausnahme (?:von|de[rs])",
    r"for|regarding|concerning|relating to|in respect of|except|exception of",
    before=r"\b",
    after=r" (?P<what>(?:[^\s,.;:]+ ?){1,3})",
)
THE_REST = phrase(
    r"(?:alle|die) (?:übrigen|anderen|weiteren|restlichen|sonstigen)|im Übrigen",
    r"(?:all|the) (?:other|remaining|further)|the rest|otherwise",
    **_WORD,
)
_REASON = phrase(
    r"aus [\w -]{1,40}?Gründen|auf (?:\w+ )?(?:Wunsch|Bitten?) (?:\w+ ){0,2}?(?-i:[A-ZÄÖÜ])[\w-]+",
    r"(?:aufgrund|wegen|infolge|nach Rücksprache mit) (?:\w+ ){0,3}?(?-i:[A-ZÄÖÜ])[\w-]+",
    r"for [\w -]{1,40}? reasons|at the request of(?: the| our| several)?(?: market| trading)? \w+",
    r"^(?:due to|owing to|because of|following|after|in view of|in (?:the )?light of|in order to|to give"
    r"|to allow)\b[^,]{1,160},",
    r"(?:due to|owing to|because of|in order to|to give|to allow) [^,.]{1,160}(?=\.?$)",
    before=r"\b",
)
# What follows one of these is not what its sentence is about: "the webinar on the changes".
_GOVERNS = phrase(
    r"(?P<head>[\w-]+) (?:zu[rm]?|über|für|mit|von|des|der|on|of|for|to|about|with|regarding|concerning)",
    after=r"(?: (?:the|these|this|all|de[nmrs]|die|das))?(?: (?!and |und )[\w-]+)?? $",
)
CLAUSE_BREAK = phrase(r"[;:]|\b(?:und|sowie|aber|weil|da|sodass)\b", r"\b(?:and|but|because|as|so|while)\b")

_LIQUIDITY = r"(?:liquidity[- ]provi\w+|LP|market[- ]mak\w+|revenue[- ]sharing|Liquiditätsanbieter\w*)"
_PROGRAMME = r"\w*(?:schemes?|program\w*|incentives?)"
PROGRAMME = phrase(
    rf"{_LIQUIDITY}[- ](?:\w+ )?{_PROGRAMME}|{_PROGRAMME} (?:for|für) {_LIQUIDITY}",
    r"Product[- ]Specific Supplements?|produktspezifische\w? (?:Anhang|Ergänzung|Zusatz)\w*|PSS",
    **_WORD,
)
OF_A_PROGRAMME = phrase(r"liquidit|maker|making|program|scheme|supplement|incentiv|anreiz")
_SIDE_MATTER = phrase(
    PROGRAMME.pattern,
    # Events
    r"\w*veranstaltung|Schulung\w*|Simulation\w*|\w{4,}(?<!la|ea|or|as)tests?|(?<=Der )Test|handelsfrei",
    r"webinars?|workshops?|trainings?|(?:connection|readiness|failover|recovery) tests?",
    r"^(?:The )?test(?:s|ing)?|(?:exchange|market) (?:is|will be|remains) closed",
    # What the reader is to do, and what helps with it
    r"\w*frist|\w*formular\w*|Quotierungs\w*pflicht\w*|offenen? (?:Orders|Aufträge)|Referenzdaten\w*",
    r"Rechnung(?:en)?|Dokumentation|Handb[uü]ch\w*|Telefonnummer",
    r"deadlines?|(?<!in )(?<!in the )forms?(?! of| part)|quot\w+ obligations?|(?:open|resting) orders",
    r"reference data|invoices?|documentation|(?<=[Tt]he )manuals?|hotline|telephone number",
    # The calendar of contracts
    r"Verfall(?:s?(?:termin|monat|tag)\w*)?|(?:erste|letzte)r? Handelstag",
    r"expiries|expiry months?|(?:contracts|series) (?:expiring|(?:that|which) expire)",
    r"(?:first|last) trading day|(?-i:[A-Z][a-z]{2,8})(?: \d{4})? contract(?= expir)",
    **_WORD,
)
# With one of these, a sentence goes on from its side matter to a rule.
_STATES_A_RULE = phrase(
    r"gilt|gelten|in Kraft|dass|bevor",
    r"appl(?:y|ies)|takes? effect|into force|(?<!so )that(?! expire| was| were| is| are)|before",
    **_WORD,
)
_ITS_OWN_PHRASE = phrase("zu[rm]?|über|mit", "on|about|with", before="^ ", after=r"(?: (?!\d)[\w-]+){1,3}")


def without_reasons(sentence: str) -> str:
    """Without "for technical reasons" and the like, which say why and not what."""
    return _REASON.sub(" ", sentence).strip(" ,")


def governing_word(sentence: str, position: int) -> str:
    """The word on which the noun at `position` depends. Empty where it stands by itself."""
    found = _GOVERNS.search(sentence, max(0, position - 80), position)
    return found["head"] if found else ""


def side_matter(sentence: str) -> tuple[str, str] | None:
    """The words for its side matter, and those outside that matter's phrase. None if it is about changes."""
    text = without_reasons(sentence)
    matter = _SIDE_MATTER.search(text)
    if not matter or any(_own_subjects(text, matter)):
        return None
    if _STATES_A_RULE.search(text) and not PROGRAMME.search(matter[0]):
        return None
    return matter[0], f"{text[: matter.start()]} {_ITS_OWN_PHRASE.sub('', text[matter.end() :])}"


def _own_subjects(text: str, matter: re.Match[str]) -> Iterator[str]:
    for pattern in (THE_CHANGES, THEIR_START, FEES):
        for found in pattern.finditer(text):
            is_before = found.end() <= matter.start()
            # "The introduction of the scheme" is the scheme's.
            if is_before and pattern is THEIR_START and governing_word(text, matter.start()) == found[0]:
                continue
            if is_before or (found.start() >= matter.end() and not governing_word(text, found.start())):
                yield found[0]
