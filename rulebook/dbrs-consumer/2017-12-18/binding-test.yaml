next_notch:
  title: Lowest notch that the note misses
  cite: §Cash Flow Analysis
  unit: rating
  formula: last(is_tested and not passes, over=rating)

failure:
  title: How badly the note fails its next notch, in each scenario
  note: 0 for a pass, and otherwise 1 plus the note's loss, so that late interest counts even where nothing is lost.
  cite: §Cash Flow Analysis
  unit: number
  formula: if(scenario_passes[rating=next_notch], 0, 1 + note_loss[rating=next_notch])

scenario_failure:
  title: The same, in the worse of the two phases
  cite: §Cash Flow Analysis
  unit: number
  formula: max(failure, over=phase)

binding_rates:
  title: Interest-rate scenario in which the note fares worst
  cite: §Cash Flow Analysis
  unit: text
  formula: argmax(max(max(scenario_failure, over=prepayment_scenario), over=timing_curve), over=rate_scenario)

binding_curve:
  title: Timing curve on which the note fares worst
  cite: §Default Timing
  unit: text
  formula: argmax(max(scenario_failure[rate_scenario=binding_rates], over=prepayment_scenario), over=timing_curve)

binding_prepayment:
  title: Prepayment scenario in which the note fares worst
  cite: §Prepayments
  unit: text
  formula: argmax(scenario_failure[rate_scenario=binding_rates, timing_curve=binding_curve], over=prepayment_scenario)

fixed_rate_names:
  title: Names of the scenarios, where interest rates do not matter
  cite: §Cash Flow Analysis
  unit: text
  table:
    by: timing_curve
    across: {by: prepayment_scenario}
    columns: [low, medium, high]
    rows:
      back-ended: ["back-ended, low prepay", "back-ended, medium prepay", "back-ended, high prepay"]
      front-ended: ["front-ended, low prepay", "front-ended, medium prepay", "front-ended, high prepay"]
      average: ["average timing, low prepay", "average timing, medium prepay", "average timing, high prepay"]

rising_rate_names:
  title: Names of the scenarios with rising rates
  cite: §Cash Flow Analysis
  unit: text
  table:
    by: timing_curve
    across: {by: prepayment_scenario}
    columns: [low, medium, high]
    rows:
      back-ended: ["back-ended, low prepay, rates up", "back-ended, medium prepay, rates up", "back-ended, high prepay, rates up"]
      front-ended: ["front-ended, low prepay, rates up", "front-ended, medium prepay, rates up", "front-ended, high prepay, rates up"]
      average: ["average timing, low prepay, rates up", "average timing, medium prepay, rates up", "average timing, high prepay, rates up"]

falling_rate_names:
  title: Names of the scenarios with falling rates
  cite: §Cash Flow Analysis
  unit: text
  table:
    by: timing_curve
    across: {by: prepayment_scenario}
    columns: [low, medium, high]
    rows:
      back-ended: ["back-ended, low prepay, rates down", "back-ended, medium prepay, rates down", "back-ended, high prepay, rates down"]
      front-ended: ["front-ended, low prepay, rates down", "front-ended, medium prepay, rates down", "front-ended, high prepay, rates down"]
      average: ["average timing, low prepay, rates down", "average timing, medium prepay, rates down", "average timing, high prepay, rates down"]

scenario_name:
  title: Name of each scenario
  cite: §Cash Flow Analysis
  unit: text
  cases:
    - {when: is_card and not rates_matter, then: "card stresses of Table 5"}
    - {when: is_card and rate_scenario == "rising", then: "card stresses of Table 5, rates up"}
    - {when: is_card, then: "card stresses of Table 5, rates down"}
    - {when: not rates_matter, then: fixed_rate_names}
    - {when: rate_scenario == "rising", then: rising_rate_names}
    - {otherwise: falling_rate_names}

always_paid:
  title: Whether the note is paid in every scenario
  cite: §Cash Flow Analysis
  unit: flag
  formula: >
    all(all(all(all(not path_is_run or paid_in_full, over=phase), over=rate_scenario), over=prepayment_scenario), over=timing_curve)

always_repaid:
  title: Whether the note's principal is repaid in every scenario
  cite: §Cash Flow Analysis
  unit: flag
  formula: >
    all(all(all(all(not path_is_run or principal_repaid, over=phase), over=rate_scenario), over=prepayment_scenario), over=timing_curve)

binding_test:
  title: What stops the note from going a notch higher
  cite: §Cash Flow Analysis
  unit: text
  cases:
    - {when: not applicable(next_notch), then: "none, at the top of the scale"}
    - {when: "passes_cash_flows[rating=next_notch]", then: "rating cap"}
    - {when: "always_paid[rating=next_notch]", then: "stress exceeds what the pool can take"}
    - otherwise: >
        scenario_name[timing_curve=binding_curve, prepayment_scenario=binding_prepayment, rate_scenario=binding_rates]

shortfall:
  title: What the note is not paid at its next notch
  cite: §Cash Flow Analysis
  unit: text
  cases:
    - {when: "not applicable(next_notch) or always_paid[rating=next_notch]", then: "none"}
    - {when: "always_repaid[rating=next_notch]", then: "interest"}
    - {otherwise: "principal"}

stopped_with_originator:
  title: Whether the note's next notch is the first at which commingling or set-off is lost
  cite: §Cash Flow Analysis
  unit: flag
  formula: >
    applicable(note_rating) and applicable(next_notch) and not always_paid[rating=next_notch]
    and originator_fails[rating=next_notch] and not originator_fails[rating=note_rating]

originator_is_no_ceiling:
  title: No note stops where the originator's failure starts
  cite: §Cash Flow Analysis
  when: is_exposed_to_originator
  check: not any(stopped_with_originator, over=note)
  message: >
    A note stops at the originator's rating, above which the commingling and set-off exposures are lost in full.
    Its headroom leaves that loss out.
