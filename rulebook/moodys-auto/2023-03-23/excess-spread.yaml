# The waterfall credits excess spread by itself. Appendix 2 limits that credit for US and Canadian auto loans.

wac_haircut:
  title: Relative haircut on the pool's coupon
  cite: Appendix 2
  unit: rate
  judgement: {low: 2.5%, high: 10%, default: coupon_stress_by_rate.haircut}

stressed_wac:
  title: The pool's coupon after deterioration
  cite: [Appendix 2, Exhibit 11]
  unit: rate
  formula: pool_yield * (1 - wac_haircut)

cost_of_funds:
  title: Coupon of the notes, weighted by balance
  cite: [Formula 2, Exhibit 11]
  unit: rate
  formula: mean(note_coupon, weights=note_balance, over=note)

fee_rate:
  title: Senior fees, a year, over the pool
  cite: [Formula 2, Exhibit 11]
  unit: rate
  formula: senior_fees / pool_balance * 12 / months_between_payments

annual_spread:
  title: Yearly excess spread
  cite: [Formula 2, Exhibit 13]
  unit: rate
  formula: stressed_wac - cost_of_funds - fee_rate

expected_abs_speed:
  title: Expected total prepayment speed, defaults included (ABS)
  cite: Appendix 2
  unit: rate
  judgement: {low: 1%, high: 1.6%}

stressed_abs_speed:
  title: Stressed total prepayment speed (ABS)
  cite: Appendix 2
  assumption: The text gives no rule. We take one and a half times the expected speed, as its example does.
  input: rate
  min: 0%
  max: 10%
  derive: 1.5 * expected_abs_speed

voluntary_abs_speed:
  title: The expected speed without defaults
  cite: Appendix 2
  assumption: Defaults become a speed when spread evenly over the months in which they occur, which matches the example.
  unit: rate
  formula: max(expected_abs_speed - mean_loss / max(1 - pool_recovery, mean_loss) / default_period, 0%)

pool_at_expected_speed:
  title: The pool at the expected total speed
  cite: Appendix 2
  formula: project_pool(abs_speed=expected_abs_speed)

pool_without_loss:
  title: The pool at the voluntary speed
  cite: Appendix 2
  formula: project_pool(abs_speed=voluntary_abs_speed)

pool_at_stressed_speed:
  title: The pool at the stressed speed
  cite: Appendix 2
  formula: project_pool(abs_speed=stressed_abs_speed)

expected_life:
  title: Life of the pool at the expected loss
  cite: [Appendix 2, Exhibit 14]
  unit: years
  formula: pool_at_expected_speed.wal

life_without_loss:
  title: Life of the pool with no loss
  cite: [Appendix 2, Exhibit 14]
  unit: years
  formula: pool_without_loss.wal

stressed_life:
  title: Life of the pool at the stressed speed
  cite: [Appendix 2, Exhibit 13]
  unit: years
  formula: pool_at_stressed_speed.wal

stressed_spread:
  title: Lifetime excess spread at the stressed speed
  cite: [Formula 2, Exhibit 13]
  unit: rate
  formula: annual_spread * stressed_life

spread_intercept:
  title: Lifetime excess spread with no loss (a)
  cite: [Formula 3, Exhibit 14]
  unit: rate
  formula: annual_spread * life_without_loss

spread_slope:
  title: Excess spread lost for each unit of credit loss (b)
  cite: [Formula 3, Exhibit 14]
  unit: number
  formula: (spread_intercept - annual_spread * expected_life) / mean_loss

breakeven_loss:
  title: Pool loss at which the note starts to lose
  cite: [Formula 4, Formula 5, Formula 7, Exhibit 15, Exhibit 16]
  unit: rate
  formula: (hard_enhancement + spread_intercept) / (1 + spread_slope)

breakeven_spread:
  title: Excess spread at the note's breakeven loss
  cite: [Formula 6, Exhibit 16]
  unit: rate
  formula: breakeven_loss - hard_enhancement

lifetime_spread:
  title: Excess spread of the note, before leakage
  cite: [Appendix 2, Exhibit 17]
  unit: rate
  formula: max(min(stressed_spread, breakeven_spread), 0%)

spread_benefit:
  title: Excess spread of the note, after leakage
  cite: [§6.3, Exhibit 18]
  unit: rate
  formula: lifetime_spread * (1 - leakage_haircut)

closing_total_enhancement:
  title: Hard enhancement and excess spread at closing
  cite: [§6.3, Exhibit 19]
  unit: rate
  formula: hard_enhancement + spread_benefit

credited_enhancement:
  title: Total enhancement with which the note is credited
  cite: [§6.2, Exhibit 19, Exhibit 20]
  unit: rate
  formula: if(amortisation_benefit_applies, max(closing_total_enhancement, amortised_total_enhancement), closing_total_enhancement)

waterfall_breakeven:
  title: Greatest scenario loss at which the waterfall pays the note in full
  cite: Formula 4
  unit: rate
  formula: if_na(max(scenario_loss, where=ranked_loss[rating="C"] == 0%, over=scenario), 0%)

uncredited_spread:
  title: Excess spread that the waterfall gives the note and Appendix 2 does not
  unit: rate
  cases:
    - when: north_american_loans and not synthetic and annual_spread > 0%
      then: clamp(waterfall_breakeven - credited_enhancement, 0%, spread_intercept - spread_benefit)
      cite: [§6.3, §6.6, Appendix 2]
      assumption: >
        The text feeds this enhancement to a simple model that it does not describe. We keep the deal's waterfall,
        and add to the pool's loss whatever spread the waterfall credits beyond it.
    - {otherwise: 0%, cite: §6.3}
