"""What holds for every model, and for the graph as a whole."""

import dagster as dg
import duckdb
import jinja2
import numpy as np
import pandas as pd
import pytest

from losscost._base.paths import DBT_PROJECT
from losscost._kernels.rounding import round_half_away


@pytest.fixture(scope="module")
def manifest():
    from losscost.orchestration.dbt.project import parsed_project

    return parsed_project().document


def test_every_model_states_its_grain_and_tests_its_key(manifest):
    from losscost.orchestration.dbt.catalog import key_tests, models

    for key, model in models(manifest).items():
        assert "One row per" in model["description"], key
        assert key in key_tests(manifest) or model["meta"].get("has_no_key"), key


def test_lineage_is_unbroken_from_the_inputs_to_the_warehouse():
    from losscost.orchestration.definitions import defs

    dg.Definitions.validate_loadable(defs)
    graph = defs.resolve_asset_graph()
    assert not graph.external_asset_keys
    assert {key.path[0] for key in graph.root_materializable_asset_keys} == {"raw"}
    upstream = dg.AssetSelection.assets("warehouse").upstream().resolve(graph)
    assert {key.path[-1] for key in graph.materializable_asset_keys - upstream} <= {"exhibits"}
    factors = dg.AssetSelection.assets("package_factors").upstream().resolve(graph)
    assert {dg.AssetKey(["raw", "experience"]), dg.AssetKey(["iterated", "minimum_bias"])} <= factors


@pytest.mark.parametrize("decimals", [0, 2, 3])
def test_the_rounding_macro_and_its_twin_agree_to_the_bit(decimals):
    macros = jinja2.Template((DBT_PROJECT / "macros" / "rounding.sql").read_text(encoding="utf-8")).module
    random = np.random.default_rng(decimals)
    products = random.integers(-99_999, 99_999, 200_000) / 100 * (random.integers(1, 200, 200_000) / 20)
    frame = pd.DataFrame({"x": np.r_[products, 323 * 1.5, 1.045 * 0.10, 1.0115 - 1]})
    in_sql = duckdb.from_df(frame).select(f"{macros.round_half_away('x', decimals)} as x").fetchnumpy()["x"]
    assert np.array_equal(in_sql, round_half_away(frame["x"].to_numpy(), decimals))
    assert in_sql[-3:].tolist() == {0: [485, 0, 0], 2: [484.5, 0.1, 0.01], 3: [484.5, 0.105, 0.012]}[decimals]
