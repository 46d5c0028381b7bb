"""The names of currencies, and the words that tell whose dollars or pounds a book means."""

# Plain words in lower case, under a key that all languages share: the spellings, the unit where no country
# stands before them (none for an ordinary word), and each code with the words for its country.
NAMES = {
    "euro": ("euro euros eur", "EUR", ""),
    "dollar": (
        "dollar dollars",
        "USD",
        "USD us, u.s., united states, american; AUD australian, australia; BBD barbados, barbadian; "
        "BMD bermuda, bermudian; BND brunei; BSD bahamian, bahamas; BZD belize; CAD canadian, canada; "
        "FJD fiji, fijian; GYD guyana, guyanese; HKD hong kong, hk; JMD jamaican, jamaica; "
        "KYD cayman islands; LRD liberian; NAD namibian, namibia; NZD new zealand, nz; SBD solomon islands; "
        "SGD singapore; SRD surinamese; TTD trinidad and tobago; TWD taiwan, new taiwan, taiwanese; "
        "XCD east caribbean, eastern caribbean; ZWL zimbabwe, zimbabwean",
    ),
    "pound": (
        "pound pounds",
        "GBP",
        "GBP british, uk; EGP egyptian, egypt; LBP lebanese; SDG sudanese; SYP syrian",
    ),
    "sterling": ("sterling", "GBP", "GBP pound, pounds, british pounds"),
    "pence": ("pence penny", "GBX", ""),
    "franc": (
        "franc francs",
        "francs",
        "CHF swiss, switzerland; BIF burundi, burundian; CDF congolese; DJF djibouti; GNF guinean; "
        "RWF rwandan, rwanda; XAF central african cfa; XOF west african cfa; XPF cfp",
    ),
    "yen": ("yen", "JPY", "JPY japanese, japan"),
    "yuan": ("yuan renminbi", "CNY", "CNY chinese, china, renminbi; CNH offshore"),
    "krona": (
        "krona kronor krone kroner króna krónur koruna korunas",
        "kr",
        "SEK swedish, sweden; NOK norwegian, norway; DKK danish, denmark; ISK icelandic, iceland; CZK czech",
    ),
    "rupee": (
        "rupee rupees",
        "rupees",
        "INR indian, india; PKR pakistani, pakistan; LKR sri lankan, sri lanka; "
        "NPR nepalese, nepali, nepal; MUR mauritian, mauritius; SCR seychelles",
    ),
    "peso": (
        "peso pesos",
        "pesos",
        "MXN mexican, mexico; ARS argentine, argentinian, argentina; CLP chilean, chile; "
        "COP colombian, colombia; CUP cuban; DOP dominican; PHP philippine, philippines; "
        "UYU uruguayan, uruguay",
    ),
    "dinar": (
        "dinar dinars",
        "dinars",
        "BHD bahraini, bahrain; DZD algerian, algeria; IQD iraqi, iraq; JOD jordanian, jordan; LYD libyan; "
        "KWD kuwaiti, kuwait; RSD serbian, serbia; TND tunisian, tunisia",
    ),
    "dirham": ("dirham dirhams", "dirhams", "AED uae, emirati, united arab emirates; MAD moroccan, morocco"),
    "riyal": (
        "riyal riyals rial rials",
        "riyals",
        "SAR saudi, saudi arabian; QAR qatari, qatar; OMR omani, oman; IRR iranian; YER yemeni",
    ),
    "shilling": (
        "shilling shillings",
        "shillings",
        "KES kenyan, kenya; TZS tanzanian, tanzania; UGX ugandan, uganda; SOS somali",
    ),
    "ruble": ("ruble rubles rouble roubles", "RUB", "RUB russian; BYN belarusian"),
    "lira": ("lira liras", "TRY", "TRY turkish"),
    "leu": ("leu lei", "RON", "RON romanian; MDL moldovan"),
    "real": ("real", "", "BRL brazilian"),
    "reais": ("reais", "BRL", "BRL brazilian"),
    "won": ("won", "KRW", "KRW korean, south korean"),
    "rand": ("rand", "ZAR", "ZAR south african"),
    "mark": ("mark", "", "BAM convertible"),
    "sol": ("sol soles", "", "PEN peruvian"),
    "kwacha": ("kwacha", "", "ZMW zambian; MWK malawian, malawi"),
    "manat": ("manat", "", "AZN azerbaijani; TMT turkmen"),
    "som": ("som", "", "KGS kyrgyz; UZS uzbek"),
    "baht": ("baht", "THB", "THB thai"),
    "birr": ("birr", "ETB", "ETB ethiopian"),
    "cedi": ("cedi cedis", "GHS", "GHS ghana, ghanaian"),
    "denar": ("denar denars", "MKD", "MKD macedonian"),
    "dong": ("dong", "VND", "VND vietnamese, vietnam"),
    "dram": ("dram drams", "AMD", "AMD armenian"),
    "forint": ("forint forints", "HUF", "HUF hungarian"),
    "hryvnia": ("hryvnia hryvnias", "UAH", "UAH ukrainian"),
    "kina": ("kina", "PGK", ""),
    "kuna": ("kuna", "HRK", "HRK croatian"),
    "kwanza": ("kwanza kwanzas", "AOA", "AOA angolan"),
    "kyat": ("kyat kyats", "MMK", "MMK myanmar"),
    "lari": ("lari", "GEL", "GEL georgian"),
    "lek": ("lek lekë", "ALL", "ALL albanian"),
    "lev": ("lev leva", "BGN", "BGN bulgarian"),
    "metical": ("metical meticais", "MZN", ""),
    "naira": ("naira", "NGN", "NGN nigerian"),
    "pataca": ("pataca patacas", "MOP", ""),
    "pula": ("pula", "BWP", "BWP botswana"),
    "quetzal": ("quetzal quetzales", "GTQ", ""),
    "ringgit": ("ringgit", "MYR", "MYR malaysian"),
    "rufiyaa": ("rufiyaa", "MVR", ""),
    "rupiah": ("rupiah", "IDR", "IDR indonesian"),
    "shekel": ("shekel shekels", "ILS", "ILS israeli, new israeli"),
    "taka": ("taka", "BDT", "BDT bangladeshi"),
    "tenge": ("tenge", "KZT", "KZT kazakhstani"),
    "tugrik": ("tugrik tugriks", "MNT", "MNT mongolian"),
    "zloty": ("zloty zlotys złoty złotych", "PLN", "PLN polish"),
}

