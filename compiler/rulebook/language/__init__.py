"""German and English side by side: stock phrases, numbers, dates, citations and sentences."""
