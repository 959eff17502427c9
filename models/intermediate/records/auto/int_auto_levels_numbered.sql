{{ numbered_levels('(' ~ manual_factors() ~ ')', ['line', 'coverage']) }}
