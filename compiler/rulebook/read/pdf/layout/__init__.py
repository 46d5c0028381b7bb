"""From pages of positioned words to paragraphs and tables in reading order."""
