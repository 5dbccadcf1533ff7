trial_default:
  title: Cumulative default rate put through the cash flows
  note: The break-even varies it. Pin it to look at one level of defaults.
  cite: ¶119
  unit: rate
  value: 0%

north_american_cash_flows:
  title: Cash flows with recoveries at charge-off
  cite: [¶114, ¶115, ¶132, ¶133]
  formula: >
    pay_notes(cumulative_default=trial_default, default_timing=default_timing, abs_speed=abs_speed,
    recovery_rate=stressed_recovery, charge_off_lag=charge_off_lag)

cash_flows_elsewhere:
  title: Cash flows with lagged recoveries
  cite: [¶114, ¶115]
  formula: >
    pay_notes(cumulative_default=trial_default, default_timing=default_timing, cpr=stressed_cpr,
    recovery_rate=stressed_recovery, recovery_lag=stressed_recovery_lag)

paid_in_full:
  title: Whether the note gets timely interest, and its principal by final maturity
  cite: ¶9
  unit: flag
  formula: if(north_america, north_american_cash_flows.paid_in_full, cash_flows_elsewhere.paid_in_full)

loss_taken:
  title: Net loss that the pool really takes
  note: Defaults that find no balance left do not count, so a note gets no credit for standing them.
  cite: ¶119
  unit: rate
  formula: if(north_america, north_american_cash_flows.net_loss, cash_flows_elsewhere.net_loss)

scenario_break_even:
  title: Greatest net loss that the note stands, in each scenario
  note: >
    Loans that are repaid early escape their share of the defaults, so a trial of 100% may take only half the
    pool. The search goes beyond it, which brings defaults forward, until the note really fails.
  cite: ¶119
  unit: rate
  solve:
    vary: trial_default
    while: paid_in_full
    between: [0%, 1000%]
    report: loss_taken
    tolerance: 0.0001%

break_even:
  title: Break-even net loss in the worst scenario
  note: Not applicable for a note that is not paid even with no losses.
  cite: [¶118, ¶119]
  unit: rate
  formula: min(min(scenario_break_even, over=prepayment_case), over=loss_curve)
