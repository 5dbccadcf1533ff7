card_cash_flows:
  title: Cash flows of a card series that starts to amortise at once
  note: Recoveries count only as part of the yield.
  cite: [¶11, ¶14, ¶52, ¶58, ¶75, ¶85]
  formula: >
    pay_notes(amortise_from=0, portfolio_yield=yield_path, charge_off_rate=charge_off_path,
    payment_rate=principal_payment_path, purchase_rate=purchases_after_dilution, dilution_rate=dilution_path,
    commingling_months=commingled_months, commingling_at=1, index_rate=stressed_index)

card_paid_in_full:
  title: Whether the note gets its interest and principal
  cite: [¶11, ¶52]
  unit: flag
  formula: all(card_cash_flows.paid_in_full, over=index_case)

card_repaid_in_time:
  title: Whether the note would also meet its legal final if amortisation began as the revolving period ends
  cite: [¶11, ¶57]
  assumption: Early amortisation can start at any time, so the pay-down must fit between the last revolving month and the legal final.
  unit: flag
  formula: >
    not given(note_legal_final_months)
    or max(card_cash_flows.final_payment, over=index_case) <= note_legal_final_months - revolving_months + 1

stands_card_stress:
  title: Whether the note stands the rating's stresses on the card pool
  cite: [¶11, ¶52]
  unit: flag
  formula: card_paid_in_full and card_repaid_in_time

card_break_even:
  title: Highest peak charge-off rate that the note stands, under the other stresses of its rating
  note: >
    The search stops at 100%, which a note can reach by being repaid while charge-offs are still climbing. Other ratings
    would each need their own cash flows, so they are not searched.
  cite: ¶52
  unit: rate
  solve:
    vary: peak_charge_off
    while: stands_card_stress
    between: ["if(rating == reported_notch, 0%, na)", 100%]
    tolerance: 0.001%
    steps: 47

card_soft_enhancement:
  title: Spread that is there to cover charge-offs while the pool turns over once
  cite: ¶53
  assumption: The text does not say how to measure excess spread. We take stressed yield less costs, for one turn of the pool.
  unit: rate
  formula: max(stressed_yield - base_rate, 0%) / 12 / max(card_turnover, 1bp)

card_turnover:
  title: Monthly payment rate at which the pool turns over
  cite: [¶67, ¶74]
  unit: rate
  formula: if(given(contractual_payment_rate), contractual_payment_rate, stressed_payment_rate)

highest_base_charge_off:
  title: Highest base-case charge-off rate at which the note stands the stress of its rating
  cite: ¶85
  unit: rate
  solve:
    vary: base_charge_off
    while: stands_card_stress
    between:
      - if(rating == reported_notch, base_charge_off, na)
      - min(base_charge_off * (1 + headroom_limit), 100%)
    tolerance: 0.005%
    steps: 15
