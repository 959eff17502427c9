"""The Dagster graph. Private: its names may change in any release."""
