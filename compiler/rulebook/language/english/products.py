"""The words that make capitals in a notice a product's ID, or something else."""

NO_LABEL_AFTER = "(?<!group )(?<!group product )"  # a group has an ID too
# Before a product's ID.
CODE_LABEL = (
    "products?(?: (?:IDs?|codes?))?",
    r"(?:contract|commodity|trading|clearing|globex|\w+ex) (?:codes?|IDs?)",
    "codes?|symbols?|tickers?|mnemonics?|contracts?",
)
CODE_COLUMN = "product|contract|instrument|code|symbol|ticker|mnemonic"  # in the heading of a column of IDs
OTHER_COLUMN = r"currency|country|market|\bMIC\b|name|underlying"  # in the heading of a column of other codes
# The end of a product's name, before its ID in brackets.
PRODUCT = r"futures?|options?|contracts?|swaps?|ETFs?|plc|Inc\.?|N\.V\."
DERIVATIVES = "futures?|options?|product|contract|deriva"  # the text speaks of products that have IDs
AND = " and "
OTHER_CODE = "MIC|groups?(?: IDs?)?|report|segment|release|version"  # before a code that is no product's
# Soon after capitals, these make them part of a name.
UNDERLYING_NOUN = "Index|Indices|Futures?|Options?|Group|Exchange"
# Plain words in capitals that are no IDs.
CAPITALS = "NOTE NEW ALL AND THE FOR NOT YES OPEN ONLY DATE RISK TEST"
