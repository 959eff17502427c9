"""The step of an auto review that iterates."""

from losscost._engine.iterated import Iterated

from .kernels.territory_limits import limit_territory_changes

ITERATED = (
    Iterated(
        "territory_limits",
        reads=("int_auto_territories_indexed",),
        writes=("territory_limits",),
        kernel=lambda territories, filing: [limit_territory_changes(territories, filing)],
        # The limits are solved exactly, unless they leave no answer.
        convergence='select count(*) filter (is_capped) as "held at a limit" from iterated.territory_limits',
    ),
)
