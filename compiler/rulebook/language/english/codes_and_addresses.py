"""The words of references to laws, of addresses and of labels, whose numbers are no figures.

The grammar is in `language/figures/non_figures.py`.
"""

AFTER_DAY = "of|to|and"  # between a day and its month, or a further day
GAZETTE = "OJ"
STATUTE_BOOK = r"C\.?F\.?R\.?|U\.?S\.?C\.?(?:A\.)?|FR|Fed\. Reg\.|Stat\."
PART_OF_STATUTE_BOOK = "[Pp]arts?"
AFTER_ORDINAL = "floor|edition|amendment"  # these make the ordinal a label
FIXED_NAMES = r"(?<=Rule \[)\d{1,5}(?=\])|40[13]\([kb]\)|24/7\b|3rd(?=[ -]part)"
STATE = r"Illinois|New York|D\.C\."  # before a postcode
COMMENTARY = "Commentary|Interpretation|Policy|Policies|Material"
PAGE_OF_PAGES = r"Page \d+ of \d+"
PLACE_BEFORE_POSTCODE = "Mumbai|Delhi|Kolkata|Chennai|Singapore|NSW|VIC"
NUMBERED_ACT = r"(?:Act|No\.) \d{1,4} of"
ACT_OF_YEAR = "Act of"
PUBLIC_LAW = r"Pub\. ?L\.(?: No\.)?"
NUMBER = "no|number"
BEFORE_TELEPHONE = "on|at"
BEFORE_POSTCODE = "in"
IN_TOWN_NAME = ""
INCLUSIVE = "inclusive"
NUMBER_ABBREVIATION = "N[or]s?"
BEFORE_YEAR = "years?|quarter"
UNTIL_HOUR = ""
STATES_VALUE = "is|be|are|than|by|least|most"
JOINS_LABELS = "and|or|and/or|to|through"
PLURAL = "[a-z]+(?<![su])s"  # a word that a number counts
BEFORE_FIRST = ""
INDEX = (" index",)
PLURAL_ENDING = "[^s]s"  # of a label's word, which then opens a longer list
DISTRIBUTIVES = ("per", "each", "every")  # after these, the word of a label is a plain noun
