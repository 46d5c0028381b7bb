"""The names that authors and their programs give to Word's styles and to HTML's classes, in lower case."""

HEADING_STYLE = r"überschrift \d"
CONTENTS_STYLE = r"verzeichnis \d"
LINK_STYLE = ""
CHANGE_CLASS = "alt|neu|gestrichen|eingefuegt"
CONTENTS_CLASS = r"inhaltsverzeichnis\d*"
NOTE_ANCHOR = "fu(?:ss|ß)note"
NOTE_CLASS = "fu(?:ss|ß)noten?"
