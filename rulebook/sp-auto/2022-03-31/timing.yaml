loss_curve:
  title: Loss curves tested
  cite: ¶120
  axis: [fast, slow]

pool_life:
  title: Weighted average life of the pool, with no defaults or prepayments
  cite: [¶161, ¶176]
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

slow_curve_applies:
  title: Whether a slower loss curve is tested too
  unit: flag
  cases:
    - when: region in ["europe", "japan"]
      then: pro_rata_principal or any(loan_balloon > 0, over=loan)
      cite: [¶162, ¶175]
    - {otherwise: true, cite: ¶120}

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
  unit: months
  judgement: {low: 3, high: 4, default: "if(given(recovery_lag), clamp(recovery_lag, 3, 4), 3.5)"}

stressed_recovery_lag:
  title: Months from a default to its recovery, outside North America
  cite: [¶163, ¶164]
  assumption: The range is Europe's. The text gives none for other regions, so we use it there too.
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
