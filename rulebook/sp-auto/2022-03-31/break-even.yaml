trial_default:
  title: Cumulative default rate put through the cash flows
  note: The break-even varies it. Pin it to look at one level of defaults.
  cite: ¶119
  unit: rate
  formula: required_default

scenario_default:
  title: That rate in each scenario
  cite: [¶119, ¶134]
  unit: rate
  formula: trial_default * if(segment_edge, edge_loss_ratio, 1)

north_american_cash_flows:
  title: Cash flows with recoveries at charge-off
  cite: [¶114, ¶115, ¶132, ¶133]
  formula: >
    pay_notes(cumulative_default=scenario_default * default_weight, default_timing=default_timing, carry_unplaced=true,
    dividing_rate=dividing_rate, index_rate=stressed_index, recovery_rate=stressed_recovery,
    turn_in_rate=rv_exposed_share, residual_haircut=rv_sale_loss, sale_lag=if(has_residuals, sale_lag, 0),
    waived_rate=stressed_waived_share, waived_months=stressed_waived_months,
    balloon_default_rate=if(has_balloons, balloon_loss_rate, 0%), balloon_recovery=obligor_recovery,
    cumulative_termination=stressed_termination, termination_recovery=stressed_termination_recovery,
    commingling_months=commingled_months, commingling_at=1, set_off_loss=set_off_amount, set_off_at=1,
    abs_speed=stressed_abs_speed, charge_off_lag=charge_off_lag, balloon_lag=charge_off_lag, termination_lag=charge_off_lag)

cash_flows_elsewhere:
  title: Cash flows with lagged recoveries
  cite: [¶114, ¶115, ¶163]
  formula: >
    pay_notes(cumulative_default=trial_default * default_weight, default_timing=default_timing, carry_unplaced=true,
    dividing_rate=dividing_rate, index_rate=stressed_index, recovery_rate=stressed_recovery,
    turn_in_rate=rv_exposed_share, residual_haircut=rv_sale_loss, sale_lag=if(has_residuals, sale_lag, 0),
    waived_rate=stressed_waived_share, waived_months=stressed_waived_months,
    balloon_default_rate=if(has_balloons, balloon_loss_rate, 0%), balloon_recovery=obligor_recovery,
    cumulative_termination=stressed_termination, termination_recovery=stressed_termination_recovery,
    commingling_months=commingled_months, commingling_at=1, set_off_loss=set_off_amount, set_off_at=1,
    recovery_lag=stressed_recovery_lag, balloon_lag=stressed_recovery_lag, termination_lag=stressed_recovery_lag,
    cpr=group_cpr, top_rate_prepaid=top_rate_prepaid, delinquency_multiple=delinquency_multiple, cure_lag=delinquency_months)

paid_in_full:
  title: Whether the note gets timely interest, and its principal by final maturity
  cite: ¶9
  unit: flag
  formula: if(north_america, north_american_cash_flows.paid_in_full, cash_flows_elsewhere.paid_in_full)

unplaced_loss:
  title: Defaults and other losses that the pool is too small to take
  cite: ¶119
  unit: rate
  formula: >
    if(north_america, north_american_cash_flows.unplaced_defaults + north_american_cash_flows.unplaced_losses,
    cash_flows_elsewhere.unplaced_defaults + cash_flows_elsewhere.unplaced_losses)

loss_tolerance:
  title: Precision of the break-even
  assumption: The search may stop this far short, so it is added back to let a tie pass.
  unit: rate
  value: 0.001%

stands_scenario:
  title: Whether the note is paid, with the whole stress applied
  cite: [¶9, ¶119]
  unit: flag
  formula: paid_in_full and unplaced_loss <= loss_tolerance

stands_every_scenario:
  title: Whether that holds for every loss curve, speed and index path
  cite: [¶118, ¶119]
  unit: flag
  formula: all(all(all(stands_scenario, over=rate_case), over=loss_curve), over=prepayment_case)

stands_published_scenarios:
  title: The same, without the edge of the better segment
  cite: [¶118, ¶119]
  unit: flag
  formula: all(all(all(stands_scenario, over=rate_case), over=loss_curve), where=prepayment_case != "edge", over=prepayment_case)

break_even_default:
  title: Greatest default rate that the note stands in every scenario
  note: Receivables bought later take the same rate on their own balance.
  cite: [¶108, ¶119]
  unit: rate
  solve:
    vary: trial_default
    while: stands_published_scenarios
    between: [0%, 100%]
    steps: 18
    tolerance: 0.001%

break_even:
  title: Break-even net loss from defaults, in the worst scenario
  note: >
    It comes on top of the rating's residual, balloon and termination losses. Not applicable for a note that is
    not paid even with no defaults.
  cite: [¶118, ¶119]
  unit: rate
  formula: break_even_default * loss_severity

nearby_break_even_default:
  title: The same default rate, at the note's likely rating and the notch above it
  note: Searching two notches in place of all of them saves most of the cash flows.
  cite: ¶119
  unit: rate
  solve:
    vary: trial_default
    while: stands_published_scenarios
    between: ["if(rating >= likely_rating and rating - likely_rating <= 1, 0%, na)", 100%]
    steps: 18
    tolerance: 0.001%

nearby_break_even:
  title: Break-even net loss at those two notches
  cite: ¶119
  unit: rate
  formula: nearby_break_even_default * loss_severity

other_losses:
  title: Residual, balloon and other losses that the note stands beside defaults, in the mildest scenario
  cite: ¶119
  unit: rate
  formula: min(min(min(write_offs, over=rate_case), over=loss_curve), over=prepayment_case)

write_offs:
  title: Balance lost other than by default, over all the receivables ever held
  cite: ¶119
  unit: rate
  formula: >
    if(north_america, north_american_cash_flows.write_offs / (1 + north_american_cash_flows.purchases),
    cash_flows_elsewhere.write_offs / (1 + cash_flows_elsewhere.purchases))
