"""Each home's `dagster.yaml` names the event log's class at this place, so the place must not change."""

from .dagster_internals import EventLog

__all__ = ["EventLog"]
