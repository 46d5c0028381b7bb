"""Words that hold a sentence together, and do not say what its figure is."""

import re

FUNCTION_WORDS = frozenset(
    """
    der die das den dem des ein eine einer eines einem einen und oder sowie bzw ist sind wird werden wurde
    hat haben beträgt betragen beläuft belaufen sich liegt liegen kostet kosten gilt gelten für von vom mit
    zu zum zur im in auf bei beim an am um je pro jede jeder jedes jeden jedem diese dieser dieses diesem
    diesen es sie er als aus durch nach gemäß höhe betrag erhoben fällt fallen zahlen entrichten muss müssen
    soll sollen kann können sein jeweils dabei auch folgende folgenden wie folgt mindestens wenigstens
    höchstens mehr weniger

    the a an and or of to is are be been shall will must may can for with on at by as in from per each every
    any this that these those it its their such which amount amounts equal equals cost costs charged levied
    payable due pay pays has have applies apply set pursuant according under following follows also least
    most more less fewer than
    """.split()  # noqa: SIM905
)
CONJUNCTIONS = frozenset({"und", "oder", "sowie", "bzw", "aber", "and", "or", "but"})
# A search does not need them: "fee for bonds" finds "Bonds: Fee". No word that limits or negates is one.
FILLERS = frozenset(
    "der die das den dem des ein eine für von bei im in ist the of for on is are".split()  # noqa: SIM905
)
# Fees, taxes, penalties, Gebühren, Entgelte. What is left must be long enough to mean something.
PLURAL_ENDING = re.compile(r"(?:(?<=\w{3})(?:ies|(?<=[xsh])es|(?<!s)s)|(?<=\w{5})en?)$")


COMPOUND_HEADS = ("entgelt", "entgelte", "entgelts")  # synonyms also where they end a longer word
# Words that name the same thing, each under the one that stands for it.
SYNONYMS = {
    "fee": "charge charges",
    "gebühr": " ".join(COMPOUND_HEADS),
    "member": "participant participants",
    "begins": "start starts commence commences",
    "ends": "close closes",
    "max": "maximum maximal maximale maximaler maximales",
    "min": "minimum minimal minimale minimaler minimales",
    "eur": "euro euros",
}
