minimum_enhancement:
  title: Minimum overall credit enhancement
  cite: [¶53, Table 3]
  unit: rate
  table:
    by: rating
    interpolate: notch
    rows: {AAA: 4.0%, AA: 3.2%, A: 2.4%, BBB: 1.6%, BB: 1.2%, B: 0.8%}

hard_enhancement_floor:
  title: Minimum hard credit enhancement, as printed
  cite: [¶53, Table 3]
  unit: rate
  table:
    by: rating
    interpolate: notch
    rows: {AAA: 2.5%, AA: 2.0%, A: 1.5%}

minimum_hard_enhancement:
  title: Minimum hard credit enhancement
  note: A- lies past the last row but in its category, so it takes that row. Lower categories have no minimum.
  cite: [¶53, Table 3]
  unit: rate
  formula: if(rating == "A-", hard_enhancement_floor[rating="A"], hard_enhancement_floor)

overall_enhancement:
  title: Hard and soft enhancement together
  cite: ¶53
  unit: rate
  cases:
    - when: card_pool
      then: hard_enhancement + card_soft_enhancement
    - otherwise: loan_break_even + break_even_tolerance + residual_loss
      assumption: The text does not say how to measure excess spread. We count all the loss that the note stands.

meets_minimum_enhancement:
  title: Overall enhancement reaches the minimum
  cite: [¶53, Table 3]
  unit: flag
  formula: overall_enhancement >= minimum_enhancement

meets_hard_minimum:
  title: Enough of the enhancement is hard
  cite: [¶53, Table 3]
  unit: flag
  formula: not applicable(minimum_hard_enhancement) or hard_enhancement >= minimum_hard_enhancement
