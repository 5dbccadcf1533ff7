# The card stresses begin where early amortisation does, so they flatter a deal that would go on revolving.

trigger_months:
  title: Months of AAA stress within which the deal should stop revolving
  cite: ¶85
  assumption: A trigger that has not been hit by the time charge-offs peak does not protect the notes.
  unit: months
  formula: peak_month[rating="AAA"]

trigger_case:
  title: Whether only the deal's own triggers stop purchases, or they are also made to stop at that month
  cite: ¶57
  axis: [own, forced]

trigger_cash_flows:
  title: Cash flows under the AAA yield and charge-offs, with the deal left to revolve
  cite: [¶57, ¶85]
  formula: >
    pay_notes(amortise_from=if(trigger_case == "own", projection_months, trigger_months),
    portfolio_yield=yield_path[rating="AAA"], charge_off_rate=charge_off_path[rating="AAA"],
    payment_rate=principal_payment_path[rating="AAA"], purchase_rate=flat_purchase_rate[rating="AAA"],
    dilution_rate=0%, index_rate=stressed_index[index_case="rising"])

amortises_early:
  title: The deal's triggers end the revolving period under stress
  cite: [¶14, ¶85]
  when: card_pool and revolving_months > trigger_months
  check: trigger_cash_flows.purchases[trigger_case="own"] <= trigger_cash_flows.purchases[trigger_case="forced"]
  message: >
    The deal still revolves after {trigger_months} of AAA stress, but these ratings assume early amortisation and may be
    far too high. State its pay-out events in revolving.stop_when.

legal_finals_are_stated:
  title: Every note of a revolving card deal has a legal final
  cite: [¶11, ¶57]
  when: card_pool and revolving_months > 0
  check: given(note_legal_final_months)
  message: A note has no legal_final, so no note is tested for a pay-down that starts late in the revolving period.
