maturities_are_tested:
  title: Whether the tests of time-tranched notes apply
  cite: ¶135
  unit: flag
  formula: north_america and given(note_collection_months)

legal_finals_are_known:
  title: Every note of a North American deal has a legal final
  cite: ¶140
  when: north_america
  check: given(note_collection_months)
  message: Some notes have no legal_final, so the money market and legal final tests are not run.

money_market_term:
  title: Longest legal final of a money market note
  cite: ¶135
  unit: months
  value: 13

money_market_note:
  title: Whether the note is a money market tranche
  cite: ¶135
  assumption: Any note that is due within 13 whole months of closing is one.
  input: flag
  by: note
  fill: false
  derive: note_legal_final_months <= money_market_term

slow_abs_speed:
  title: Prepayment speed (ABS) in the tests of legal finals
  cite: [¶137, ¶140]
  unit: rate
  judgement: {low: 0%, high: 0.5%, default: 0%}

maturity_test_speed:
  title: That speed for each part of the pool
  cite: [¶137, ¶140]
  unit: rate
  cases:
    - {when: asset_class == "auto_lease", then: 0%}
    - {when: rate_band == "low", then: "min(slow_abs_speed, 0.25%)"}
    - {otherwise: slow_abs_speed}

money_market_pool:
  title: The pool with no defaults, its collections a month late and its residuals two
  cite: [¶136, ¶137, ¶138]
  formula: >
    project_pool(abs_speed=maturity_test_speed, dividing_rate=dividing_rate, collection_delay=1, residual_delay=1)

money_market_principal:
  title: Principal collected by the note's legal final, with no excess spread or reserve
  cite: [¶136, ¶139]
  unit: money
  formula: >
    sum(money_market_pool.scheduled_principal + money_market_pool.prepaid,
    where=money_market_pool.months <= note_collection_months, over=period)

money_market_balance:
  title: Balance of the money market notes that are due by this one's legal final
  cite: ¶135
  unit: money
  formula: money_market_balance_due[month=due_month]

money_market_balance_due:
  title: Balance of the money market notes that are due by each month
  cite: ¶135
  unit: money
  formula: sum(note_balance, where=money_market_note and due_month <= month, over=note)

due_month:
  title: Last month of the pool's life whose collections reach the note by its legal final
  cite: ¶135
  unit: months
  formula: clamp(note_collection_months, 1, projection_months)

meets_money_market_test:
  title: Principal alone repays a money market note in time
  cite: [¶135, ¶136, ¶139]
  unit: flag
  formula: not (maturities_are_tested and money_market_note) or money_market_principal >= money_market_balance

slow_cash_flows:
  title: Cash flows with no defaults and few or no prepayments
  cite: ¶140
  formula: pay_notes(abs_speed=maturity_test_speed, dividing_rate=dividing_rate)

meets_legal_final_test:
  title: The note is repaid by its legal final with no defaults and few prepayments
  cite: ¶140
  unit: flag
  formula: not maturities_are_tested or slow_cash_flows.repaid

legal_final_cushion:
  title: Months wanted between that repayment and the legal final
  cite: ¶140
  unit: months
  judgement: {low: 3, high: 6, default: 3}

has_legal_final_cushion:
  title: The note is repaid that long before its legal final, or is a money market note
  note: The legal final is counted in whole months, so the last payment is too.
  cite: ¶140
  unit: flag
  formula: money_market_note or floor(slow_cash_flows.final_payment) + legal_final_cushion <= note_legal_final_months

legal_finals_have_a_cushion:
  title: Each long-term note is repaid some months before its legal final
  cite: ¶140
  when: maturities_are_tested
  check: has_legal_final_cushion
  message: >
    With no defaults and few prepayments, a note is repaid less than {legal_final_cushion} before its legal final.
    It loses its rating for that only if the deal gives legal_final_cushion.

longest_note_cushion:
  title: Months wanted between the last instalment and the last legal final
  cite: ¶140
  unit: months
  judgement: {low: 6, high: 9, default: 6}

has_longest_note_cushion:
  title: The note's legal final falls that long after the last instalment, or another note's is later
  cite: ¶140
  unit: flag
  formula: >
    note_collection_months < max(note_collection_months, over=note)
    or note_collection_months >= projection_months + longest_note_cushion

last_legal_final_has_a_cushion:
  title: The last legal final leaves time for extensions and recoveries
  cite: ¶140
  when: maturities_are_tested
  check: has_longest_note_cushion
  message: >
    The last legal final falls less than {longest_note_cushion} after the last instalment of the longest receivable.
    The note loses its rating for that only if the deal gives longest_note_cushion.

meets_cushion_tests:
  title: The note's legal final has the cushions that the deal asks for
  cite: ¶140
  assumption: >
    The text calls the cushions usual, and ties them to no rating. One that the deal picks is required at every
    rating; otherwise a short one brings a warning.
  unit: flag
  formula: >
    not maturities_are_tested or ((not given(legal_final_cushion) or if_na(has_legal_final_cushion, false))
    and (not given(longest_note_cushion) or has_longest_note_cushion))
