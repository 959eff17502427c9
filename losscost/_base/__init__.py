"""What every other layer may use: errors, paths, connections and wording. It imports no other layer."""
