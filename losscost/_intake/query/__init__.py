"""The setting `query`: one select over the rows of a table's files."""
