"""Amendments by instruction. `articles.parse_instructions` is the way in."""
