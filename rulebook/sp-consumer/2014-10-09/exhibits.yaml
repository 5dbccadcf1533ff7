# What the report's ledgers and charts show. No rating depends on these nodes.

misses_in_cash_flows:
  title: Whether the note fails the cash flows of the lowest notch that it misses
  assumption: A scenario binds a note if the note fails it at the next notch.
  unit: flag
  formula: if_na(not covers_stressed_loss[rating=next_notch], false)

ledger_notch:
  title: Rating whose stresses the ledger shows
  assumption: We show the notch that the note misses in the cash flows, or else its own.
  unit: rating
  formula: if(misses_in_cash_flows, next_notch, reported_notch)

has_break_even:
  title: Whether the note is paid with no defaults, in every scenario of that rating
  assumption: The ledger is of the break-even, where there is one.
  unit: flag
  formula: applicable(loan_break_even[rating=ledger_notch])

fails_with_no_defaults:
  title: Whether the ledger shows where the search for a break-even starts
  assumption: A note with no break-even is shown failing with no defaults.
  unit: flag
  formula: not has_break_even and trial_default == 0%

loan_strain:
  title: How hard each scenario of that rating is on the note
  assumption: The hardest has the lowest break-even, or none at all.
  unit: number
  formula: if_na(100% - scenario_break_even[rating=ledger_notch], 200%)

ledger_prepayment:
  title: Prepayment scenario that the ledger shows
  assumption: We show the hardest scenario.
  unit: text
  formula: argmax(max(max(max(loan_strain, over=index_case), over=purchase_case), over=loss_curve), over=prepayment_case)

ledger_curve:
  title: Loss curve that the ledger shows
  assumption: We show the hardest scenario.
  unit: text
  formula: argmax(max(max(loan_strain[prepayment_case=ledger_prepayment], over=index_case), over=purchase_case), over=loss_curve)

ledger_purchases:
  title: Purchase scenario that the ledger shows
  assumption: We show the hardest scenario.
  unit: text
  formula: argmax(max(loan_strain[prepayment_case=ledger_prepayment, loss_curve=ledger_curve], over=index_case), over=purchase_case)

card_strain:
  title: How hard each index path of that rating is on a card note
  assumption: A failure is harder the more it loses, and a pass the later the note is repaid.
  unit: number
  formula: >
    if(card_cash_flows.paid_in_full, if_na(card_cash_flows.final_payment / (1 + card_cash_flows.final_payment), 0),
    1 + card_cash_flows.pv_loss)[rating=ledger_notch]

ledger_index:
  title: Index path that the ledger shows
  assumption: We show the hardest scenario.
  unit: text
  cases:
    - {when: card_pool, then: "argmax(card_strain, over=index_case)"}
    - otherwise: >
        argmax(loan_strain[prepayment_case=ledger_prepayment, loss_curve=ledger_curve, purchase_case=ledger_purchases],
        over=index_case)

ledger_reason:
  title: Why the ledger shows that scenario
  assumption: The words are ours.
  unit: text
  cases:
    - when: card_pool and not card_paid_in_full[rating=ledger_notch]
      then: '"This is the worst scenario that fails at the lowest notch missed."'
    - when: card_pool and misses_in_cash_flows
      then: '"At the lowest notch missed, this pay-down is too slow for the legal final, were it to start as the revolving period ends."'
    - when: card_pool
      then: '"No scenario holds the rating down. This one, at the notch reported, takes longest to repay."'
    - when: not has_break_even
      then: '"At the lowest notch missed, this scenario fails even with no defaults."'
    - when: misses_in_cash_flows
      then: '"This is the break-even, with as many defaults as can be stood, in the worst scenario of the lowest notch missed. It falls short of the stressed loss of that notch."'
    - otherwise: '"This is the break-even, with as many defaults as can be stood, in the worst scenario of the notch reported. It covers the stressed loss of that notch."'

charted_card_break_even:
  title: Highest peak charge-off rate that the note stands
  assumption: For the chart we search each rating category and the two notches that decide the rating, up to 100%.
  unit: rate
  solve:
    vary: peak_charge_off
    while: stands_card_stress
    between:
      - if(rating in ["AAA", "AA", "A", "BBB", "BB", "B"] or rating == reported_notch or rating == ledger_notch, 0%, na)
      - 100%
    tolerance: 0.001%
    steps: 10
