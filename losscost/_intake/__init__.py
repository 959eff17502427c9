"""Reads a review folder into typed tables. Every input file goes through here."""