# The names that do not say which country's currency is meant, by the unit that they have meanwhile.
SHARED_NAMES = {
    "USD": "dollars?",
    "GBP": "pounds?",
    "rupees": "rupee[sn]?",
    "kr": r"kr\w*|korunas?",
    "dinars": "dinars?",
    "dirhams": "dirhams?",
    "francs": "francs?",
    "pesos": "pesos?",
    "riyals": "riy?als?",
    "shillings": "shillings?",
}
# Plain words, with commas between them, that speak for a currency as its country's name does.
PLACES = {
    "USD": "new york, chicago, delaware, cftc, finra",
    "AUD": "sydney",
    "CAD": "toronto, ontario, montréal, québec",
    "CNY": "shanghai, shenzhen, yuan",
    "JPY": "tokyo, osaka, yen",
    "GBP": "london, united kingdom, sterling",
    "INR": "mumbai",
    "PKR": "karachi",
    "LKR": "colombo",
    "SEK": "stockholm",
    "NOK": "oslo",
    "DKK": "copenhagen",
    "AED": "dubai, abu dhabi",
}
# Plain words for a country that mean other things too, and so do not speak for it.
ALSO_WORDS = "us american offshore hk nz uk"
US_DOLLAR = "us dollar"  # plain text that speaks for USD where its code does
FOREIGN_TAX = "[GH]ST"  # a tax that the United States do not levy
# In a book with these and no other sign of sterling, pounds are a weight.
BY_WEIGHT = "per pound|lbs?|hundredweight|bushels?|weigh(?:t|s|ing)"
AMOUNTS = "all prices|fees|amounts|charges"  # as in "All fees are in Canadian dollars"
IN = "in"  # between those and the currency
DOLLARS = "dollars?"  # a shared name that a book may define
MEANS = "means?|refers? to|(?:are|is) to|denotes?"  # between such a name or sign and its definition
THE = "the"  # it may stand before the currency
# With these, a book may write a currency as one letter: "N500" for naira.
USES_A_LETTER = {
    "NGN": "naira|nigeria",
    "PHP": "pesos|philippine",
    "ZAR": r"rands?\b|south africa|johannesburg",
}
COUNTS_IN_LAKHS = "rupees?|lakhs?|crores?"  # with these, a book may group digits as in 1,00,000
