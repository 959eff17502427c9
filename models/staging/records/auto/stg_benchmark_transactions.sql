{{ staged_transactions('benchmark_transactions', 'is_left_out') }}
