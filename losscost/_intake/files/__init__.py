"""Finds a table's files, decodes them and finds their headers. What comes out is rows of text."""
