name: losscost
version: "1.0.0"
config-version: 2
profile: losscost

model-paths: ["../models"]
macro-paths: ["macros"]
# The folders under seeds/ are reviews, which go through intake like any other.
seed-paths: []

flags:
  send_anonymous_usage_stats: false

models:
  losscost:
    +materialized: step
