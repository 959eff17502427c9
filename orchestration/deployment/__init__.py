"""Dagster itself: its record of runs, the UI's processes and the workers."""
