originator_fails:
  title: Whether the originator is taken to fail in each rating's stress
  cite: §Cash Flow Analysis
  assumption: >
    Counterparty risk is sized in other documents. What the deal states to be unprotected is lost, at once, in every
    stress above the originator's rating.
  unit: flag
  formula: rating > if(given(originator_rating), originator_rating, unrated_party_rating)

commingled_months:
  title: Months of collections lost with the servicer
  cite: §Cash Flow Analysis
  unit: months
  formula: if(given(commingling_exposure) and originator_fails, commingling_exposure, 0)

set_off_share:
  title: Share of the pool lost to set-off
  cite: §Cash Flow Analysis
  unit: rate
  formula: if(given(set_off_exposure) and originator_fails, set_off_exposure, 0%)

is_exposed_to_originator:
  title: Whether the deal states unprotected commingling or set-off
  cite: §Cash Flow Analysis
  unit: flag
  formula: (given(commingling_exposure) and commingling_exposure > 0) or (given(set_off_exposure) and set_off_exposure > 0%)

originator_is_rated:
  title: A deal with commingling or set-off states its originator's rating
  cite: §Cash Flow Analysis
  when: is_exposed_to_originator
  check: given(originator_rating)
  message: >
    The originator has no rating, so the commingling and set-off exposures are lost in every stress above
    {unrated_party_rating}. Give originator_rating.

replacement_servicing_fee:
  title: Yearly fee that would attract a replacement servicer
  cite: §Servicing
  assumption: The text gives no figure. Unless the deal states one, the fee in its documents is taken to be enough.
  input: rate
  min: 0%
  max: 100%
  default: 0%

path_is_run:
  title: Whether a scenario can differ from the others
  cite: §Cash Flow Analysis
  unit: flag
  formula: (rate_scenario == "rising" or rates_matter) and (phase == "amortisation" or is_card or buys_receivables)

term_cash_flows:
  title: Cash flows of term contracts, in each scenario
  cite:
    - §Cash Flow Analysis
    - §Cash Flow Analysis (Term Contracts)
    - §Cash Flow Analysis (Residual Value)
    - §Priority of Payments
    - §Repayment Structure
    - §Thresholds and Triggers
    - §Credit Enhancement
    - §Reserve Fund
    - §Excess Spread
  formula: >
    pay_notes(cumulative_default=if(path_is_run, stressed_default, na), default_timing=default_timing, carry_unplaced=true,
    cpr=stressed_cpr, index_rate=stressed_index_rate,
    recovery_rate=stressed_recovery, recovery_lag=stressed_recovery_lag,
    amortise_from=amortisation_start, yield_cut=yield_cut,
    cumulative_termination=stressed_termination, termination_recovery=stressed_termination_recovery,
    termination_lag=termination_lag,
    turn_in_rate=modelled_turn_in, sale_lag=residual_sale_lag, residual_haircut=modelled_residual_haircut,
    delinquency_rate=if(is_salary_assignment, suspension_rate, 0%), cure_lag=cure_lag,
    commingling_months=commingled_months, commingling_at=1, extra_loss=set_off_share, extra_loss_at=1,
    fee_rate=replacement_servicing_fee)

bears_residuals:
  title: Whether the pool has residual values, or may buy some
  cite: §Residual Value Risk
  unit: flag
  formula: has_residuals or (buys_receivables and asset_class in ["auto_loan", "auto_lease"])

sale_lag:
  title: Months to sell a vehicle that is handed back
  cite: §Servicing and Vehicle Remarketing
  assumption: The text gives no time. We allow three months.
  input: months
  min: 0
  max: 120
  default: 3

termination_lag:
  title: Months to the proceeds of a voluntary termination
  cite: §Servicing and Vehicle Remarketing
  unit: months
  formula: if(expected_termination > 0%, sale_lag, 0)

residual_sale_lag:
  title: Months to the proceeds of a vehicle handed back at maturity
  cite: §Servicing and Vehicle Remarketing
  unit: months
  formula: if(bears_residuals, sale_lag, 0)

modelled_turn_in:
  title: Turn-in rate in the cash flows
  cite: §Cash Flow Analysis (Residual Value)
  unit: rate
  formula: if(bears_residuals, turn_in_rate, 0%)

modelled_residual_haircut:
  title: Haircut in the cash flows, also on residual values that are bought later
  cite: §Cash Flow Analysis (Residual Value)
  unit: rate
  formula: if(has_residuals, cash_flow_residual_haircut, if(bears_residuals, stressed_residual_haircut, 0%))

cure_lag:
  title: Months until suspended instalments are paid
  cite: §Liquidity Considerations
  unit: months
  formula: if(is_salary_assignment, suspension_months, 1)

placing_tolerance:
  title: Share of the pool by which a stress may go unapplied
  assumption: Anything above one basis point is more than rounding, and the note then fails.
  unit: rate
  value: 1bp

stress_is_applied:
  title: Whether the pool really took the whole stress
  cite: §Cash Flow Analysis
  unit: flag
  formula: >
    if(is_card, card_cash_flows.unplaced_losses, term_cash_flows.unplaced_defaults + term_cash_flows.unplaced_losses)
    <= placing_tolerance

paid_in_full:
  title: Whether the note is paid as its terms promise, in each scenario
  cite: §Cash Flow Analysis
  unit: flag
  formula: if(is_card, card_cash_flows.paid_in_full, term_cash_flows.paid_in_full)

principal_repaid:
  title: Whether the note's principal is repaid by its legal final, in each scenario
  cite: §Cash Flow Analysis
  unit: flag
  formula: if(is_card, card_cash_flows.repaid, term_cash_flows.repaid)

note_loss:
  title: Present value of the note's loss, in each scenario
  cite: §Cash Flow Analysis
  unit: rate
  formula: if(is_card, card_cash_flows.pv_loss, term_cash_flows.pv_loss)
