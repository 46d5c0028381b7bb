"""How a firm's own file says that a security is not on one of its lists."""

NOT_LISTED = ("false", "no")
