"""Decides what the schedule runs. It knows nothing of Dagster."""
