card_type:
  title: Where the cards can be used
  cite: [§Cash Flow Stress Scenarios, §Purchase rate stress]
  input: text
  one_of: [bankcard, co_branded, private_label, diversified_private_label]
  default: bankcard

card_stress_position:
  title: Where in the ranges of Table 5 the stresses start
  cite: §Cash Flow Stress Scenarios
  assumption: The text allows harsher stresses on private label cards. They take the top of each range, and others the middle.
  unit: number
  formula: if(card_type in ["private_label", "diversified_private_label"], 1, 0.5)

yield_reduction_range:
  title: Reduction of the base-case yield, from least to most
  cite: Table 5
  unit: rate
  table:
    by: rating
    interpolate: notch
    columns: [low, high]
    rows: {AAA: [30%, 45%], AA: [25%, 35%], A: [20%, 30%], BBB: [15%, 25%], BB: [5%, 10%]}

yield_reduction:
  title: Reduction of the base-case yield
  cite: [§Cash Flow Stress Scenarios, Table 5]
  unit: rate
  judgement:
    low: yield_reduction_range.low
    high: yield_reduction_range.high
    default: yield_reduction_range.low * (1 - card_stress_position) + yield_reduction_range.high * card_stress_position

payment_rate_reduction_range:
  title: Reduction of the base-case payment rate, from least to most
  cite: Table 5
  unit: rate
  table:
    by: rating
    interpolate: notch
    columns: [low, high]
    rows: {AAA: [35%, 50%], AA: [35%, 45%], A: [30%, 40%], BBB: [25%, 35%], BB: [10%, 20%]}

payment_rate_reduction:
  title: Reduction of the base-case payment rate
  cite: [§Cash Flow Stress Scenarios, Table 5]
  unit: rate
  judgement:
    low: payment_rate_reduction_range.low
    high: payment_rate_reduction_range.high
    default: payment_rate_reduction_range.low * (1 - card_stress_position) + payment_rate_reduction_range.high * card_stress_position

charge_off_multiple_range:
  title: Multiple of the base-case charge-off rate, from least to most
  cite: Table 5
  unit: multiple
  table:
    by: rating
    interpolate: notch
    columns: [low, high]
    rows: {AAA: [4.0, 5.0], AA: [3.0, 4.0], A: [2.5, 3.5], BBB: [2.0, 2.5], BB: [1.5, 2.0]}

charge_off_multiple:
  title: Multiple of the base-case charge-off rate
  cite: [§Cash Flow Stress Scenarios, Table 5]
  unit: multiple
  judgement:
    low: charge_off_multiple_range.low
    high: charge_off_multiple_range.high
    default: charge_off_multiple_range.low * (1 - card_stress_position) + charge_off_multiple_range.high * card_stress_position

stressed_yield:
  title: Yield once the stress is complete
  cite: [§Cash Flow Stress Scenarios, Table 5]
  unit: rate
  formula: base_yield * (1 - if(rating >= "BB", yield_reduction, yield_reduction[rating="BB"] * share_of_bb_stress))

reduced_payment_rate:
  title: Payment rate after its reduction
  cite: [§Cash Flow Stress Scenarios, Table 5]
  unit: rate
  formula: >
    base_payment_rate * (1 - if(rating >= "BB", payment_rate_reduction, payment_rate_reduction[rating="BB"] * share_of_bb_stress))

statutory_payment_rate:
  title: Least monthly repayment of principal that the law requires, as in Belgium and France
  cite: §Cash Flow Stress Scenarios
  input: rate
  min: 0%
  max: 100%

statutory_payment_credit:
  title: Share of the statutory minimum that is a floor
  cite: §Cash Flow Stress Scenarios
  assumption: The text sets the floor a little under the minimum, and gives no figure.
  unit: rate
  value: 90%

stressed_principal_payment_rate:
  title: Payment rate once the stress is complete
  cite: [§Cash Flow Stress Scenarios, Table 5]
  unit: rate
  formula: >
    max(reduced_payment_rate,
    if(given(statutory_payment_rate), min(statutory_payment_credit * statutory_payment_rate, base_payment_rate), 0%))

expected_charge_off:
  title: Charge-off rate of the normal months
  cite: §Charge-Off Rate
  unit: rate
  formula: min(base_charge_off * (1 + base_case_rise), 100%)

stressed_charge_off:
  title: Charge-off rate once the stress is complete
  cite: [§Cash Flow Stress Scenarios, Table 5]
  unit: rate
  formula: >
    min(expected_charge_off
    * if(rating >= "BB", charge_off_multiple, 1 + (charge_off_multiple[rating="BB"] - 1) * share_of_bb_stress), 100%)

weakest_sound_sponsor:
  title: Lowest rating at which a sponsor is trusted to fund new purchases
  cite: §Purchase rate stress
  assumption: The text does not say when a sponsor is weak. We draw the line at investment grade.
  unit: rating
  value: BBB (low)

purchases_continue:
  title: Whether cardholders go on buying in early amortisation
  cite: §Purchase rate stress
  unit: flag
  formula: card_type == "bankcard" and given(originator_rating) and originator_rating >= weakest_sound_sponsor

continuing_purchase_share:
  title: Share of the base purchase rate that goes on
  cite: §Purchase rate stress
  assumption: The text gives a low rate, and more at lower ratings, but no figures.
  unit: rate
  value: {AAA: 10%, AA: 15%, A: 20%, BBB: 30%, BB: 40%, B: 50%}

stressed_purchase_rate:
  title: Purchase rate in early amortisation
  cite: §Purchase rate stress
  unit: rate
  formula: if(purchases_continue, continuing_purchase_share * base_purchase_rate, 0%)
