cost_of_funds:
  title: The notes' average coupon and the senior fees
  cite: ¶141
  unit: rate
  formula: >
    mean(note_coupon, weights=note_balance, over=note) + senior_fees / pool_balance * 12 / months_between_payments

dividing_rate:
  title: Interest rate below which a loan is in the low-rate group
  cite: [¶144, ¶170]
  assumption: >
    In North America the text takes a market rate that it does not give, so we take the cost of funds.
    Elsewhere it is the rate at which the pool was bought.
  input: rate
  min: 0%
  max: 100%
  derive: min(if(north_america, cost_of_funds, mean(loan_yield, weights=loan_balance, over=loan)), 100%)

low_rate_share:
  title: Share of the pool in the low-rate group
  cite: [¶141, ¶170]
  unit: rate
  formula: sum(loan_balance, where=loan_rate < dividing_rate, over=loan) / sum(loan_balance, over=loan)

split_pool:
  title: Whether low-rate and high-rate loans take different stresses
  cite: [¶122, ¶141, ¶142, ¶143]
  assumption: The text does not say what share of low-rate loans is significant. We split the pool from 10%.
  unit: flag
  formula: north_america and asset_class == "auto_loan" and low_rate_share >= 10%

subvened_abs_speed:
  title: Prepayment speed (ABS) of the low-rate loans
  note: The narrower range applies where there is a yield supplement to use up.
  cite: [¶134, ¶144]
  unit: rate
  judgement: {low: 0%, high: "if(initial_yield_supplement > 0, 0.25%, 0.5%)"}

low_rate_default_ratio:
  title: Default rate of the low-rate loans over that of the others
  cite: ¶144
  assumption: The text asks for a disproportionately low share of losses and gives no figure. We take half the rate.
  input: multiple
  min: 0.01
  max: 1
  default: 0.5

default_weight:
  title: Default rate of each part of the pool over the pool's
  unit: multiple
  cases:
    - {when: given(subpool_default), then: subpool_default_weight, cite: ¶21}
    - when: split_pool
      then: if(rate_band == "low", low_rate_default_ratio, 1) / (1 - low_rate_share * (1 - low_rate_default_ratio))
      cite: ¶144
    - {otherwise: 1, cite: ¶115}

prepayments_are_compensated:
  title: Whether obligors who prepay must make up all the interest lost
  cite: [¶123, ¶169]
  input: flag
  default: false

bought_at_present_value:
  title: Whether the loans were bought at a discount rate or price, and not at par
  cite: [¶123, ¶170]
  unit: flag
  formula: any(loan_yield != loan_rate, over=loan)

biased_prepayment_share:
  title: Share of the prepayments that falls on high-rate contracts
  cite: [¶169, ¶170]
  unit: rate
  value: 50%

coupons_compress:
  title: Whether the pool's yield falls as high-rate loans prepay
  cite: [¶122, ¶169]
  unit: flag
  formula: region == "europe" and not bought_at_present_value and not prepayments_are_compensated

prepaying_pool:
  title: The pool with prepayments alone
  cite: ¶169
  formula: project_pool(cpr=stressed_cpr)

top_rate_prepaid:
  title: Share of the pool, highest rates first, that is left out of the yield
  cite: ¶169
  assumption: The share builds up evenly over the pool's average life, to half of its lifetime prepayments.
  unit: rate
  formula: >
    if(coupons_compress, biased_prepayment_share * prepaying_pool.prepayments * min(month / (12 * prepaying_pool.wal), 1), 0%)

prepayments_are_biased:
  title: Whether loans bought above par prepay faster than the rest
  cite: ¶170
  unit: flag
  formula: >
    region == "europe" and bought_at_present_value and low_rate_share > 0% and low_rate_share < 100%
    and not prepayments_are_compensated

prepayment_bias:
  title: Share of each month's prepayments that is confined to loans bought above par
  cite: ¶170
  assumption: The share falls in a straight line, and the other prepayments are spread over the whole pool.
  unit: rate
  formula: biased_prepayment_share * max(1 - (month - 1) / weighted_remaining_term, 0)

prepayment_weight:
  title: Prepayment rate of each group over the pool's
  cite: ¶170
  unit: rate
  formula: 1 - prepayment_bias + if(rate_band == "high", prepayment_bias / (1 - low_rate_share), 0)

group_cpr:
  title: Yearly prepayment rate of each group, outside North America
  cite: [¶123, ¶170]
  unit: rate
  formula: if(prepayments_are_biased, 1 - (1 - stressed_cpr) ^ prepayment_weight, stressed_cpr)
