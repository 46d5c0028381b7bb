"""The audit's cues for sentences that amend a text. `audit_figures.py` says what a cue is."""

# Amending sentences
# Before a label. Case matters in this and the next four entries.
PLACE = "Article|Sections?|Rules?|Annex|Appendix|[Pp]aragraph|Number"
BEFORE_PLACE = "After|The"
# The verb of an amendment.
VERB = (
    "(?:is|are|be) (?:hereby )?"
    "(?:replaced|deleted|inserted|added|substituted|repealed|struck|omitted|restated|amended)"
)
# A sentence that changes some words, for which `<QUOTED>` stands.
CHANGES_WORDS = r"<QUOTED>(?: \w+){0,6} (?:shall |will )?" + rf"{VERB}\b"
# The end of a sentence that opens with a place.
CHANGES_PLACE = (
    f"(?:{VERB}|reads?)(?: to read)? as follows:",
    r"(?:is|are|be) (?:repealed|deleted)(?: in \w+ entirety)?\.\]?$",
)
LEAD_IN = "as follows"  # the end of a sentence that leads into an excerpt
NOT_THE_TEXT = r"table of contents|\btitle\b"  # what is amended is no rule text
# Words that are added to these are no part of a text.
TO_A_RECORD = (
    r"(?:added to|deleted from|inserted in(?:to)?|by \S+ in) (?:the|an?|its) (?:[\w']+ )?(?:register|name"
    r"|records?|order book)\b"
)
OUT_OF_FORCE = r"\bceases?\b|\brepealed\b"
DATE_OF_A_LAW = r"\b(?:of|dated) \d\d?\.? \w+ \d{4}"
STANDS_FOR_TEXT = r"[(\[]?(?:unchanged|no changes?)\.?[)\]]?"  # it stands for text that stays
# A sentence with these may change a rule in passing.
CHANGING = (
    r"\b(?:rises?|falls?|raised|increased|reduced|lowered|reverts?|abolished|no longer|in future"
    r"|from now on)\b"
)

# Citations; case matters
# After a citation, these name another book.
OF_ANOTHER_BOOK = "of the "
OWN_BOOK = ""  # but not before this
SECTION = "Sections?"
ARTICLE = "Article"
APPENDIX = "Annex|Appendix"
