minimum_enhancement:
  title: Minimum overall credit enhancement
  cite: [¶126, Table 10]
  unit: rate
  table:
    by: rating
    interpolate: notch
    rows: {AAA: 4.0%, AA: 3.2%, A: 2.4%, BBB: 1.6%, BB: 1.2%, B: 0.8%}

covers_stressed_loss:
  title: The break-even is at least the stressed loss
  note: A tie passes, so the goal seek's tolerance, by which it may stop short, is added back.
  cite: ¶119
  unit: flag
  formula: applicable(break_even) and break_even + 0.0001% >= stressed_net_loss

meets_minimum_enhancement:
  title: Hard and soft enhancement together reach the minimum
  note: The break-even is the sum of the two (¶119). The goal seek's tolerance is added back, so that a tie passes.
  cite: [¶119, ¶126, Table 10]
  unit: flag
  formula: break_even + 0.0001% >= minimum_enhancement

meets_hard_minimum:
  title: Enough of the enhancement is hard
  cite: ¶126
  unit: flag
  cases:
    - {when: rating == "AAA", then: hard_enhancement >= 2.5%}
    - {when: rating >= "A-", then: hard_enhancement > 0%}
    - {otherwise: true}

passes:
  title: Whether the note passes every test of a rating
  cite: [¶39, ¶44, ¶119, ¶126]
  unit: flag
  formula: covers_stressed_loss and meets_minimum_enhancement and meets_hard_minimum and rating <= rating_cap

note_rating:
  title: Highest notch that the note passes
  cite: ¶119
  unit: rating
  formula: first(passes, over=rating)

required_loss:
  title: Loss that a note must stand for each rating
  cite: [¶119, ¶126]
  unit: rate
  formula: max(stressed_net_loss, minimum_enhancement)

reported_notch:
  title: The note's rating or, if it has none, the lowest that the tables cover
  cite: Table 1
  unit: rating
  formula: if_na(note_rating, last(applicable(required_loss), over=rating))

rated_break_even:
  title: Break-even net loss under the stresses of the note's rating
  cite: ¶119
  unit: rate
  formula: break_even[rating=reported_notch]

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

failed_test:
  title: First test that the note fails at each rating
  cite: [¶119, ¶126]
  unit: text
  cases:
    - {when: not applicable(break_even), then: "not paid on time even with no losses", cite: ¶9}
    - {when: not covers_stressed_loss, then: "break-even below stressed loss (¶119)"}
    - {when: not meets_minimum_enhancement, then: "minimum enhancement (Table 10)", cite: Table 10}
    - {when: not meets_hard_minimum, then: "minimum hard enhancement (¶126)"}
    - {when: rating > rating_cap, then: "rating cap", cite: [¶39, ¶44]}
    - {otherwise: "none"}

binding_test:
  title: Test that stops the note from going a notch higher
  cite: [¶119, ¶126]
  unit: text
  formula: if_na(failed_test[rating=next_notch], "none, at the top of the scale")
