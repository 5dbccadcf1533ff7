is_tested:
  title: Whether there is a stress for a rating
  cite: §Loss Coverage and Rating Stresses
  unit: flag
  formula: rating >= "BB" or applicable(share_of_bb_stress)

scenario_passes:
  title: Whether the note passes each scenario
  cite: §Cash Flow Analysis
  unit: flag
  formula: not path_is_run or (paid_in_full and stress_is_applied)

passes_cash_flows:
  title: Whether the note passes every timing curve, with every prepayment and interest-rate scenario
  cite: [§Cash Flow Analysis, §Default Timing, §Prepayments]
  unit: flag
  formula: all(all(all(all(scenario_passes, over=phase), over=rate_scenario), over=prepayment_scenario), over=timing_curve)

passes:
  title: Whether the note passes the cash flows of a rating, within the cap
  cite: §Loss Coverage and Rating Stresses
  unit: flag
  formula: is_tested and if_na(passes_cash_flows, false) and rating <= rating_cap

note_rating:
  title: Highest notch that the note passes, with all those below it
  note: A harsher stress can trip a trigger that saves a note, so a pass above a failure does not count.
  cite: [§Loss Coverage and Rating Stresses, §Cash Flow Analysis]
  unit: rating
  formula: first(passes and if_na(rating < next_notch, true), over=rating)

pool_loss:
  title: Stressed credit, termination and residual value loss, over the initial pool
  note: For cards, the series' charge-offs once it amortises, net of recoveries, with rising rates.
  cite: §Loss Coverage and Rating Stresses
  unit: rate
  cases:
    - {when: is_card, then: 'card_cash_flows.net_loss[phase="amortisation", rate_scenario="rising"]'}
    - otherwise: stressed_net_loss + stressed_termination * (1 - stressed_termination_recovery) + residual_loss

rated_loss:
  title: Stressed loss at the note's rating or, if it has none, at the lowest tested
  cite: §Loss Coverage and Rating Stresses
  unit: rate
  formula: pool_loss[rating=if_na(note_rating, next_notch)]
