# The text asks for these scenarios and leaves their figures to cash flow criteria that the rulebook lacks.

loss_curve:
  title: Loss curves tested
  cite: ¶55
  axis: [fast, slow]

fast_curve_months:
  title: Length of the fast loss curve
  cite: ¶55
  assumption: Defaults come within the pool's average life, and within three years however long the loans.
  unit: months
  formula: min(pool_life, 36)

loss_curve_months:
  title: Length of each loss curve
  cite: ¶55
  assumption: The slow curve is half as long again as the fast one, and neither outlasts the pool's average term.
  unit: months
  formula: max(round(min(fast_curve_months * if(loss_curve == "slow", 1.5, 1), weighted_remaining_term)), 1)

default_timing:
  title: Each month's share of the defaults
  cite: ¶55
  assumption: The text prints no curve, so defaults are spread evenly.
  input: rate
  by: month
  fill: 0%
  min: 0%
  derive: if(month <= loss_curve_months, 1 / loss_curve_months, 0%)

base_prepayment:
  title: Expected yearly prepayment rate (CPR)
  cite: ¶55
  assumption: Without the pool's record we expect 12% a year.
  input: rate
  min: 0%
  max: 99%
  default: 12%

prepayment_case:
  title: Prepayment scenarios
  cite: ¶55
  axis: [high, low]

prepayment_multiple:
  title: Stressed prepayments over expected ones
  cite: ¶55
  assumption: The text tests speeds above and below the record, with no figures. We double it and quarter it.
  unit: multiple
  table: {by: prepayment_case, rows: {high: 2, low: 0.25}}

stressed_cpr:
  title: Yearly prepayment rate under stress
  cite: ¶55
  unit: rate
  formula: min(base_prepayment * prepayment_multiple, 99%)

purchase_case:
  title: Whether purchases go on until the deal's own triggers stop them, or stop at once, as on the seller's insolvency
  cite: [¶56, ¶57]
  axis: [continued, stopped]

purchase_months:
  title: Months after which purchases are made to stop
  cite: ¶57
  unit: months
  cases:
    - when: revolving_months > 0
      then: if(purchase_case == "continued", projection_months, 0)
      assumption: Loans bought later take the same stress as the first, from their own purchase. We test with and without them.
    - when: prefunding_months > 0
      then: projection_months
      assumption: The prefunding account is spent, on loans that take the same stress as the first.
    - {otherwise: 0}
