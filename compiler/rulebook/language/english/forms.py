"""The stock phrases by which a sentence shows that it amends a text."""

# What may stand before the place that such a sentence opens with.
BEFORE_PLACE = "After|Before|The|At the end of|Delete|Repeal|Amend"
# The start of a sentence that names the words to be changed.
OPENS_WITH_WORDS = (
    "(?:(?:After|Before) )?The (?:words?|figures?|amount|number|phrase|sentence|reference)",
    "Replace|Delete|Insert|Add|Strike|Substitute",
)
ORDERS_REPEAL = "Delete|Repeal"  # an imperative before a provision
IMPERATIVE = "Replace|Delete|Insert|Strike|Substitute"  # it opens a command that quotes words
BEFORE_QUOTATION = "the"  # it opens the phrase between the two
# It replaces, deletes or inserts quoted words.
CHANGES_WORDS = (
    r'[“”"][^“”":;]{0,60} (?:is|are|be) (?:replaced|deleted|inserted|added|substituted|struck)\b',
    r"\b(?:is|are|be) amended by\b",
    r', (?:replace|delete|insert|strike|for) (?:\w+ ){0,3}[“"]',
)
# It leads into a provision's new text.
CHANGES_PROVISION = (
    r"\b(?:(?:is|are|be) (?:hereby )?(?:amended|replaced|restated|inserted|added)"
    r"|shall (?:now )?read)\b.{0,40}\b(?:follows|following):"
)
REPEALS = r"(?:is|are|be) (?:hereby )?(?:repealed|deleted)(?: in \w+ entirety)?"  # at the end of the sentence
# A rule that applies another with changes amends nothing.
MODIFIES = r"\b(?:appl(?:y|ies)|as if|deemed)\b"
