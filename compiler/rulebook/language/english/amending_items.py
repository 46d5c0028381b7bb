"""The words that tell an amending item from the text around it. Entries are patterns."""

# What a command opens with.
OPENING = "In|After|Before|To"
ANCHOR = "After|Before"
IN_OR_AFTER = "In|After"
SCOPE = "In|Amendments? (?:of|to)|Re"  # in a heading over commands too
FURTHER_PLACE = r"\ and|,\ i"  # after "table of contents"
LAST_AMENDED = "last amended"
FIRST_VERB = "is|are|shall"  # ends the aside on the last amendment

# What announces new text.
AS_FOLLOWS_VERB = r"as\ follows"
AFTER_VERB = ""
PASSIVE = r"(?:is|are|be)\ (?:hereby\ )?"
BEFORE_QUOTATION = "(?<=follows)"  # where the colon may be missing
FOLLOWS_COLON = r"as\ follows"
ANNOUNCES = r"following|as\ follows"

# What is no command.
TAKES_EFFECT = "takes? effect|into (?:force|effect)|effective"
REMAINS = "remains?"
UNCHANGED = "unchanged"
BEFORE_DATE = ""  # in a dateline
LIST_ENDS = ""
SUBUNIT = ""  # after a decimal number, which is then a place and no label

# After the label of an annex: what it belongs to. That is the amendment, unless a section follows.
BELONGS_TO = "to"
A_SECTION = "Section"

# Plain words.
SECTION = ("Section",)
SUPPLEMENTED = ()
COMMENCEMENT = ()  # part of a heading, in lower case
PLACEHOLDER = ()  # all the text of a provision that is gone

# The parser rewrites a command of either language with these.
IS_RECAST = ""
AMENDED_AS_FOLLOWS = ""
