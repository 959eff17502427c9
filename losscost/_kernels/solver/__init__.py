"""The minimum bias solver. `fit` is its public face; a kind of review may use `sweeps` and `aliasing` directly."""
