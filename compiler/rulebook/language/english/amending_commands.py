"""The small words inside an amending command, between its places and quotations. Entries are patterns."""

IN = ("in",)  # plain words

# Places.
NARROWING_IN = ("in",)  # plain words, as in "§ 4, in Absatz 2"
ORDINAL_ENDING = ""  # after an ordinal in words
FIGURE_ENDING = "st|nd|rd|th"  # after an ordinal in figures
AFTER_A = "new|comma|full|semi"  # makes the "a" of "paragraph 2 a new" no part of the label
PLURAL_UNIT = "(?:section|paragraph|article|number)s$"
SUBUNIT = "paragraph"  # ends the heading after a section's label
BELONGS_TO = "to"  # between an appendix and its section
SECTION = "Section"
UNIT_NAMES: dict[str, str] = {}  # The parser sets these before bare labels of either language.
PARAGRAPH_LABEL = r"the\ paragraph\ (?:number|designation)"

# Columns, which are named by a heading after their unit, or by a noun before it.
NO_COLUMN_HEADING = ""
AFTER_COLUMN_HEADING = "the"
NO_COLUMN_NOUN = ""
COLUMN_IN_COMPOUND = ""
COLUMN_AS_WORD = "column"

# Quoted words, amounts and marks of punctuation.
INDEFINITE_ARTICLE = "an?"
OCCURRENCE_OF = r"(?:occurrence|instance)\ of\ (?:the\ )?"
BEFORE_QUOTED_WORDS = ""
OF = "of"
AMOUNT = "amount|figure|fee|value"
FINAL = "final"
ENSUING = ""
SUPPLEMENTED_BY = ()  # plain words, after which "Punkt" is an item and no full stop

# What is new.
NEW = ""
HOW_MANY = "an?|two|three"
FURTHER = "further|additional"

# What ends a list of places, or the name of an act.
BECOMES_TO = ""
VERB_AFTER_SUBJECT = "is|are|shall|will|becomes?|reads?"
BEFORE_ACT = "of|to|this|these"
VERB_AFTER_ACT = "is|are|shall|will"
OBJECT_AFTER_ACT = r"the\ (?:words?|figure|amount|following)"
