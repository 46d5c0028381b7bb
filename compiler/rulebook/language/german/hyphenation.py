"""The words that tell whether a hyphen at the end of a line stays. Each entry is a list of words."""

# The hyphen before one of these stands for the rest of a compound, which is left out.
AFTER_OPEN_HYPHEN = "und oder bzw sowie bis als"
AFTER_OPEN_HYPHEN_IN_PDF = "bzw. beziehungsweise und/oder u. noch wie"
HYPHENATED_PREFIXES = ""
# A line that starts with one of these continues a word.
SUFFIXES = ""
# They tell the language of a text, and so whether it hyphenates as German does.
COMMON_WORDS = "der die das und für"
