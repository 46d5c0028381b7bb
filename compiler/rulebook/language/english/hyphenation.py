"""The words that tell whether a hyphen at the end of a line stays. Each entry is a list of words."""

# The hyphen before one of these stands for the rest of a compound, which is left out.
AFTER_OPEN_HYPHEN = "and or to"
AFTER_OPEN_HYPHEN_IN_PDF = "and/or nor"
HYPHENATED_PREFIXES = "non self cross off ex intra multi well third half e"
# A line that starts with one of these continues a word.
SUFFIXES = "ing tion tions ment ments ed ly ty"
# They tell the language of a text, and so whether it hyphenates as German does.
COMMON_WORDS = "the of and shall for"
