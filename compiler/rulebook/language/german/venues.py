"""Plain words in the names of exchanges."""

# Words that any exchange can have in its name, or that name what it trades.
COMMON = "Börse Wertpapierbörse Terminbörse Warenbörse Gemeinde Stadt Deutschland Gruppe AG GmbH SE"
TRADED = ""  # these tell the exchanges of one city apart
