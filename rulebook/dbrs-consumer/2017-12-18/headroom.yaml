# The cash flows of cash-flows.yaml and card-cash-flows.yaml, at each note's own rating alone, which keeps the search
# quick. A stress added there must be added here.

base_case_rise:
  title: Rise in base-case defaults or charge-offs, as a share of themselves
  note: Zero outside the search for headroom.
  source: Market convention
  unit: rate
  value: 0%

rated_residuals_returned:
  title: Residual values handed back at the low prepayment speed, under the stresses of the note's rating
  cite: §Cash Flow Analysis (Residual Value)
  unit: rate
  formula: >
    turn_in_rate[rating=note_rating] * project_pool(cumulative_default=stressed_default[rating=note_rating],
    default_timing=default_timing, carry_unplaced=true, cumulative_termination=stressed_termination[rating=note_rating],
    cpr=low_prepayment[rating=note_rating]).residuals

rated_residual_haircut:
  title: Haircut in the cash flows, under the stresses of the note's rating
  cite: §Cash Flow Analysis (Residual Value)
  unit: rate
  cases:
    - {when: not bears_residuals, then: 0%}
    - when: has_residuals and prepayment_scenario == "low" and rated_residuals_returned > 0%
      then: >
        clamp(residual_loss[rating=note_rating] / rated_residuals_returned, stressed_residual_haircut[rating=note_rating], 100%)
    - {otherwise: "stressed_residual_haircut[rating=note_rating]"}

rated_term_flows:
  title: Cash flows of term contracts, under the stresses of the note's rating
  cite: §Cash Flow Analysis (Term Contracts)
  formula: >
    pay_notes(cumulative_default=if(path_is_run, stressed_default[rating=note_rating], na),
    default_timing=default_timing, carry_unplaced=true,
    cpr=stressed_cpr[rating=note_rating], index_rate=stressed_index_rate[rating=note_rating],
    recovery_rate=stressed_recovery[rating=note_rating], recovery_lag=stressed_recovery_lag,
    amortise_from=amortisation_start, yield_cut=yield_cut,
    cumulative_termination=stressed_termination[rating=note_rating],
    termination_recovery=stressed_termination_recovery[rating=note_rating], termination_lag=termination_lag,
    turn_in_rate=modelled_turn_in[rating=note_rating], sale_lag=residual_sale_lag,
    residual_haircut=rated_residual_haircut,
    delinquency_rate=if(is_salary_assignment, suspension_rate[rating=note_rating], 0%), cure_lag=cure_lag,
    commingling_months=commingled_months[rating=note_rating], commingling_at=1,
    extra_loss=set_off_share[rating=note_rating], extra_loss_at=1, fee_rate=replacement_servicing_fee)

rated_card_flows:
  title: Cash flows of the card series, under the stresses of the note's rating
  cite: §Cash Flow Stress Scenarios
  formula: >
    pay_notes(portfolio_yield=monthly_yield[rating=note_rating], charge_off_rate=monthly_charge_off[rating=note_rating],
    payment_rate=monthly_payment_rate[rating=note_rating], purchase_rate=monthly_purchase_rate[rating=note_rating],
    dilution_rate=monthly_dilution[rating=note_rating], index_rate=stressed_index_rate[rating=note_rating],
    amortise_from=if(path_is_run, card_amortisation_start[rating=note_rating], na),
    recovery_rate=stressed_recovery[rating=note_rating], recovery_lag=if(credited_recovery > 0%, stressed_recovery_lag, 0),
    commingling_months=commingled_months[rating=note_rating],
    commingling_at=max(card_amortisation_start[rating=note_rating], 1), fee_rate=replacement_servicing_fee)

rated_scenario_passes:
  title: Whether the note passes each scenario of its own rating
  cite: §Cash Flow Analysis
  unit: flag
  cases:
    - {when: not path_is_run, then: true}
    - {when: is_card, then: rated_card_flows.paid_in_full and rated_card_flows.unplaced_losses <= placing_tolerance}
    - otherwise: >
        rated_term_flows.paid_in_full
        and rated_term_flows.unplaced_defaults + rated_term_flows.unplaced_losses <= placing_tolerance

keeps_rating:
  title: Whether the note passes every scenario of its own rating
  cite: §Cash Flow Analysis
  unit: flag
  formula: >
    all(all(all(all(rated_scenario_passes, over=phase), over=rate_scenario), over=prepayment_scenario), over=timing_curve)

headroom:
  title: How far the base case can rise before the note loses its rating
  note: Searched up to 300%.
  source: Market convention
  unit: rate
  solve:
    vary: base_case_rise
    hold: [note_rating]
    while: keeps_rating
    between: [0%, 300%]
    steps: 6
    tolerance: 0.25%
