"""Starts runs: one in this process, or many side by side. The command line and `losscost.run` both come here."""
