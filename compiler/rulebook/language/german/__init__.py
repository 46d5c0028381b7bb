"""The words of German documents: a table for each topic, which `language/vocabulary.py` reads."""
