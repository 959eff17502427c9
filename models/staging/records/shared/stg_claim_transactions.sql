{{ staged_transactions('claim_transactions', ask_kind('is_catastrophe')) }}
