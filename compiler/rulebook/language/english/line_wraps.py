"""The words by which a reader tells a wrapped line from the start of a new paragraph."""

# Lists of words, separated by spaces.

# A line that ends with one of these words calls for more.
DANGLING_WORDS = """
    a an the of to in into on at by for from with within without under and or nor than as per that which
    whose if is are be been shall may must not its their such any each between pursuant according least
"""
# A number after one of these words belongs to it, and is no label.
CITING_WORDS = """
    paragraph paragraphs para. clause clauses sentence number numbers no. nos. section article item
"""
# The same for a PDF, where no paragraph ends with one of these words.
BEFORE_A_NUMBER = """
    paragraph paragraphs para. clause clauses sentence sentences number numbers no. nos. section sections
    subsection article articles item items point letter annex appendix the of to under with through see
"""
BEFORE_AN_ORDINAL = ""
BEFORE_A_DECIMAL_LABEL = "Number"
CONJUNCTIONS = "and or and/or"
# Their full stop ends no sentence.
ABBREVIATIONS = "e.g. i.e. cf."

# Patterns.

# After a label, one of these shows that the label is a citation and starts no heading.
CITATION_GOES_ON = "Paragraphs?|Para|Clauses?|Sentences?|Numbers?|Nos?|Sub-?[Ss]ection"
BETWEEN_CITED_NUMBERS = "to|through|and|or"
# The heading of an annex, where the grammar of labels does not know it.
ATTACHMENT = "Attachment|Schedule"
