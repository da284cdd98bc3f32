"""Checking a study document, and mending harmless typing variations in it."""
