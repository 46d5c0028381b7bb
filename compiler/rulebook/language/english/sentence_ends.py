"""The words that show whether a full stop ends a sentence.

The first six entries are words with spaces between them.

The grammar is in `language/structure/sentences.py`.
"""

LEADING = """no nos nr para paras par art arts sec sect subsec subpara lit cf e.g i.e mr mrs ms dr prof vs
    approx incl excl resp"""
TRAILING = """etc seq seqq ff ltd inc co corp mil mio min max jan feb mar apr jun jul aug sep sept oct nov
    dec pp vol st"""
OPENERS = """The This That These Those A An It If In For With Where When Any All Each Such Upon On At As
    To By No Paragraph Section Clause Sentence Unless There They Otherwise Notwithstanding §"""
BEFORE_ORDINALS = ""
BEFORE_NUMBERS = ""
COUNTED = ""
REPEALED = ""
SHORTENED = ""
INFLECTED = ""
# these open a sentence, but have a capital inside one too
CITING = ("A", "Paragraph", "Section", "Clause", "Sentence", "No")
SPACED_ABBREVIATION = ""
