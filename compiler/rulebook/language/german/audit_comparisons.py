"""The audit's cues for a negated comparison. `audit_figures.py` says what a cue is."""

COMPARISON = (
    r"(?:mehr|weniger|[a-zäöüß]{3,}er)(?: \w+)? als",
    r"(?:über|unter)(?:schr[ei]|steig|stieg)\w+|oberhalb|unterhalb",
)
THAN = " als"  # plain endings of those comparisons that stand before their figure
DENIAL = "untersagt|verboten|unzulässig"  # these forbid with no word of negation
# These deny nothing that a figure measures.
NO_DENIAL = r"\bnicht nur\b"
COMPARATIVE = "mehr|weniger|länger"
# "Für Orders von weniger als 5 wird kein Entgelt erhoben": the comparison describes a noun, and nothing is
# forbidden.
FOR_THINGS = "bei|für|mit"
# With one of these, something is forbidden all the same.
FORBIDDING = r"d[aü]rf\w*|soll\w*|k[aö]nn\w*|\w*zulässig|untersagt|verboten"
INCLUSIVE = "mindestens|wenigstens|höchstens"
EQUAL = r"erreich\w+|gleich"
OR = "oder|noch"
# A strict comparator for one of these, or for those two together, shows that the negation was read.
OR_EQUAL = "oder (?:gleich|mehr|weniger)"
DURING = "innerhalb(?: von)?|binnen|während|an|für"  # before a period, which then compares nothing
ALTERNATIVE = "oder|noch"  # after this, a negation reaches on to a further comparison
NOT = "nicht"
LATER = "später"
THE = ""
# Before a period that is counted backwards, these make it a least one.
DEADLINE = "bis(?: zum)?|spätestens(?: am| zum)?"
BACKWARDS = "vor|vorher"  # after such a period
OR_CLAUSE = "oder"
CLAUSE_START = "der|die|das|ist|hat"  # after that, these start a clause
# A negation before one of these is about another clause.
OPENS_CLAUSE = (
    r"\b(?:wenn|sofern|soweit|falls|sobald|dass|aber|sondern|jedoch|und|weil|wer)\b",
    r", (?:\w+ )?(?:de[rmn]|die|das|deren|dessen|denen|welche\w*)\b",
    r", (?=(?:so|dann|ist|sind|beträgt|wird|werden|kann|muss|gilt|hat)\b)",
)
# A clause within a clause: "Ein Mitglied, das nicht zugelassen ist, darf".
INNER_CLAUSE = ", (?:wenn|sofern|die|der|das) [^,]{1,120},"
