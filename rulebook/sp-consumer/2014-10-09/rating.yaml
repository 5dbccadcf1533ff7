break_even:
  title: Loss that the note stands, as lifetime net loss for loans and as peak yearly charge-offs for cards
  cite: ¶52
  unit: rate
  formula: if(card_pool, card_break_even, loan_break_even)

stressed_loss:
  title: Loss under stress, as lifetime net loss for loans and as peak yearly charge-offs for cards
  cite: ¶14
  unit: rate
  formula: if(card_pool, peak_charge_off, stressed_net_loss)

covers_stressed_loss:
  title: Whether the note is paid under the rating's stresses
  cite: [¶11, ¶52]
  unit: flag
  formula: if(card_pool, stands_card_stress, stands_stressed_defaults)

passes:
  title: Whether the note passes every test of a rating
  cite: [¶36, ¶41, ¶52, ¶53]
  unit: flag
  formula: covers_stressed_loss and meets_minimum_enhancement and meets_hard_minimum and rating <= rating_cap

note_rating:
  title: Highest notch that the note passes
  cite: [¶11, ¶52]
  unit: rating
  formula: first(passes, over=rating)

reported_notch:
  title: The note's rating or, if it has none, the lowest that the tables cover
  cite: Table 3
  unit: rating
  formula: if_na(note_rating, last(applicable(minimum_enhancement), over=rating))

rated_break_even:
  title: Break-even at the note's rating (net loss for loans, peak charge-offs for cards)
  cite: ¶52
  unit: rate
  formula: break_even[rating=reported_notch]

rated_stressed_loss:
  title: Stress at the note's rating (net loss for loans, peak charge-offs for cards)
  cite: ¶52
  unit: rate
  formula: stressed_loss[rating=reported_notch]

headroom_limit:
  title: Greatest rise in the base case that is searched
  source: A convention shared by the rulebook's methodologies
  unit: rate
  value: 300%

base_case_room:
  title: Rise in the base case that the note stands at each rating
  cite: ¶45
  unit: rate
  cases:
    - {when: "if(card_pool, base_charge_off, base_default) == 0%", then: headroom_limit}
    - {when: card_pool, then: highest_base_charge_off / base_charge_off - 1}
    - {otherwise: highest_base_default / base_default - 1}

headroom:
  title: How far base-case defaults or charge-offs can rise before the note loses its rating
  cite: ¶45
  unit: rate
  formula: base_case_room[rating=note_rating]

next_notch:
  title: Lowest notch that the note misses
  cite: ¶52
  unit: rating
  formula: if(applicable(note_rating), note_rating + 1, reported_notch)

failed_cash_flow_test:
  title: How the note fails in the cash flows
  cite: [¶11, ¶52]
  unit: text
  cases:
    - {when: card_pool and not card_paid_in_full, then: "not paid in stressed amortisation"}
    - {when: card_pool, then: "pay-down too slow for the legal final"}
    - {when: not applicable(loan_break_even), then: "not paid even with no defaults"}
    - {when: worst_prepayment_case == "high", then: "stressed loss, high prepayments"}
    - {otherwise: "stressed loss, low prepayments"}

failed_test:
  title: First test that the note fails at each rating
  cite: [¶52, ¶53]
  unit: text
  cases:
    - {when: rating > rating_cap, then: "rating cap", cite: [¶36, ¶41]}
    - {when: not covers_stressed_loss, then: failed_cash_flow_test}
    - {when: not meets_minimum_enhancement, then: "minimum enhancement (Table 3)", cite: Table 3}
    - {when: not meets_hard_minimum, then: "minimum hard enhancement (Table 3)", cite: Table 3}
    - {otherwise: "none"}

binding_test:
  title: Test that stops the note from going a notch higher
  cite: [¶52, ¶53]
  unit: text
  formula: if_na(failed_test[rating=next_notch], "none, at the top of the scale")
