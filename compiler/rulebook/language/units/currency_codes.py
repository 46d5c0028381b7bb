"""Currency codes. Apart from `units`, whose patterns are slow to compile."""

_COMMON = """AED ARS AUD BGN BRL CAD CHF CLP CNH CNY COP CZK DEM DKK EGP EUR GBP GBX HKD HRK HUF IDR
    ILS INR ISK JPY KES KRW KWD KZT MAD MXN MYR NGN NOK NZD PEN PHP PKR PLN QAR RON RSD RUB SAR SEK SGD THB
    TRY TWD UAH USD VND ZAR"""
# The rest of ISO 4217, and some codes that it has withdrawn.
_RARE = """AFN AOA AWG AZN BDT BHD BIF BMD BOV BTN BWP BYN BZD CLF DJF DZD ETB FJD FKP GHS GIP GMD GNF GTQ
    GYD HNL HTG IQD JMD JOD KHR KMF KPW KYD LBP LKR LRD LSL LYD MDL MGA MKD MMK MNT MRU MUR MVR MWK MXV MZN
    NAD NIO NPR OMR PGK PYG RWF SBD SHP SLL SRD STN SYP SZL TJS TND TTD TZS UGX UYI UYU UYW UZS VED VEF VES
    VUV XAF XAG XAU XCD XCG XDR XOF XPD XPF XPT XSU XUA YER ZMW ZWG ZWL"""
# These are also words, abbreviations or tickers, so only their place tells whether they are currencies.
_WORDS = """ALL AMD ANG BAM BBD BND BOB BSD CDF CHE CHW COU CRC CUC CUP CVE DOP ERN GEL IRR KGS LAK MOP PAB
    SCR SDG SLE SOS SSP SVC TMT TOP USN WST"""

COMMON_CURRENCIES = frozenset(_COMMON.split())  # no product is taken to have one of these as its code
WORD_LIKE_CODES = frozenset(_WORDS.split())
CODES = COMMON_CURRENCIES | WORD_LIKE_CODES | frozenset(_RARE.split())
# The unit of a sign or a name that several currencies share, where the book does not say which it means.
UNSPECIFIED = frozenset(
    {"dinars", "dirhams", "dollars", "francs", "kr", "pesos", "riyals", "rupees", "shillings", "yen or yuan"}
)
CURRENCIES = CODES | UNSPECIFIED
