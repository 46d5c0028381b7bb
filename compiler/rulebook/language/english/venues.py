"""Plain words in the names of exchanges."""

# Words that any exchange can have in its name, or that name what it trades.
COMMON = """
    Exchange Stock Securities Market Futures Options Derivatives Commodity Commodities Equity Equities Bond
    Money Cash Spot Energy Regulated Open OTC FX Mercantile Trading Clearing House Data Services Group Inc Ltd
    Limited LLC plc Corporation This Each Any Such Other Relevant Recognised Foreign Home New National
    International Global
"""
# These tell the exchanges of one city apart.
TRADED = "Stock Metal Mercantile Options Futures Commodity Energy"
