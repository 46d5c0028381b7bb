"""The broad cues of the audit, which share nothing with the parsers' phrases.

Start at `audit_words.py`.
"""
