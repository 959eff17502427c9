"""The steps of a rate indication that iterate."""

from losscost._engine.iterated import Iterated
from losscost._intake.levels import PLAN

from .kernels.base_rates import base_rate_multipliers
from .kernels.relativities import class_changes

ITERATED = (
    Iterated(
        "class_relativities",
        reads=("int_rate_cells_summed", "int_rate_levels_credited"),
        unread=("earned_exposure", "on_level_premium", "losses", "claims"),
        writes=("class_changes",),
        kernel=lambda cells, levels, filing: [class_changes(cells, levels)],
        convergence="select max(iterations) as iterations from iterated.class_changes",
        idle_without=PLAN,
    ),
    Iterated(
        "base_rate",
        reads=("int_rate_policies_rerated", "int_rate_books_rerated"),
        unread=("policy_id",),
        writes=("base_rate_multipliers",),
        kernel=lambda policies, books, filing: [base_rate_multipliers(policies, books)],
        # It is solved exactly, or the run stops.
        convergence="select count(*) as plans from iterated.base_rate_multipliers",
        prepared_in="Re-rating policies",
        idle_without=PLAN,
    ),
)
