"""The words of English documents: a table for each topic, which `language/vocabulary.py` reads."""
