"""losscost: an open ratemaking warehouse.

The public surface is the `losscost` command, the review folder, the warehouse's tables and the names in `__all__`.
Every submodule is private, `orchestration` and `expectations` included.
"""

import importlib
import typing

__version__ = "0.1.0"

__all__ = ["MinimumBiasFit", "__version__", "minimum_bias"]

if typing.TYPE_CHECKING:
    from ._kernels.solver.fit import minimum_bias
    from ._kernels.solver.result import MinimumBiasFit
else:
    # Loaded on first use, since the command line should not wait for pandas.
    def __getattr__(name: str) -> object:
        if name in __all__:
            return getattr(importlib.import_module("._kernels.solver.fit", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
