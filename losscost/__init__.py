"""losscost: an open ratemaking warehouse.

The public surface is the `losscost` command, the review folder, the warehouse's tables and the names in `__all__`.
Every submodule is private, `orchestration` and `expectations` included.
"""

import importlib
import typing

from losscost._base import paths as _paths
from losscost._base.errors import ReviewError
from losscost._base.version import VERSION as __version__

__all__ = ["MinimumBiasFit", "ReviewError", "__version__", "draft", "minimum_bias", "run"]

# A checkout has `orchestration` and `expectations` beside this folder, and `python -m` there prefers it to a wheel.
if _paths.ROOT != _paths.CODE:
    __path__.append(str(_paths.ROOT))

_LATER = {
    "MinimumBiasFit": "._kernels.solver.result",
    "minimum_bias": "._kernels.solver.fit",
    "draft": "._launch.draft",
    "run": "._launch.api",
}

if typing.TYPE_CHECKING:
    from losscost._kernels.solver.fit import minimum_bias
    from losscost._kernels.solver.result import MinimumBiasFit
    from losscost._launch.api import run
    from losscost._launch.draft import draft
else:
    # Loaded on first use, since the command line should not wait for pandas.
    def __getattr__(name: str) -> object:
        if name in _LATER:
            return getattr(importlib.import_module(_LATER[name], __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
