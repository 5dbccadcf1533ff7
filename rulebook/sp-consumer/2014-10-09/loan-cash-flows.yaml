trial_default:
  title: Cumulative default rate put through the cash flows
  note: The break-even varies it. Pin it to look at one level of defaults.
  cite: ¶52
  unit: rate
  value: 0%

loan_cash_flows:
  title: Cash flows of amortising receivables
  cite: [¶11, ¶22, ¶52, ¶55, ¶57]
  formula: >
    pay_notes(cumulative_default=if(applicable(minimum_enhancement), trial_default, na),
    default_timing=default_timing, carry_unplaced=true, cpr=stressed_cpr,
    recovery_rate=stressed_recovery, recovery_lag=recovery_lag,
    balloon_default_rate=balloon_default_rate, balloon_recovery=stressed_recovery, balloon_lag=recovery_lag,
    turn_in_rate=100%, residual_haircut=returned_vehicle_loss,
    cumulative_termination=stressed_termination, termination_recovery=termination_proceeds,
    commingling_months=commingled_months, commingling_at=1, set_off_loss=set_off_share * pool_balance, set_off_at=1,
    index_rate=stressed_index, amortise_from=purchase_months)

loss_not_taken:
  title: Loss that found no balance left to take it, over all the loans ever held
  cite: ¶52
  unit: rate
  formula: >
    (loan_cash_flows.unplaced_defaults * (1 - stressed_recovery) + loan_cash_flows.unplaced_losses)
    / (1 + loan_cash_flows.purchases)

loss_taken:
  title: Net loss that the pool really takes at the trial default rate
  cite: ¶52
  unit: rate
  formula: trial_default * (1 - stressed_recovery) - loss_not_taken

break_even_tolerance:
  title: How far the search for a break-even may stop short
  note: It is added back in each test, so that a tie passes.
  source: The precision of the goal seek
  unit: rate
  value: 0.001%

scenario_break_even:
  title: Greatest net loss from defaults that the note stands, in each scenario
  note: The other stresses of the rating apply as well.
  cite: [¶11, ¶52]
  unit: rate
  solve:
    vary: trial_default
    while: loan_cash_flows.paid_in_full
    between: [0%, 100%]
    report: loss_taken
    tolerance: 0.001%
    steps: 7

curve_break_even:
  title: The break-even for each loss curve and prepayment speed
  cite: [¶55, ¶57]
  unit: rate
  formula: min(min(scenario_break_even, over=index_case), over=purchase_case)

loan_break_even:
  title: Break-even net loss in the worst scenario
  note: Not applicable for a note that is not paid even with no defaults.
  cite: [¶52, ¶55]
  unit: rate
  formula: min(min(curve_break_even, over=prepayment_case), over=loss_curve)

stands_stressed_defaults:
  title: The break-even is at least the stressed net loss
  cite: [¶11, ¶52]
  unit: flag
  formula: applicable(loan_break_even) and loan_break_even + break_even_tolerance >= stressed_net_loss

worst_prepayment_case:
  title: Prepayment scenario with the lowest break-even
  cite: ¶55
  unit: text
  formula: argmin(min(curve_break_even, over=loss_curve), over=prepayment_case)

highest_base_default:
  title: Highest base-case default rate at which the note stands each rating's stress
  cite: ¶45
  unit: rate
  solve:
    vary: base_default
    while: stands_stressed_defaults
    between: [base_default, "min(base_default * (1 + headroom_limit), 100%)"]
    tolerance: 0.00001%
