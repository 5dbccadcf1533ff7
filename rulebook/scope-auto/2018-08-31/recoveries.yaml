base_recovery:
  title: Base-case recovery rate
  cite: [§4.2.1, §4.4.1]
  input: rate
  min: 0%
  max: 100%
  derive: vintage_recovery_rate

indicative_haircut:
  title: Indicative haircut on the recovery rate
  cite: [§4.4.1, Figure 3]
  unit: rate
  table:
    by: rating
    interpolate: notch
    rows: {AAA: 40%, AA: 32%, A: 24%, BBB: 16%, BB: 8%, B: 0%}

recovery_haircut_scale:
  title: Multiple on the haircuts, for volatile recoveries or a concentration in one make
  note: The indicative haircuts are a floor.
  cite: [§4.4.1, §4.6]
  input: multiple
  min: 1
  default: 1

stressed_recovery:
  title: Rating-conditional recovery rate
  cite: [§4.4, §4.4.1]
  unit: rate
  formula: base_recovery * (1 - recovery_shift) * (1 - min(indicative_haircut * recovery_haircut_scale, 100%))

recovery_lag:
  title: Time from a default to its recovery, as the servicer's record shows it
  cite: §4.4.1
  assumption: The text takes the timing from the servicer's record. Without one, we wait a year and a half.
  input: months
  min: 0
  max: 120
  default: 18

recovery_timing_is_measured:
  title: Whether recoveries follow the static pools' curve, as the deal states no recovery_lag
  cite: §4.4.1
  unit: flag
  formula: not given(recovery_lag) and given(static_recoveries) and static_recovery_basis == "defaults"

last_recovery_month:
  title: Last month of the recovery curve, which takes all that is still to come
  cite: §4.4.1
  unit: months
  formula: min(max(vintage_recoveries.history, over=vintage), projection_months)

recoveries_by_month:
  title: Static pool recoveries, seen from the end of each month after default
  note: With pool factors of 100%, the seasoned rate is simply what is still to come.
  cite: §4.4.1
  formula: >
    extrapolate(static_recoveries, "delta", min_history=vintage_min_history, seasoning=min(month, last_recovery_month - 1),
    pool_factors=0 * vintage_recoveries.rates + 100%)

recovered_share:
  title: Share of the recoveries received by each month after default
  cite: §4.4.1
  unit: rate
  formula: if(month >= last_recovery_month, 100%, 1 - recoveries_by_month.seasoned / vintage_recoveries.mean)

recovered_in_month:
  title: Share of the recoveries received in each month after default
  cite: §4.4.1
  unit: rate
  formula: max(recovered_share - lag(recovered_share, over=month), 0%)

recovery_curve:
  title: Each month's share of a recovery, from the first in which any comes
  cite: §4.4.1
  unit: rate
  cases:
    - {when: recovery_timing_is_measured, then: "recovered_in_month / sum(recovered_in_month, over=month)"}
    - {otherwise: "if(month == 1, 100%, 0%)"}

first_recovery_lag:
  title: Months from a default to its first recovery
  cite: §4.4.1
  unit: months
  formula: if(recovery_timing_is_measured, 1, recovery_lag)
