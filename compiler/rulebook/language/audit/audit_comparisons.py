"""The cues by which the audit sees a comparison that a negation may turn round."""

from rulebook.language.audit.audit_words import NEGATION
from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("audit_comparisons", first="en", parts={"NEGATION": NEGATION})

COMPARISON = _WORDS.caseless("<COMPARISON>")
THAN: tuple[str, ...] = _WORDS.listed("THAN")
DENIAL = _WORDS.caseless("<DENIAL>|<NEGATION>")
NO_DENIAL = _WORDS.caseless("<NO_DENIAL>")
FOR_THINGS = _WORDS.caseless(r"\b<FOR_THINGS> (?!<COMPARATIVE>\b)\w+ ")
FORBIDDING = _WORDS.caseless(r"\b<FORBIDDING>\b")
INCLUSIVE = _WORDS.caseless("<INCLUSIVE>")
OR_EQUAL = _WORDS.caseless("<OR_EQUAL>|<EQUAL> <OR>")
DURING = _WORDS.caseless(r"\b<DURING>")
ALTERNATIVE = _WORDS.caseless(r"\b<ALTERNATIVE>\b")
DEADLINE = _WORDS.caseless(r"\b(?:<DEADLINE>|<NOT> <LATER> \w+(?: <THE>)?)")
BACKWARDS = _WORDS.caseless(r"<BACKWARDS>\b")
OPENS_CLAUSE = _WORDS.caseless(r"<OPENS_CLAUSE>|\b<OR_CLAUSE> (?=<CLAUSE_START>\b)|;")
INNER_CLAUSE = _WORDS.caseless("<INNER_CLAUSE>")
