"""The small words inside an amending command, between its places and quotations. Entries are patterns."""

IN = ("in", "im")  # plain words

# Places.
NARROWING_IN = ("in",)  # plain words, as in "§ 4, in Absatz 2"
ORDINAL_ENDING = "e[nrms]?"  # after an ordinal in words
FIGURE_ENDING = r"\."  # after an ordinal in figures
AFTER_A = ""  # makes the "a" of "paragraph 2 a new" no part of the label
PLURAL_UNIT = "ätzen?$|Nummern|Ziffern|Nrn"
SUBUNIT = "Abs|Absatz|Satz|Nr|Nummer|Ziffer"  # ends the heading after a section's label
BELONGS_TO = "zu"  # between an appendix and its section
SECTION = ""
# The parser sets these before bare labels of either language.
UNIT_NAMES: dict[str, str] = {
    "SECTION": "§",
    "PARAGRAPH": "Absatz",
    "NUMBER": "Nummer",
    "LETTER": "Buchstabe",
}
PARAGRAPH_LABEL = r"die\ Absatzbezeichnung"

# Columns, which are named by a heading after their unit, or by a noun before it.
NO_COLUMN_HEADING = "Zeile|Num|Nr|Satz|Buchst|Abs"
AFTER_COLUMN_HEADING = "die|das|der|nach|vor|jeweils|wie"
NO_COLUMN_NOUN = "Tabellen"
COLUMN_IN_COMPOUND = "spalte"
COLUMN_AS_WORD = ""

# Quoted words, amounts and marks of punctuation.
INDEFINITE_ARTICLE = "eine?[nmr]?"
OCCURRENCE_OF = ""
BEFORE_QUOTED_WORDS = "(?:bisherige|neue|folgende)[nrs]?"
OF = "von"
AMOUNT = "Betrag|Zahl|Gebühr|Entgelt|Wert"
FINAL = "abschließende[nr]?"
ENSUING = "(?:nachfolg|anschließ)ende[nr]?"
SUPPLEMENTED_BY = ("um ",)  # plain words, after which "Punkt" is an item and no full stop

# What is new.
NEW = "neue[nrs]?"
HOW_MANY = "eine?[nr]?|zwei|drei"
FURTHER = "weitere[nrs]?"

# What ends a list of places, or the name of an act.
BECOMES_TO = "zu[mr]?"
VERB_AFTER_SUBJECT = ""
BEFORE_ACT = "zu[rm]?|dieser"
VERB_AFTER_ACT = "wird|werden|erhält|erhalten|entfällt|entfallen|lautet"
OBJECT_AFTER_ACT = ""
