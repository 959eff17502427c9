"""Why a review's changes moved between two stored runs. docs/what-ifs.md says what each step means."""

from .steps import OVERALL
from .walk import Bridge, Row, adopted_bridge, bridge

__all__ = ["OVERALL", "Bridge", "Row", "adopted_bridge", "bridge"]
