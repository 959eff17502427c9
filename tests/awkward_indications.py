"""Rate indications that use everything that the sample does not."""

from datetime import date

from tiny_indications import SELECTIONS, for_each, write_review
from tiny_plans import PLAN, write_plan


def awkward_indication(folder):
    """So many coverages that the report folds. Each has an option or edge case of its own, or looks like code."""
    odd = ["=SUM(A1:A9)", "<b>bold</b>", "$1 [x]/007"]
    plain = [*odd, "Weighted", "Average", "Selected", "Thin", "Empty", "Half year"]
    heading = "coverage,part,basis,scope,year_ending,12,24,36"
    triangles = [
        *(f"{code},,,,{row}" for code in plain for row in ("2022,400,500,550", "2023,480,590,", "2024,560,,")),
        *(f"Parts,{part},{basis},,{row}" for part in ("medical", "indemnity") for basis in ("paid", "reported")
          for row in ("2021,90,170,180", "2022,100,200,250", "2023,150,260,", "2024,200,,")),
        "Selected,,,benchmark,2020,1000,1500,1800",
        "Thin,,,,2021,0,0,-20",
    ]  # fmt: skip
    years = [
        f"{code},{row},,"
        for code in (*plain[:-2], "Parts")
        for row in ("2022,900,9,90", "2023,990,9,95", "2024,1200,10,")
    ]
    years = [row.replace("1200,10,,", "1200,10,80,") if not row.startswith("Thin") else row for row in years]
    years += ["Empty,2024,0,0,0,,", "Thin,2021,-50,,,,", "Half year,2024,500,5,40,600,6"]
    selections = {"loss_trend": 0.03, "premium_trend": 0.01, "fixed_share///all": 0.2, "provision///<i>cat</i>": 0.02}
    selections |= {"severity_trend/Parts/medical": 0.07, "projected_frequency_trend/Parts/medical": -0.01}
    selections |= {"expected_loss_ratio/Parts/medical": 0.3, "ultimate_weight_12/Parts/medical/paid_benktander": 1}
    selections |= {"year_weight_1/Weighted": 0.7, "year_weight_2/Weighted": 0, "year_weight_3/Weighted": 0.3}
    selections |= {"current_average_premium/Average": 125, "fixed_expense_per_exposure/Average": 8}
    selections |= {
        "development_credibility/Selected": 0.4,
        "selected_factor_24/Selected": 1.2,
        "credibility/Selected": 0.3,
    }
    selections |= {"selected_ultimate/Selected//2023": 700, "selected_change/Selected": 0.05, "average_loss_cost": 70}
    selections |= {"factor_to_ultimate_9/Half year": 2, "link_ratios_volume_weighted/Weighted": 0}
    write_review(
        folder,
        selections,
        {"title": "</title><i>A & B</i>", "evaluation_date": date(2025, 3, 31)},
        experience="\n".join(
            ["coverage,year_ending,earned_premium,earned_exposure,claims,on_level_premium,months", *years]
        ),
        triangles="\n".join([heading, *triangles]),
        losses="\n".join(
            [
                "coverage,part,year_ending,reported_losses,paid_losses,loss_adjustment",
                *(f"{code},,{row},," for code in plain[:-2] for row in ("2022,555", "2023,600", "2024,590")),
                *(
                    f"Parts,{part},{year},260,{year - 1800},1.02"
                    for part in ("medical", "indemnity")
                    for year in (2022, 2023, 2024)
                ),
                "Half year,,2024,150,,",
            ]
        ),
        rate_changes="effective_date,change,applies_to\n2022-04-16,0.08,\n2023-10-01,-0.03,all_policies\n2025-01-01,0.02,",
        loss_loads="load,year_ending,amount,losses\n<b>storms</b>,2022,30,1000\n<b>storms</b>,2023,0,1000",
        expenses="category,year_ending,amount,premium\n"
        + "".join(f"=rent,{year},{year - 2018},100\n" for year in range(2020, 2025)),
        trend_points="measure,period_ending,value\n"
        + "".join(f"<i>cost</i>,{year},{year % 7 + 1}\n" for year in range(2015, 2025)),
    )


def rate_alone(folder):
    """Policy years with no premium, and so no change."""
    settings = {"indication_method": "pure_premium", "year_basis": "policy"}
    selections = {"fixed_expense_per_exposure": 5, "complement_pure_premium": 70, "expected_pure_premium": 60}
    experience = for_each("claims", [100], "year_ending,earned_exposure\n2022,10\n2023,12")
    write_review(folder, selections, settings, experience=experience)


def awkward_classes(folder):
    """Plans with and without experience, policies, limits and claim counts, and with text that looks like code."""
    coverages = ["Priced", "Passed over", "=Alone", "Cells"]
    tables = {name: for_each("coverage", coverages, text) for name, text in PLAN.items()}
    tables["policies"] = for_each("coverage", coverages[:3], PLAN["policies"].replace("P2", "=SUM(A1:A9)"))
    tables["rating_factors"] += "".join(f"\nCells,zone,{number:03},1.5" for number in range(40))
    tables["class_experience"] += "".join(f"\nCells,{n:03},x,{n * 7},{n % 5 * 9},{n % 5}" for n in range(40))
    tables = {
        name: text.replace("use", "<b>bold</b>").replace(",y,", ",$1 [y]/= and a good deal more,")
        for name, text in tables.items()
    }
    tables["experience"] = for_each("coverage", ["Priced"], "experience") + "\nPassed over,2024,0,0,0"
    tables["triangles"] = for_each("coverage", ["Priced"], "triangles")
    selections = SELECTIONS | {"class_credibility_claims": 900, "class_credibility_exposure/Cells//zone": 500}
    selections |= {"relativity_decimals/Priced": 2, "relativity_change_maximum///zone": 0.1, "selected_change/Cells": 0}
    selections |= {"relativity_change_minimum/=Alone": -0.1, "hold_factors/Cells//<b>bold</b>": 1}
    selections |= {"selected_relativity/=Alone//zone=b": 2.5, "policy_change_maximum/=Alone": 0.1}
    write_plan(folder, selections, **tables)
