"""The steps of a package review that iterate."""

from losscost._engine.iterated import Iterated

from .kernels.capping import cap_package_factors
from .kernels.relativities import review_relativities

ITERATED = (
    Iterated(
        "minimum_bias",
        reads=("int_package_cells_weighted", "int_package_levels_listed"),
        writes=("minimum_bias", "minimum_bias_passes"),
        kernel=lambda cells, levels, filing: review_relativities(cells[cells["method"] != "none"], levels, filing),
        convergence="""
            select count(*) as passes, max(iterations) as iterations, max(residual) as "final residual"
            from iterated.minimum_bias_passes
        """,
    ),
    Iterated(
        "package_capping",
        reads=("int_package_factors_indicated", "int_package_implicit_factors_indicated"),
        writes=("package_factor_caps", "implicit_factor_caps"),
        kernel=cap_package_factors,
        # Capping is solved exactly, unless the limits leave no answer.
        convergence="""
            select sum(unplaced_revenue) as "unplaced revenue", sum(ipmf_shortfall) as "shortfall of implicit factors"
            from iterated.package_factor_caps
        """,
        prepared_in="Implicit factors",
    ),
)
