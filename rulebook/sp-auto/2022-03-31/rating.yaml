minimum_enhancement:
  title: Minimum overall credit enhancement
  cite: [¶126, Table 10]
  unit: rate
  table:
    by: rating
    interpolate: notch
    rows: {AAA: 4.0%, AA: 3.2%, A: 2.4%, BBB: 1.6%, BB: 1.2%, B: 0.8%}

minimum_hard_enhancement:
  title: Least hard enhancement at AAA
  cite: ¶126
  unit: rate
  value: 2.5%

passes_other_tests:
  title: Whether the note passes the tests that need no break-even
  cite: [¶39, ¶44, ¶125, ¶126, ¶136, ¶140]
  unit: flag
  formula: >
    meets_hard_minimum and rating <= rating_cap and meets_liquidity_test
    and meets_money_market_test and meets_legal_final_test and meets_cushion_tests

lowest_notch:
  title: Lowest notch that the tables cover
  cite: Table 1
  unit: rating
  formula: last(applicable(stressed_net_loss), over=rating)

likely_rating:
  title: Highest notch at whose own stress the note is paid, or else the lowest
  cite: ¶119
  unit: rating
  formula: if_na(first(passes_other_tests and stands_every_scenario, over=rating), lowest_notch)

likely_rating_is_settled:
  title: Whether no lower notch needs a break-even
  cite: ¶119
  unit: flag
  formula: >
    likely_rating == lowest_notch
    or if_na(nearby_break_even[rating=likely_rating] + loss_tolerance >= required_loss[rating=likely_rating], false)

tested_break_even:
  title: Break-even net loss at the notches that decide the rating
  cite: ¶119
  unit: rate
  formula: if(likely_rating_is_settled and not given(break_even), nearby_break_even, break_even)

covers_stressed_loss:
  title: The break-even is at least the stressed loss
  cite: ¶119
  unit: flag
  formula: applicable(tested_break_even) and tested_break_even + loss_tolerance >= stressed_net_loss and stands_every_scenario

meets_minimum_enhancement:
  title: Hard and soft enhancement together reach the minimum
  note: >
    The two add up to all the losses that the note stands (¶119). Where it stands the default of the whole pool,
    that understates them, and its hard enhancement may count instead.
  cite: [¶119, ¶126, Table 10]
  unit: flag
  formula: >
    tested_break_even + other_losses + loss_tolerance >= minimum_enhancement
    or (tested_break_even + loss_tolerance >= loss_severity and hard_enhancement >= minimum_enhancement)

meets_hard_minimum:
  title: Enough of the enhancement is hard
  cite: ¶126
  unit: flag
  cases:
    - {when: rating == "AAA", then: hard_enhancement >= minimum_hard_enhancement}
    - {when: rating >= "A-", then: hard_enhancement > 0%}
    - {otherwise: true}

passes:
  title: Whether the note passes every test of a rating
  cite: [¶119, ¶126]
  unit: flag
  formula: passes_other_tests and covers_stressed_loss and meets_minimum_enhancement

note_rating:
  title: Highest notch that the note passes
  cite: ¶119
  unit: rating
  formula: first(passes, over=rating)

required_loss:
  title: Net loss from defaults that a note must stand for each rating
  cite: [¶119, ¶126]
  unit: rate
  formula: max(stressed_net_loss, minimum_enhancement - other_losses)

reported_notch:
  title: The note's rating or, if it has none, the lowest that the tables cover
  cite: Table 1
  unit: rating
  formula: if_na(note_rating, lowest_notch)

rated_break_even:
  title: Break-even net loss under the stresses of the note's rating
  cite: ¶119
  unit: rate
  formula: tested_break_even[rating=reported_notch]

rated_required_loss:
  title: Loss that the note had to stand for its rating
  cite: [¶119, ¶126]
  unit: rate
  formula: required_loss[rating=reported_notch]

next_notch:
  title: Lowest notch that the note misses
  cite: ¶119
  unit: rating
  formula: if(applicable(note_rating), note_rating + 1, reported_notch)

scenario_name:
  title: Name of each scenario
  cite: ¶118
  unit: text
  cases:
    - {when: unplaced_loss > loss_tolerance, then: "stress exceeds what the pool can lose"}
    - {when: segment_edge, then: "break-even: speed of the segment above"}
    - {when: prepayment_case == "low" and loss_curve == "fast", then: "break-even: fast losses, low prepayment"}
    - {when: prepayment_case == "low" and loss_curve == "slow", then: "break-even: slow losses, low prepayment"}
    - {when: prepayment_case == "low", then: "break-even: late losses, low prepayment"}
    - {when: loss_curve == "fast" and north_america, then: "break-even: fast losses"}
    - {when: north_america, then: "break-even: slow losses"}
    - {when: loss_curve == "fast", then: "break-even: fast losses, high prepayment"}
    - {when: loss_curve == "slow", then: "break-even: slow losses, high prepayment"}
    - {otherwise: "break-even: late losses, high prepayment"}

failed_scenario:
  title: First scenario in which the note is not paid
  cite: ¶118
  unit: text
  formula: first(first(first(scenario_name, where=not stands_scenario, over=rate_case), over=loss_curve), over=prepayment_case)

failed_test:
  title: First test that the note fails at each rating
  cite: [¶119, ¶126]
  unit: text
  cases:
    - {when: not meets_money_market_test, then: "money market test (¶136)", cite: ¶136}
    - {when: not meets_legal_final_test, then: "legal final with no defaults (¶140)", cite: ¶140}
    - {when: not meets_cushion_tests, then: "cushion before the legal final (¶140)", cite: ¶140}
    - {when: not applicable(tested_break_even), then: "other stresses of the notch above, even with no defaults", cite: ¶9}
    - {when: not covers_stressed_loss and applicable(failed_scenario), then: failed_scenario}
    - {when: not covers_stressed_loss, then: "break-even below stressed loss (¶119)"}
    - {when: not meets_minimum_enhancement, then: "minimum enhancement (Table 10)", cite: Table 10}
    - {when: not meets_hard_minimum, then: "minimum hard enhancement (¶126)"}
    - {when: not meets_liquidity_test, then: "liquidity (¶125)", cite: ¶125}
    - {when: rating > rating_cap, then: "rating cap", cite: [¶39, ¶44]}
    - {otherwise: "none"}

binding_test:
  title: Test that stops the note from going a notch higher
  cite: [¶119, ¶126]
  unit: text
  formula: if_na(failed_test[rating=next_notch], "none, at the top of the scale")

headroom_by_rating:
  title: Rise in the base case that the note stands, at its own rating alone
  assumption: The criteria measure no headroom. We raise base-case defaults alone, by up to 300%.
  unit: rate
  solve:
    vary: base_case_rise
    while: stands_every_scenario
    between: ["if(rating == note_rating, 0%, na)", 300%]
    steps: 19
    tolerance: 0.05%

headroom:
  title: How far base-case defaults can rise before the note loses its rating
  assumption: The criteria measure no headroom. We raise base-case defaults alone, by up to 300%.
  unit: rate
  formula: headroom_by_rating[rating=note_rating]
