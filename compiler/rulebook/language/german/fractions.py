"""The words in and around a fraction, and those that make "a third" or "2/3" something else.

The grammar is in `language/numbers/fractions.py`.
"""

DIGITS_SUFFIX = r"-?s?tel\b"  # "1/10tel"
OF_ONE_PER_CENT = ""
TICK_SUFFIX = ""
OF_A_POINT = ""
OF_ONE = "eine[sr]|von (?:eine[mr]|1)"  # between a fraction and its unit
OF_A_THING = "de[rs]|aller|eine[rs]|ihrer|seiner|von|vom"  # after a fraction, these make it a share
MAJORITY = "mehrheit"
OF_A_YEAR = ""
WHICH_PART = "je|pro"  # "je Viertel"
WHICH_PART_INFLECTED = "(?:erst|zweit|letzt|angefangen)e[nr]?"
PLURAL = "(?:tag|monat|jahr|kontrakt)en?|(?:woch|stund)en"  # the end of a unit
BEFORE_AN_HOUR = r"(?:vor|nach) (?:\d|\w+ Uhr)"
AFTER_HALF_AS_WORD = "j[aä]hr(?!ig)|e"  # after "ein halb", these make another word
STATES_VALUE = "von|ist|um|als|beträgt|mindestens|höchstens"
BEFORE_DATE_OR_LABEL = "am|seiten?|stufe"
CHANGES_BY = ""
COMPOUND_UNIT = "prozent|stunde|punkt|million|milliarde|mehrheit|cent"  # "Viertelstunde"
JOINS_WHOLE = "und| und |(?=ein(?:halb|viertel|drittel))"  # between a whole number and its fraction
ARTICLE = ""
ARTICLES = ()
SPACED_ARTICLES = ()
HALF_AS_NOUN = ("hälfte",)
HALF_AS_ADJECTIVE = ("halb",)
ONE = ("ein",)
HALF_ALONE = ()
NO_FRACTIONS = ()
BEFORE_WHOLE_THING = ()
ALSO_UNIT_OF_TIME = ()
FRACTIONS_BEFORE_UNIT = ()
ALSO_PERIOD = ()
PARTY = ()
