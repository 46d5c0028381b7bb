"""The names that authors and their programs give to Word's styles and to HTML's classes, in lower case."""

HEADING_STYLE = r"heading \d|title"
CONTENTS_STYLE = r"toc \d|toc heading|contents \d|contents heading"
LINK_STYLE = "hyperlink|internet ?link"
CHANGE_CLASS = (
    r"ins|del|insert(?:ed|ion)?|delet(?:ed?|ion)|strike\w*|struck|underlined?|added|removed|old|new"
)
CONTENTS_CLASS = r"toc|table[-_ ]of[-_ ]contents\d*"
NOTE_ANCHOR = "(?:foot|end)note"
NOTE_CLASS = "(?:foot|end)notes?"
