maximum_purchase_rate:
  title: Highest monthly purchase rate, by the lender's rating and the note's
  note: A cell that the text marks as flat is 0% here and 100% in flat_pool_weight, so that notches can lie between the two kinds.
  cite: [¶61, ¶62, ¶63, Table 4]
  unit: rate
  table:
    key: card_originator_rating
    interpolate: category
    across: {by: rating, interpolate: notch}
    columns: [AAA, AA, A, BBB, BB, B, CCC]
    rows:
      AAA: [4.0%, 5.0%, 6.0%, 0%, 0%, 0%, 0%]
      AA: [3.5%, 4.5%, 5.5%, 0%, 0%, 0%, 0%]
      A: [3.0%, 3.5%, 5.0%, 0%, 0%, 0%, 0%]
      BBB: [2.0%, 2.5%, 4.0%, 0%, 0%, 0%, 0%]
      BB: [0.5%, 1.0%, 1.5%, 4.0%, 0%, 0%, 0%]
      B: [0.0%, 0.0%, 0.0%, 1.0%, 4.0%, 0%, 0%]
      CCC: [0.0%, 0.0%, 0.0%, 0.0%, 1.0%, 4.0%, 0%]

flat_pool_weight:
  title: Where purchases keep the pool flat
  cite: [¶62, Table 4]
  unit: rate
  table:
    key: card_originator_rating
    interpolate: category
    across: {by: rating, interpolate: notch}
    columns: [AAA, AA, A, BBB, BB, B, CCC]
    rows:
      AAA: [0%, 0%, 0%, 100%, 100%, 100%, 100%]
      AA: [0%, 0%, 0%, 100%, 100%, 100%, 100%]
      A: [0%, 0%, 0%, 100%, 100%, 100%, 100%]
      BBB: [0%, 0%, 0%, 100%, 100%, 100%, 100%]
      BB: [0%, 0%, 0%, 0%, 100%, 100%, 100%]
      B: [0%, 0%, 0%, 0%, 0%, 100%, 100%]
      CCC: [0%, 0%, 0%, 0%, 0%, 0%, 100%]

flat_purchase_rate:
  title: Purchases that replace what is repaid and charged off
  cite: [¶60, ¶62]
  unit: rate
  formula: principal_payment_path + charge_off_path / 12

last_shrinking_rate:
  title: Highest purchase rate of a minus notch whose category shrinks the pool, where the next keeps it flat
  note: Not applicable at other notches.
  cite: [¶62, ¶63]
  assumption: The table gives maximums, so such a notch stays at its category's figure.
  unit: rate
  formula: if(flat_pool_weight > 0% and flat_pool_weight[rating=rating + 1] == 0%, maximum_purchase_rate[rating=rating + 1], na)

purchase_limit:
  title: Highest monthly purchase rate at each notch
  cite: [¶62, Table 4]
  unit: rate
  formula: if_na(last_shrinking_rate, maximum_purchase_rate + flat_pool_weight * flat_purchase_rate)

card_type:
  title: Kind of card
  note: A diversified private-label pool has several merchants and products, and rated lenders and servicers.
  cite: [¶64, ¶65]
  input: text
  one_of: [bankcard, co_branded, private_label, diversified_private_label]
  default: bankcard

usual_purchase_credit:
  title: Share of the highest purchase rate that such cards usually get
  unit: rate
  cases:
    - {when: card_type == "bankcard", then: 100%, cite: ¶62}
    - {when: card_type == "diversified_private_label" and given(originator_rating), then: 100%, cite: ¶65}
    - {when: card_type != "co_branded" and not investment_grade_originator and rating > "BB", then: 0%, cite: ¶64}
    - {otherwise: 50%, cite: ¶64, assumption: Retail and co-branded cards get less than bankcards; we give them half.}

purchase_credit:
  title: Share of the highest purchase rate that is assumed
  cite: [¶63, ¶64]
  unit: rate
  judgement: {low: 0%, high: 100%, default: usual_purchase_credit}

purchase_path:
  title: Monthly purchase rate under stress
  cite: [¶60, ¶62, ¶63]
  assumption: Under stress the pool never grows, and cardholders never spend more than in the base case.
  unit: rate
  formula: purchase_credit * min(purchase_limit, flat_purchase_rate, base_purchase_rate)
