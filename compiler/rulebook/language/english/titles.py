"""The stock phrases in the titles of books and documents, and in the names of exchanges."""

# Titles
NUMBER_SIGN = "No"
AMENDING_ACT = "(?:Amendment|Amending) (?:Ordinance|Statute)"  # a number may follow it
TO_THE_BOOK = "to|of|for"  # between that and the amended book's title
# Other starts of an amendment's title, before that of its book.
AMENDING_TITLE = (
    "(?:Ordinance|Statute|Act) (?:amending|to amend|on the amendment of) ",
    r"(?:Further )?(?:Amendments?|Changes)(?: No\.? ?\d{1,3})? (?:to|of) (?!\d\d? )",
)
# Of an article that amends a book.
AMENDING_HEADING = "(?:Further |Consequential )?(?:Amendment|Modification)"
REPEALING_HEADING = "Repeal"  # of one that repeals a book
AMENDED_BY_THIS_ACT = ""  # the book was amended by an earlier article of the same act; case matters
# The first instruction gives the book a new title.
TITLE_RECAST = r"1\. The title (?:shall read|is recast) as follows:"
REISSUE = "(?:Restatement|New version) of "  # before the title of a book that is issued anew
# A title with one of these is a book's.
KIND_OF_BOOK = (
    r"\b(?:rules|rulebook|regulations?|conditions|policy|schedule|specifications?|act|ordinance|by-?laws?"
    r"|terms)\b",
    r"\b(?:guidelines|(?:price|fee) list|code|procedures)\b",
)
# Less sure than those: they speak for a line, but name no book in running text.
KIND_OF_MANUAL = (
    r"\b(?:manual|handbook|guide|standards|framework|programme|program|tariffs?|fees?|charges|prices"
    r"|pricing)\b"
)
ANNOUNCEMENT = "Announcement|Notice"
LEADING_ARTICLE = "The"
FIELD_NAME = "Title|Subject|Document|Re"  # with a colon, before a title
OF_A_PROVISION = r"The (?:Annex|Appendix)\b"  # a text that opens so names a provision, and not yet its book
OF_THE_BOOK = "(?:of|to) the"  # between that provision and the book's title
FURTHER_PROVISION = ""  # not the title, if it stands there
# Other ways to name a provision before its book.
PROVISION_OF = '(?:In |After )?(?:§|Section|Article|Rule|Annex)[^„“"]{1,80}? of the'
THE = "the "
BOOK_DATED = " (?:dated|(?<! as )of)"  # between a title and the book's date
# Before the title of a book of which only parts are shown.
EXCERPT_OF = (
    "(?:(?:Updated|Amended|Revised|Changed) (?:sections?|parts?|chapters?|pages)|Excerpts?|Extracts?) (?:of"
    r"|from|in)\b"
)
PAGE_OF = "of"  # before the number of pages
PAGE = "Page"
# What follows a title in running text.
TITLE_ENDS = (
    r" in (?:the|its) version| (?:as )?(?:last )?amended| dated | as of | of \d| (?:will|shall) be ",
    r" (?:is|are) | [-–] (?:\d+\. |\w+ )?Amendment| pursuant to | according to §| with effect| effective \d",
    r" valid from|,? \(?(?:Version|Edition|Release|Rev\.) \d",
)
TITLE_GOES_ON = "for|of|on|at|to"  # a line that opens so goes on with the title above it
JOINS_WORDS = "and|the"  # a title does not end in one of these
VENUE_IN_TITLE = "for the|on the|of the|at the|for|of|at"  # between a book's kind and its exchange

