"""How a list or a range of provisions goes on after its first citation."""

JOINING_WORDS = "and|to"
