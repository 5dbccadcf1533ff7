money_market_term:
  title: Longest legal final of a money market tranche
  cite: §6.4
  unit: months
  value: 13

money_market_margin:
  title: Months before its legal final by which the tranche must be repaid
  assumption: We read the three months as applying to deals with residual values, which the sentence before them treats.
  cite: §6.4
  unit: months
  formula: if(has_residual_values, 3, 1)

money_market_flows:
  title: The waterfall with no prepayments
  cite: §6.4
  assumption: Defaults are at the expected level. Residual values take the Aaa loss, and come two months late.
  formula: >
    pay_notes(cumulative_default=mean_loss / max(1 - pool_recovery, mean_loss), default_timing=placed_timing,
    carry_unplaced=true, recovery_rate=min(pool_recovery, 1 - mean_loss), recovery_lag=recovery_lag, turn_in_rate=100%,
    residual_haircut=if(has_residual_values, 1 - advance_rate[rating="Aaa"], 0%), residual_delay=2)

money_market_tranche:
  title: Whether the note is a money market tranche
  cite: §6.4
  unit: flag
  formula: given(note_legal_final_months) and note_legal_final_months <= money_market_term

short_term_rating:
  title: Short-term rating of a money market tranche
  note: The legal final is counted in whole months, so the last payment is too.
  cite: §6.4
  unit: text
  cases:
    - {when: not money_market_tranche, then: na}
    - when: >
        money_market_flows.paid_in_full
        and floor(money_market_flows.final_payment) <= note_legal_final_months - money_market_margin
      then: "P-1"
    - {otherwise: "not P-1"}
