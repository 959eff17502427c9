"""The minimum bias solver. `fit` is its public face; the package review uses `sweeps` and `aliasing` directly."""
