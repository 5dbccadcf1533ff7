buys_receivables:
  title: Whether the deal revolves or is prefunded
  cite: ["§Revolving, Ramp-Up or Pre-Funding Periods"]
  unit: flag
  formula: revolving_months > 0 or prefunded_amount > 0

runoff:
  title: The initial pool, running off at the expected speed
  cite: ["§Revolving, Ramp-Up or Pre-Funding Periods"]
  formula: project_pool(cpr=base_prepayment)

surviving_share:
  title: Share of the initial pool still there when the revolving period ends
  cite: ["§Revolving, Ramp-Up or Pre-Funding Periods"]
  unit: rate
  formula: if_na(min(runoff.factor, where=runoff.months <= revolving_months, over=period), 100%)

replenished_share:
  title: Share of the pool that was bought after the cutoff, when amortisation starts
  cite: ["§Revolving, Ramp-Up or Pre-Funding Periods"]
  unit: rate
  formula: if(buys_receivables, 1 - surviving_share * (pool_balance / (pool_balance + prefunded_amount)), 0%)

replenishment_multiple:
  title: Defaults of the worst receivables that may be bought, over the base case
  cite: ["§Revolving, Ramp-Up or Pre-Funding Periods"]
  assumption: The text assumes adverse selection but does not size it. We add a quarter.
  input: multiple
  min: 1
  default: 1.25

replenishment_yield_cut:
  title: Yield of the initial pool, less the lowest that may be bought
  cite: ["§Revolving, Ramp-Up or Pre-Funding Periods"]
  assumption: The text assumes adverse selection but does not size it. We take off half a point.
  input: rate
  min: 0%
  max: 100%
  default: 0.5%

expected_default:
  title: Expected defaults of the pool that amortises
  cite: ["§Revolving, Ramp-Up or Pre-Funding Periods"]
  unit: rate
  formula: >
    base_default * (1 + base_case_rise) * if(buys_receivables, 1 + replenished_share * (replenishment_multiple - 1), 1)

phase:
  title: Where the cash flows start
  cite: ["§Revolving, Ramp-Up or Pre-Funding Periods"]
  assumption: >
    The text starts at amortisation. A deal that buys must also pass from closing, with its purchases, since only
    that run holds the terms, balloons and residual values of what it may buy. Cards, which the text runs from
    closing, must also pass from amortisation, so that an early trigger cannot repay the notes before the stress.
  axis: [amortisation, closing]

amortisation_start:
  title: Month from which nothing is bought
  cite: ["§Revolving, Ramp-Up or Pre-Funding Periods"]
  unit: months
  formula: if(phase == "amortisation", 0, projection_months)

yield_cut:
  title: Yield lost to replenishment before amortisation starts
  cite: ["§Revolving, Ramp-Up or Pre-Funding Periods"]
  unit: rate
  formula: if(buys_receivables and phase == "amortisation", replenished_share * replenishment_yield_cut, 0%)
