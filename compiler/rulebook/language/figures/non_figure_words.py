"""The words beside which a number is a label or a part of a name, as verbose patterns."""

from rulebook.language.vocabulary import Vocabulary, escape_spaces

_WORDS = Vocabulary("non_figures", first="en")

CITED = _WORDS.alternatives("CITED")
KINDS = _WORDS.alternatives("KINDS")
CAPITALISED = _WORDS.alternatives("CAPITALISED")
CITES = _WORDS.alternatives("CITES")
CITED_THERE = escape_spaces(_WORDS.expand(r"<CITED_THERE>| ?\((?:[a-z]|[ivx]{2,4})\)"))
PRODUCTS = escape_spaces(_WORDS.expand(r"[®™]|[ -](?:[A-Z]\w+[ -]){0,2}(?i:<INDEX>)\b|[ -]<DERIVATIVE>\b"))
CALLED = escape_spaces(_WORDS.expand(r"<CALLED>|(?-i:[TF])(?=:? \+)"))
ACCOUNTS = _WORDS.alternatives("ACCOUNTS")
REGISTERS = _WORDS.alternatives("REGISTERS")
ENGLISH_STREET = _WORDS.alternatives("STREET_AFTER_NUMBER")
GERMAN_STREET = _WORDS.alternatives("STREET_BEFORE_NUMBER")
GERMAN_PLACE = _WORDS.alternatives("PLACE_BEFORE_NUMBER")
BEFORE_A_YEAR = escape_spaces(_WORDS.expand("<BEFORE_A_YEAR>|©"))
NO_PLURALS = _WORDS.alternatives("NO_PLURALS")

# Names that are the same in every language
STANDARDS = r"""(?:(?:DIN|EN|ISO|IEC|BS|ANSI|IEEE|VDE)[ /]){0,3} (?:DIN(?:[ ][A-C])?|EN|ISO|IEC|IEEE|VDE)
    | RTS | ITS | IFRS | IAS | ISAE | SSAE | ISA | ASTM(?:[ ][A-G])? | RFC | FIPS(?:[ ]PUB)? | SP
    | FIX(?:ML|T)? | FpML | TLS | SOC | MT | IDW[ ][A-Z]+ | AT | BT[OR]? | COBS | SYSC | CASS | MAR | LR
    | DTR | SR | REC | HR[AB] | Basel | Solvency | MiFID"""
# Indices, each with the numbers that its names have.
INDICES = r"""
      (?:(?:Div|Tec|[MSHC])?DAX(?:plus)?) ®? [ -] (?:30|40|50)
    | (?:EURO[ ]?)?i?STOXX ®? (?:[ ][A-Z][\w/-]+){0,4} ®? [ ] (?:15|[1-5]0|[1-9]00|1800|3000)
    | S&P (?:/[A-Z]{3})? ®? (?:[ ][A-Z]\w+){0,2} [ ] (?:[2-6]0|[1-9]00|350|1[025]00)
    | FTSE ®? (?:/?[ ]?[A-Z]\w+){0,3} [ ] (?:[2-5]0|80|[13]00|[23]50)
    | (?:Nasdaq|NASDAQ|Euronext|OMX(?:[ ][A-Z]\w+|[A-Z])?) ®? [ -] (?:2[05]|30|40|100)
    | Russell ®? [ ] [123]000 | Nikkei (?:[ ]Stock[ ]Average)? [ ] (?:225|400)
    | Dow[ ]Jones (?:[ ][A-Z]\w+){0,3} [ ] [35]0 | CAC [ ] 40 | IBEX [ ] 35 | (?:BEL|PSI|WIG|SMI|NSE) [ ] 20
    | SBF [ ] 120 | (?:KOSPI|ASX|SPI) [ ] 200 | (?:CSI|SSE) [ ] (?:50|[35]00|1000) | (?:Nifty|NIFTY) [ ] 50
    | TOPIX [ ] (?:100|500) | TSX [ ] 60 | (?:NGX|EGX|Dow) [ ] 30 | Top [ ] 40"""
