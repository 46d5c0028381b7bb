"""The words that make capitals in a notice a product's ID, or something else."""

from rulebook.language.vocabulary import phrase

CODE_LABEL = phrase(
    r"Produkt(?:e|en|s|-?IDs?|kürzel|codes?|kennung(?:en)?)?|\w*kürzel|WKN|Kontrakte?n?",
    r"products?(?: (?:IDs?|codes?))?|(?:contract|commodity|trading|clearing|globex|\w+ex) (?:codes?|IDs?)",
    r"codes?|symbols?|tickers?|mnemonics?|contracts?",
    before=r"(?<!group )(?<!group product )\b",
    after=r"[:\t]? ?[„“\"]?$",
)
CODE_COLUMN = phrase(r"produ[ck]t|kontrakt|contract|instrument|code|kürzel|symbol|ticker|wkn|mnemonic")
OTHER_COLUMN = phrase(
    r"grou?pp?e?|währung|currency|country|land\b|market|markt|\bMIC\b|name|bezeichnung|underlying|basiswert|typ"
)
PRODUCT = phrase(
    r"futures?|option(?:s|en)?|kontrakte?n?|contracts?|swaps?|ETFs?|AG|SE|plc|Inc\.?|N\.V\.",
    after=r"[®™]? ?\($",
)
DERIVATIVES = phrase(r"futures?|option(?:s|en)?|produ[ck]t|kontrakt|contract|deriva")
OTHER_CODE = phrase(
    r"gruppen?(?:-?IDs?|kennung(?:en)?)?|MIC|groups?(?: IDs?)?|report|bericht|segment|release|version",
    after=r":? ?(?:[A-Z0-9]+(?:, | und | and ))*$",
)
UNDERLYING = phrase(
    r"[®™]",
    r"[ -](?:\d+[ -])?(?:(?-i:[A-Z])\w+ )?(?:Index|Indi[cz]es|Futures?|Option(?:s|en)?|Group|Exchange|AG)\b",
)
_ABBREVIATIONS = """ID CET CEST MEZ MESZ UTC GMT BST EST EDT CST CDT SGT HKT JST AEST AEDT EET EEST ISIN WKN
    MIC LEI BIC IBAN ETF ETP ETC ETN REIT OTC TES API FIX GUI FAQ PDF XML CSV HTML HTTP FTP SFTP VAT CCP CSD
    IPO ESG EMIR ESMA CFTC SEC FCA ECB EZB BTIC TAS TACO RTH EFP EFS EFRP NOTE GMBH USA EEA EWR MSCI FTSE
    DAX MDAX SDAX STOXX EURO TBD TBA NEW NEU ALL AND UND THE FOR NOT YES OPEN ONLY DATE RISK TEST PROD GTC
    GTD IOC FOK VWAP NYSE CME CBOT NYMEX COMEX ICE LME LSE FWB EEX ECAG XETR XFRA XEUR SOFR ESTR MIFID MIFIR
    DORA EOBI EMDI"""
ABBREVIATIONS = frozenset(_ABBREVIATIONS.split())
