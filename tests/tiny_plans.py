"""A class plan, and a book of records, that are small enough to work by hand."""

from datetime import date

from tiny_indications import SELECTIONS, write_review

# The weights are 100, 200, 200 and 400. The losses are those times 1 or 2 by zone, and 1 or 1.5 by use.
PLAN = {
    "rating_factors": """
        variable,level,factor
        zone,a,1
        zone,b,2
        use,x,1
        use,y,1
    """,
    "class_experience": """
        zone,use,earned_exposure,losses,claims
        a,x,100,100,100
        a,y,200,300,300
        b,x,100,400,300
        b,y,200,1200,1300
    """,
    "policies": """
        policy_id,zone,use,premium
        P1,a,x,100
        P2,b,y,200
        P3,a,y,100
        P3,b,x,200
    """,
}
ALONE = {"experience": None, "triangles": None, "rate_changes": None}


def write_plan(folder, selections=None, settings=None, **tables):
    """A class plan alone, in which every level is fully credible."""
    chosen = dict.fromkeys(SELECTIONS) | {"class_credibility_claims": 1} | (selections or {})
    return write_review(folder, chosen, settings, **ALONE | PLAN | tables)


RECORDS = {
    "premiums": """
        policy_id,policy_effective_date,start_date,end_date,written_premium,units,zone
        P1,,2023-01-01,2023-12-31,3650,1,a
        P2,,2023-07-01,2024-06-30,7320,2,b
        P3,,2024-01-01,2024-12-31,3660,1,a
        P3,2024-01-01,2024-10-01,2024-12-31,460,0,b
        P4,,2024-04-01,2025-03-31,3650,1,b
        P4,2024-04-01,2024-10-01,2025-03-31,-1800,-1,b
        P5,,2023-12-01,2025-01-31,2140,1,b
    """,
    # Occurrence X passes the cap of 1,000 in its second year. Claim 4 is a catastrophe, and claim 7 has no policy.
    "claim_transactions": """
        claim_id,occurrence_id,part,policy_id,zone,is_catastrophe,accident_date,transaction_date,indemnity_paid,indemnity_reserve_change,expense_paid
        1,X,injury,P1,,,2023-03-01,2023-06-01,100,500,0
        1,X,injury,P1,,,2023-03-01,2024-06-01,700,400,50
        2,X,damage,P1,,,2023-03-01,2023-06-01,300,0,0
        3,,damage,P2,,,2023-08-01,2023-09-01,200,0,0
        4,,damage,P2,,yes,2023-09-01,2023-10-01,1500,0,20
        5,,damage,P3,,,2024-11-01,2024-12-01,400,0,0
        6,,injury,P2,a,,2024-02-01,2024-03-01,0,300,0
        7,,damage,P9,,,2024-05-01,2024-06-01,100,0,0
        8,,damage,P3,,,2024-05-01,2024-06-01,0,0,30
        5,,damage,P3,,,2024-11-01,2025-01-15,9000,0,0
    """,
    "rate_changes": """
        effective_date,change,applies_to
        2024-01-01,0.1,renewals
        2024-12-16,0.2,all_policies
        2025-03-01,0.05,all_policies
        2025-07-01,0.5,renewals
    """,
    "rating_factors": "variable,level,factor\nzone,a,1\nzone,b,2",
}


def write_records(folder, selections=None, settings=None, **tables):
    """For 2024Q4, its accident years are 2023 and 2024, and the new rates start on 1 July 2025."""
    calendar = {"records_through": date(2024, 12, 31), "reporting_lag_months": 0, "effective_lead_months": 6}
    given = {"evaluation_date": None, "effective_date": None} | calendar | (settings or {})
    return write_review(folder, {"large_loss_cap": 1000} | (selections or {}), given, **ALONE | RECORDS | tables)
