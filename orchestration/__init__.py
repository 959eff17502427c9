"""The Dagster graph. Private: its names may change in any release."""

from .environment import quiet_libraries

quiet_libraries()
