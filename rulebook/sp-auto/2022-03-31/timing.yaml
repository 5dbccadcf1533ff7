loss_curve:
  title: Loss curves tested
  cite: ¶120
  axis: [fast, slow]

pool_life:
  title: Weighted average life of the pool
  cite: [¶161, ¶176]
  assumption: The text does not say how the life is measured. We assume no defaults or prepayments.
  unit: months
  formula: 12 * project_pool().wal

default_period:
  title: Months within which all defaults occur on the fast curve
  cite: [¶161, ¶176]
  assumption: >
    The text gives 18 to 36 months for Europe and Japan, depending on the pool's life. We take the life
    itself, within that range, in every region.
  unit: months
  judgement: {low: 18, high: 36, default: "clamp(round(pool_life), 18, 36)"}

has_balloons:
  title: Whether any loan ends in a balloon payment
  cite: ¶23
  unit: flag
  formula: any(loan_balloon > 0, over=loan)

slow_curve_applies:
  title: Whether a slower loss curve is tested too
  unit: flag
  cases:
    - when: not (region in ["europe", "japan"])
      then: true
      cite: ¶120
      assumption: The text allows a slower curve without saying when. Outside Europe and Japan we always test one.
    - {when: pro_rata_principal, then: true, cite: [¶162, ¶175]}
    - when: has_balloons
      then: true
      cite: [¶162, ¶175]
      assumption: The text asks for it where balloons are significant and late. We test it for any balloon.
    - {otherwise: false, cite: [¶161, ¶176]}

loss_curve_months:
  title: Length of each loss curve
  cite: ¶120
  assumption: The slow curve is half as long again as the fast one, and neither outlasts the pool's average term.
  unit: months
  formula: >
    round(min(default_period * if(loss_curve == "slow" and slow_curve_applies, 1.5, 1), weighted_remaining_term))

default_timing:
  title: Each month's share of the defaults
  cite: [¶117, ¶120]
  assumption: The text prints no curve, so defaults are spread evenly.
  input: rate
  by: month
  fill: 0%
  min: 0%
  derive: if(month <= loss_curve_months, 1 / loss_curve_months, 0%)

charge_off_lag:
  title: Months for which a defaulted loan is delinquent before it is charged off and recovered
  cite: ¶133
  assumption: Unless the deal picks, we take its recovery_lag, held within the range, or else the midpoint.
  unit: months
  judgement: {low: 3, high: 4, default: "if(given(recovery_lag), clamp(recovery_lag, 3, 4), 3.5)"}

stressed_recovery_lag:
  title: Months from a default to its recovery, outside North America
  cite: [¶163, ¶164]
  assumption: >
    Unless the deal picks, we take its recovery_lag, held within the range, or else the midpoint. The range
    is Europe's; the text gives none for other regions, so we use it there too.
  unit: months
  judgement: {low: 6, high: 18, default: "if(given(recovery_lag), clamp(recovery_lag, 6, 18), 12)"}

recovery_lag_is_covered:
  title: The stress waits as long for recoveries as the servicer does
  cite: [¶133, ¶164]
  when: given(recovery_lag)
  check: recovery_lag <= if(north_america, charge_off_lag, stressed_recovery_lag)
  severity: warning
  message: >
    The deal's recovery lag of {recovery_lag} is longer than the one modelled. To model it, give
    charge_off_lag (North America) or stressed_recovery_lag (elsewhere) that value and a reason.
