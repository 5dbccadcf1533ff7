# What the report's ledgers and charts show. No rating depends on these nodes.

misses_in_cash_flows:
  title: Whether the note fails a scenario of the lowest notch that it misses
  assumption: A scenario binds a note if the note fails it at the next notch.
  unit: flag
  formula: if_na(not passes_cash_flows[rating=next_notch], false)

ledger_notch:
  title: Rating whose stresses the ledger shows
  assumption: We show the notch that the note misses in the cash flows, or else its own.
  unit: rating
  formula: if(misses_in_cash_flows, next_notch, if_na(note_rating, next_notch))

scenario_strain:
  title: How hard each scenario is on the note
  assumption: A failure is harder the more it loses, as in the binding test, and a pass the less cash it releases.
  unit: number
  cases:
    - {when: not path_is_run, then: 0}
    - {when: not scenario_passes, then: 200% + note_loss}
    - {otherwise: "1 / (1 + if(is_card, card_cash_flows.released, term_cash_flows.released))"}

ledger_strain:
  title: The same at the rating that the ledger shows, in the harder phase
  assumption: We show the hardest scenario.
  unit: number
  formula: max(scenario_strain[rating=ledger_notch], over=phase)

ledger_rates:
  title: Interest-rate scenario that the ledger shows
  assumption: We show the hardest scenario.
  unit: text
  formula: argmax(max(max(ledger_strain, over=prepayment_scenario), over=timing_curve), over=rate_scenario)

ledger_curve:
  title: Timing curve that the ledger shows
  assumption: We show the hardest scenario.
  unit: text
  formula: argmax(max(ledger_strain[rate_scenario=ledger_rates], over=prepayment_scenario), over=timing_curve)

ledger_prepayment:
  title: Prepayment scenario that the ledger shows
  assumption: We show the hardest scenario.
  unit: text
  formula: argmax(ledger_strain[rate_scenario=ledger_rates, timing_curve=ledger_curve], over=prepayment_scenario)

ledger_phase:
  title: Phase from which the ledger starts
  assumption: We show the hardest scenario.
  unit: text
  formula: >
    argmax(scenario_strain[rating=ledger_notch, rate_scenario=ledger_rates, timing_curve=ledger_curve,
    prepayment_scenario=ledger_prepayment], over=phase)

ledger_reason:
  title: Why the ledger shows that scenario
  assumption: The words are ours.
  unit: text
  cases:
    - when: misses_in_cash_flows and always_paid[rating=ledger_notch]
      then: '"At the lowest notch missed, the pool cannot take the whole stress of this scenario, so it does not count as passed."'
    - when: misses_in_cash_flows
      then: '"This is the worst scenario that fails at the lowest notch missed."'
    - when: applicable(next_notch)
      then: '"Every scenario of the next notch is passed, and the cap holds the rating. This one releases least cash."'
    - otherwise: '"Every scenario at the top of the scale is passed. This one releases least cash."'

is_charted:
  title: Whether a break-even is searched for at a rating
  assumption: We search each rating category, and the two notches that decide the note's rating.
  unit: flag
  formula: >
    is_tested and (rating in ["AAA", "AA", "A", "BBB", "BB", "B"]
    or if_na(rating == note_rating, false) or if_na(rating == next_notch, false))

break_even_default:
  title: Highest default rate that the note stands in every scenario, to within 0.1 points
  assumption: >
    The text passes or fails each stress. For the chart we move defaults alone: up from a stress that is passed, and
    up from nothing to one that is failed.
  unit: rate
  solve:
    vary: stressed_default
    while: passes_cash_flows
    between:
      - if(is_charted, if(passes_cash_flows, stressed_default, 0%), na)
      - if(passes_cash_flows, 100%, stressed_default)
    steps: 4
    tolerance: 0.1%

break_even_charge_off:
  title: Highest charge-off rate that the note stands in every scenario, to within 0.1 points
  assumption: >
    The text passes or fails each stress. For the chart we move charge-offs alone: up from a stress that is passed, and
    up from nothing to one that is failed.
  unit: rate
  solve:
    vary: stressed_charge_off
    while: passes_cash_flows
    between:
      - if(is_charted, if(passes_cash_flows, stressed_charge_off, 0%), na)
      - if(passes_cash_flows, 100%, stressed_charge_off)
    steps: 4
    tolerance: 0.1%
