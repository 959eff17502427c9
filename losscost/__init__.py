"""losscost: an open ratemaking warehouse.

The public surface is the `losscost` command, the review folder, the warehouse's tables and the names in `__all__`.
Every submodule is private, `orchestration` and `expectations` included.
"""

__version__ = "0.1.0"

__all__ = ["__version__"]
