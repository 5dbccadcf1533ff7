# What the report's ledgers and charts show. No rating depends on these nodes.

misses_in_cash_flows:
  title: Whether the note fails a scenario of the lowest notch that it misses
  assumption: A scenario binds a note if the note fails it at the next notch.
  unit: flag
  formula: if_na(not stands_every_scenario[rating=next_notch], false)

ledger_notch:
  title: Rating whose stresses the ledger shows
  assumption: We show the notch that the note misses in the cash flows, or else its own.
  unit: rating
  formula: if(misses_in_cash_flows, next_notch, reported_notch)

ledger_strain:
  title: How hard each scenario of that rating is on the note
  assumption: Failures tie, so that the first is shown, as in the binding test. Of the rest, the hardest releases least cash.
  unit: number
  formula: >
    if(stands_scenario, 1 / (1 + if(north_america, north_american_cash_flows.released, cash_flows_elsewhere.released)),
    2)[rating=ledger_notch]

ledger_prepayment:
  title: Prepayment scenario that the ledger shows
  assumption: We show the hardest scenario.
  unit: text
  formula: argmax(max(max(ledger_strain, over=rate_case), over=loss_curve), over=prepayment_case)

ledger_curve:
  title: Loss curve that the ledger shows
  assumption: We show the hardest scenario.
  unit: text
  formula: argmax(max(ledger_strain[prepayment_case=ledger_prepayment], over=rate_case), over=loss_curve)

ledger_rates:
  title: Index path that the ledger shows
  assumption: We show the hardest scenario.
  unit: text
  formula: argmax(ledger_strain[prepayment_case=ledger_prepayment, loss_curve=ledger_curve], over=rate_case)

ledger_reason:
  title: Why the ledger shows that scenario
  assumption: The words are ours.
  unit: text
  cases:
    - when: misses_in_cash_flows
      then: '"This is the first scenario that fails at the lowest notch missed."'
    - when: applicable(next_notch)
      then: '"Every scenario of the next notch is passed, and another test holds the rating. This one, at the notch reported, releases least cash."'
    - otherwise: '"Every scenario at the top of the scale is passed. This one releases least cash."'
