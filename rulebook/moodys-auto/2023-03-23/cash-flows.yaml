default_period:
  title: Months over which defaults occur
  cite: §6.2
  assumption: >
    The text prints no curve. Defaults are even over four fifths of the average remaining term, which gives
    the first-year share of the example in Appendix 2.
  unit: months
  formula: max(round(80% * weighted_remaining_term), 1)

default_timing:
  title: Each month's share of the defaults
  cite: §6.2
  input: rate
  by: month
  fill: 0%
  min: 0%
  derive: if(month <= default_period, 1 / default_period, 0%)

placed_timing:
  title: Default timing, with a trace in the first month
  assumption: A curve that starts late could not place a loss of nearly the whole pool. The trace lets defaults come forward.
  unit: rate
  formula: if(month == 1, max(default_timing, 0.01%), default_timing)

recovery_lag:
  title: Time from a default to its recovery
  cite: §6.2
  assumption: The text gives no delay. Where the deal states none, we wait a year, which is slow for a vehicle.
  input: months
  min: 0
  max: 120
  default: 12

base_prepayment:
  title: Expected yearly prepayment rate (CPR)
  cite: [§6.2, §6.3]
  assumption: The text gives no rate outside US and Canadian loans. We take 15% for loans, and 5% for leases, which it says prepay little.
  input: rate
  min: 0%
  max: 99%
  derive: if(asset_class == "auto_lease", 5%, 15%)

monthly_prepayment:
  title: Monthly prepayment rate in the cash flows
  cite: [§6.2, §6.3]
  unit: rate
  cases:
    - when: north_american_loans and not given(base_prepayment)
      then: expected_abs_speed / max(1 - expected_abs_speed * (weighted_seasoning + month - 1), expected_abs_speed)
      cite: Appendix 2
    - {otherwise: 1 - (1 - base_prepayment) ^ (1 / 12)}

expected_pool:
  title: The pool with prepayments and no defaults
  cite: §6.2
  formula: project_pool(smm=monthly_prepayment)

coupon_stress_by_rate:
  title: Coupon stresses, by the pool's interest rate
  cite: [§6.3, Appendix 2]
  assumption: >
    The text raises both stresses as credit quality falls. We read quality from the interest rate, and pass
    through the haircut of the example in Appendix 2.
  unit: rate
  table:
    key: pool_yield
    interpolate: linear
    outside: nearest
    columns: [prepaid, haircut]
    rows: {7%: [3%, 2.5%], 10.4%: [5%, 3.75%], 20%: [10%, 10%]}

pool_yield:
  title: Yield of the pool, weighted by balance
  cite: §6.3
  unit: rate
  formula: mean(loan_yield, weights=loan_balance, over=loan)

top_rate_prepaid:
  title: Share of the pool, highest rates first, that is taken to prepay at once
  cite: §6.3
  unit: rate
  judgement: {low: 3%, high: 10%, default: coupon_stress_by_rate.prepaid}

compressed_share:
  title: That share, where no haircut on the coupon takes its place
  cite: [§6.3, Appendix 2]
  unit: rate
  formula: if(north_american_loans, 0%, top_rate_prepaid)

coupon_cut:
  title: Fall in the yield of US and Canadian auto loans
  cite: Appendix 2
  unit: rate
  formula: if(north_american_loans, pool_yield - stressed_wac, 0%)

scenario_pool:
  title: The pool in each scenario
  cite: §6.2
  formula: >
    project_pool(cumulative_default=scenario_default, default_timing=placed_timing, carry_unplaced=true,
    smm=monthly_prepayment)

cash_flows:
  title: The waterfall in each scenario, under each rating's residual value loss
  cite: [§6.1, §6.2, §6.6, §7.6]
  formula: >
    pay_notes(cumulative_default=scenario_default, default_timing=placed_timing, carry_unplaced=true,
    recovery_rate=scenario_recovery, recovery_lag=recovery_lag, smm=monthly_prepayment,
    top_rate_prepaid=compressed_share, yield_cut=coupon_cut, turn_in_rate=100%, residual_haircut=scenario_residual_haircut,
    commingling_months=commingled_months, commingling_at=insolvency_month,
    extra_loss=insolvency_loss, extra_loss_at=insolvency_month)

rising_index_rate:
  title: Stressed path of the floating rate index, upward
  cite: §6.2
  assumption: The text gives no path. The index starts at the deal's own, and rises four points in two years.
  input: rate
  by: month
  derive: starting_index_rate + 4% * min(month / 24, 1)

rising_rate_cash_flows:
  title: The same waterfall as the index rises
  cite: §6.2
  formula: >
    pay_notes(cumulative_default=scenario_default, default_timing=placed_timing, carry_unplaced=true,
    recovery_rate=scenario_recovery, recovery_lag=recovery_lag, smm=monthly_prepayment,
    top_rate_prepaid=compressed_share, yield_cut=coupon_cut, turn_in_rate=100%, residual_haircut=scenario_residual_haircut,
    commingling_months=commingled_months, commingling_at=insolvency_month,
    extra_loss=insolvency_loss, extra_loss_at=insolvency_month, index_rate=rising_index_rate)

index_path_is_stated:
  title: Floating notes have a stressed index path
  cite: §6.2
  when: has_floating_notes
  check: given(rising_index_rate)
  message: Some notes float, and the rise in the index is our own assumption. Give rising_index_rate.

scenario_note_loss:
  title: Loss of each note in each scenario, over its balance
  unit: rate
  cases:
    - {when: synthetic, then: synthetic_note_loss, cite: §6.5}
    - when: has_floating_notes
      then: max(cash_flows.pv_loss, rising_rate_cash_flows.pv_loss)
      cite: §6.2
      assumption: Each scenario takes the worse of the deal's own index and the rising one.
    - {otherwise: cash_flows.pv_loss, cite: [§6.1, §6.2]}

scenario_yield_reduction:
  title: Fall in each note's yield in each scenario
  cite: [§6.6, §12]
  unit: rate
  cases:
    - {when: synthetic, then: na}
    - {when: has_floating_notes, then: "max(cash_flows.yield_reduction, rising_rate_cash_flows.yield_reduction)"}
    - {otherwise: cash_flows.yield_reduction}

defaults_are_placed:
  title: The pool takes the defaults of every scenario
  cite: §6.2
  assumption: We allow a hundredth of a point for rounding.
  check: all(cash_flows.unplaced_defaults[rating="Aaa", seniority="junior"] <= 0.01%, over=scenario)
  severity: stop
  message: The pool cannot take the defaults of the worst scenarios, so the notes' losses would be too low. Check default_timing.
