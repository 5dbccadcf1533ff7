loss_curve:
  title: Loss curves tested
  note: A curve that does not apply to the deal repeats the one before it.
  cite: ¶120
  axis: [fast, slow, delayed]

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
    - when: not (region in ["europe", "japan"])
      then: true
      cite: ¶120
      assumption: The text allows a slower curve without saying when. Outside Europe and Japan we always test one.
    - {when: pro_rata_principal, then: true, cite: [¶162, ¶175]}
    - when: has_balloons or has_residuals
      then: true
      cite: [¶162, ¶175]
      assumption: The text asks for it where balloons are significant and late. We test it for any balloon or residual value.
    - {otherwise: false, cite: [¶161, ¶176]}

fast_curve:
  title: Relative defaults of each month on the fast curve
  cite: [¶120, ¶161, ¶176]
  assumption: The text prints no curve. Defaults are even over the period, or over the pool's average term if shorter.
  unit: number
  formula: if(month <= round(min(default_period, weighted_remaining_term)), 1, 0)

curve_delay:
  title: Months by which a loss curve starts late
  cite: ¶162
  unit: months
  formula: if(loss_curve == "delayed" and region == "europe" and pro_rata_principal, delayed_start, 0)

delayed_start:
  title: Months without defaults at the start of a pro rata deal
  cite: ¶162
  assumption: >
    The text gives no length. We test six months, or a quarter of the pool's term if less, in every European
    pro rata deal. Give 0 if a meaningful sequential period comes first.
  input: months
  min: 0
  max: 36
  derive: min(6, floor(weighted_remaining_term / 4))

slow_curve_months:
  title: Length of the slow curve
  cite: [¶120, ¶162, ¶175]
  assumption: The text prints no curve. The slow one runs two thirds longer than the fast one.
  unit: months
  formula: round(5 / 3 * min(default_period, weighted_remaining_term))

slow_curve:
  title: Relative defaults of each month on the slow curve
  cite: [¶120, ¶162, ¶175]
  assumption: Defaults are even for two fifths of the curve, and then fall in a straight line as the pool runs off.
  unit: number
  formula: if(month > curve_delay, clamp((slow_curve_months + curve_delay + 1 - month) / (60% * slow_curve_months), 0, 1), 0)

default_curve:
  title: Relative defaults of each month
  unit: number
  cases:
    - {when: split_pool and rate_band == "low", then: slow_curve, cite: [¶143, ¶144]}
    - {when: loss_curve != "fast" and slow_curve_applies, then: slow_curve, cite: ¶120}
    - {otherwise: fast_curve, cite: ¶120}

default_timing:
  title: Each month's share of the defaults
  cite: [¶117, ¶120]
  input: rate
  by: month
  fill: 0%
  min: 0%
  derive: default_curve / sum(default_curve, over=month)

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

delinquency_multiple:
  title: Balance that falls into arrears, over the month's defaults
  cite: ¶167
  unit: multiple
  formula: if(region == "europe", 2 / 3, 0)

delinquency_months:
  title: Months until arrears are paid
  cite: ¶167
  unit: months
  value: 6
