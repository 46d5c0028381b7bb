"""Plain words that do not say what a figure is, and words that mean the same."""

FUNCTION_WORDS = """
    the a and or of to is are be been shall will must may can for with on at by as from per each every any
    this that these those it its their such which amount amounts equal equals cost costs charged levied
    payable due pay pays has have applies apply set pursuant according under following follows also least most
    more less fewer than
"""
CONJUNCTIONS = "and or but"
# A search does not need them: "fee for bonds" finds "Bonds: Fee". No word that limits or negates is one.
FILLERS = "the of for on is are"
# A pattern for the ending of "fees", "taxes" and "penalties". What is left must be long enough to mean
# something.
PLURAL_ENDING = r"(?<=\w{3})(?:ies|(?<=[xsh])es|(?<!s)s)"
# These are synonyms also where they end a longer word.
COMPOUND_HEADS = ""
# Words that name the same thing, each under the one that stands for it.
SYNONYMS = {
    "fee": "charge charges",
    "member": "participant participants",
    "begins": "start starts commence commences",
    "ends": "close closes",
    "max": "maximum",
    "min": "minimum",
    "eur": "euro euros",
}