# What stands near a title, and is none
EDITION = r"Edition|Release|Revision|Rev\.|v\.?"  # it opens a line with the number of a version
# Other whole lines.
MASTHEAD = (
    r"(?:\w+ )?(?:Gazette|Official Journal|Federal Register)\b.*",
    r"Part [IV]+|View .*(?:browser|online)|(?:\w+ )?Classification\b.*|Public|Confidential|Internal|Draft",
    r"Final|(?:\w+ ){0,2}Newsletter",
    r"(?:\w+ ){0,2}(?:Circular|Bulletin|Announcement)",
    r"(?:(?:Market|Member|Official) )?Notice|.*(?:www\.|https?:).*",
    r"\d+ .*\b(?:Street|Road|Avenue|Square|Lane|Drive)\b.*",
    r".*(?:str\.|allee) \d.*",
)
# With a colon, it opens a line of a letterhead.
FIELD = "To|From|Cc|Date|Recipients?|Contact|Author|Owner|Ref(?:erence)?|Category"
# It opens a line below the title.
SUBTITLE = (
    "issued|made|adopted|approved|published|under|pursuant|subject to|in accordance|supplementing|see|forms?",
    "to be read|read with|part of",
)
# The first heading of the text.
FIRST_HEADING = (
    "General(?: (?:Terms|Provisions|Rules|Conditions|Information))?",
    "Defin(?:itions|ed Terms)|Introduction|(?:Table of )?Contents|Overview|Legend",
)
# A line that only names a market.
MARKET_SEGMENT = (
    "(?:Cash|Spot|Equity|Equities|Bonds?|Fixed Income|Commodity|Commodities|Energy|FX|Derivatives|Futures"
    "|Options|Funds)(?: (?:Markets?|Derivatives|Futures|Options|Products))?"
)
LIST_OF_ATTACHMENTS = "Attachments?|Annex(?:es)?|Enclosures?"

# Whether a text whose title names no kind of book is one
OTHER_DOCUMENT = (
    "invoice|receipt|minutes|agenda|invitation|press release|(?:annual|quarterly|monthly|market) report",
    "recipe|menu|curriculum vitae|statement of account|account statement|purchase order|credit note",
    "quotation (?:no|for)",
)
# A title with these is a notice's.
NEWS = "Announcement|Notice|Circular|Bulletin|Advisory|Submission|Newsflash|Reminder"
# The stems that rules of an exchange are full of.
OF_RULES = (
    r"\b(?:exchange|trad(?=e|ing)|market|member|participant|contract|fee(?=s?\b)|issuer|securities|listing)",
    r"\b(?:clearing|settle|margin|order(?= book|s\b)|quot(?=e|ing)|futures|option|licen[cs]|tick)",
    r"\b(?:auction|shall|must)",
)

# Issuer
# Before the name of the body that issues the book.
ORGAN_OF = (
    "(?:Exchange Council|Management Board) of <THE>?",
    "(?:Board of Management|Executive Board|Board of Directors) of <THE>?",
    "^Announcement of (?!the (?:Management|Exchange Council))<THE>?",
)
# The first word after that name.
NAME_ENDS = (
    "has|have|decided|resolved|adopted|on|dated|rules|orders|hereby|announces|passed|shall|is|pursuant|took",
    "takes?|approved|made|will|with|likewise|also|followed",
)
VENUE = "exchange|market"  # in the name of a body that issues rules
# The end of a name such as "Gulf Mercantile Exchange". Case matters in this and the next three entries.
VENUE_NOUN = "Exchange|EXCHANGE|Group|Clearing"
NAMED_VENUE = ""  # other forms of an exchange's name
NAMED_MARKET = "Markets?|Derivatives"  # the end of a market's name
ARTICLE = "the "
# Before an abbreviation that approves, is notified or has rules, as a venue does and a product does not.
ACTING_VENUE = (
    "(?:approved|authori[sz]ed|designated|determined|charged|issued|required) by",
    "notify|Regulations of",
)
# A line that is a body's name and no more.
VENUE_LINE = (
    r"(?:\S+ ){1,5}(?:Exchange|Markets?|Group|Clearing(?: House)?|Commission|Authority|Data Services)",
    r"(?:\S+ ){1,5}(?:Ltd\.?|Limited|Inc\.?|LLC|plc|Corporation|N\.V\.|S\.A\.)",
)
