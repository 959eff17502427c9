{{ valued_claims(ref('stg_claim_transactions')) }}
