"""The words of references to laws, of addresses and of labels, whose numbers are no figures.

The grammar is in `language/figures/non_figures.py`.
"""

AFTER_DAY = "bis|und"  # between a day and its month, or a further day
GAZETTE = "BGBl|GVBl|ABl|BAnz"
STATUTE_BOOK = ""
PART_OF_STATUTE_BOOK = ""
AFTER_ORDINAL = r"stock|etage|obergeschoss|auflage|änderung\w*"  # these make the ordinal a label
FIXED_NAMES = ""
STATE = ""
COMMENTARY = ""
PAGE_OF_PAGES = r"Seite \d+ von \d+"
PLACE_BEFORE_POSTCODE = ""
NUMBERED_ACT = ""
ACT_OF_YEAR = ""
PUBLIC_LAW = ""
NUMBER = "nr|nummer"
BEFORE_TELEPHONE = "unter"
BEFORE_POSTCODE = "in"
IN_TOWN_NAME = "am |an der "  # "Frankfurt am Main"
INCLUSIVE = ""
NUMBER_ABBREVIATION = "N[or]s?"
BEFORE_YEAR = "(?:kalender|geschäfts)?jahr(?:e[ns]?|s|gang)?|quartal"
UNTIL_HOUR = r"(?:bis|[-–]) ?[\d.:]+ Uhr"  # "9.30 bis 17 Uhr" cites nothing
STATES_VALUE = "ist|beträgt|als|um"
JOINS_LABELS = r"und|oder|bis|sowie|bzw\."
PLURAL = "[A-ZÄÖÜ][a-zäöüß]+(?:e|en|er|n|s)"  # a word that a number counts
BEFORE_FIRST = "[Dd]e[mnrs]|[Dd]ie|[Dd]as|ihre[mnrs]?|seine[mnrs]?|am|zum|vom|im"  # "am 1. Handelstag"
INDEX = (" index",)
PLURAL_ENDING = "en|rn"  # of a label's word, which then opens a longer list
# after these, the word of a label is a plain noun
DISTRIBUTIVES = ("je", "pro", "jede", "jedem", "jeden", "jeder", "jedes", "diese", "weitere")
