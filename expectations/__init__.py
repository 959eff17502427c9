"""Great Expectations suites, one for each stage of a review. Private: the names may change in any release."""
