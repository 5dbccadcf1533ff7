retail_price:
  title: Suggested retail price of all the vehicles
  cite: [Appendix 4, Exhibit 23]
  input: money
  min: 0

auction_realisation:
  title: What such vehicles have fetched at auction at lease end, over their retail price
  cite: [Appendix 4, Exhibit 23]
  input: rate
  min: 0%
  max: 100%

base_market_value:
  title: Base-case value of the vehicles at lease end
  cite: [Appendix 4, Exhibit 23]
  unit: money
  formula: retail_price * auction_realisation

forecast_value_ratio:
  title: Forecast market value of the vehicles at maturity, over their securitised residual value
  cite: [§7.4, §7.5, Appendix 4, Appendix 7]
  input: multiple
  min: 0
  max: 5
  derive: base_market_value / total_residual_value
  default: 1

forecast_is_stated:
  title: The vehicles have a forecast value
  cite: §7.5
  when: has_residual_values
  check: given(forecast_value_ratio) or given(retail_price) and given(auction_realisation)
  message: The vehicles are taken to be forecast at their securitised residual value. Give forecast_value_ratio.

advance_rate:
  title: Share of the residual value that the stressed market value repays
  cite: [§7.6, Formula 8, Exhibit 23, Exhibit 43]
  unit: rate
  formula: min(100%, (1 - rating_haircut) * forecast_value_ratio)

residual_prepayments:
  title: Share of the contracts that prepay before maturity, in the survivor index
  cite: [Formula 9, Exhibit 43]
  assumption: A committee sets it. Unless the deal states it, we count none, however fast the cash flows prepay.
  input: rate
  min: 0%
  max: 100%
  default: 0%

survivor_index:
  title: Share of the contracts that reach maturity
  cite: [§7.2, Formula 9, Exhibit 22, Exhibit 43]
  unit: rate
  formula: max(1 - stressed_default - if(north_american, 0%, residual_prepayments), 0%)

residual_exposure:
  title: Share of the pool exposed to residual value loss
  cite: [Formula 10, Exhibit 43]
  unit: rate
  formula: survivor_index * residual_share

stressed_turn_in:
  title: Share of the surviving US and Canadian vehicles that is turned in
  note: Lower only for a sponsor with a steady record of few returns (footnote 67).
  cite: [§7.3, §7.6, Exhibit 23]
  input: rate
  min: 0%
  max: 100%
  default: 100%

unsupported_residual_loss:
  title: Loss on residual values before any guarantee, over the pool
  cite: [§7.1, §7.6, Appendix 7, Exhibit 23, Exhibit 43]
  unit: rate
  formula: (1 - advance_rate) * residual_exposure * if(north_american, stressed_turn_in, 100%)

residual_guarantor_rating:
  title: Rating of a party that guarantees the residual values
  cite: Exhibit 39
  input: rating

guarantor_gap:
  title: Notches by which the guarantor is above the rating tested, less one for a junior note
  cite: Exhibit 39
  unit: number
  formula: residual_guarantor_rating - rating - if(seniority == "junior", 1, 0)

guarantee_share:
  title: Share of the residual value loss that remains with a single guarantor
  cite: Exhibit 39
  unit: rate
  table:
    key: guarantor_gap
    rows: {from 0: 0%, from -1: 35%, from -2: 60%, from -3: 75%, from -4: 90%, otherwise: 100%}

dealer_buy_back:
  title: Whether dealers must buy the vehicles back, and whether the issuer holds that right
  cite: Appendix 7
  input: text
  one_of: [none, assigned, not_assigned]
  default: none

buy_back_table:
  title: Share of the residual value loss that remains with assigned buy-back agreements
  cite: Exhibit 40
  assumption: The table stops at Ba. Lower ratings take its row.
  unit: rate
  table:
    key: rating
    columns: [strong_low, strong_high, weak_low, weak_high]
    rows:
      from Aaa: [85%, 85%, 100%, 100%]
      from Aa3: [70%, 80%, 85%, 95%]
      from A3: [55%, 65%, 70%, 80%]
      from Baa3: [40%, 50%, 55%, 65%]
      otherwise: [25%, 35%, 40%, 50%]

strong_dealers:
  title: Whether the manufacturer is investment grade, or the originator is no captive
  cite: Exhibit 40
  unit: flag
  formula: not captive_originator or given(manufacturer_rating) and largest_manufacturer_rating >= "Baa3"

assigned_buy_back_share:
  title: Share of the loss that remains with assigned agreements
  cite: Exhibit 40
  unit: rate
  judgement:
    low: if(strong_dealers, buy_back_table.strong_low, buy_back_table.weak_low)
    high: if(strong_dealers, buy_back_table.strong_high, buy_back_table.weak_high)

buy_back_share:
  title: Share of the loss that remains after dealer buy-backs
  unit: rate
  cases:
    - {when: dealer_buy_back == "none", then: 100%, cite: Appendix 7}
    - {when: dealer_buy_back == "assigned", then: assigned_buy_back_share, cite: Exhibit 40}
    - otherwise: (100% + assigned_buy_back_share) / 2
      cite: Appendix 7
      assumption: The text gives less benefit to agreements that are not assigned. We give half.

support_share:
  title: Share of the loss that remains after third-party support
  unit: rate
  cases:
    - {when: north_american, then: 100%, cite: Appendix 4}
    - when: given(residual_guarantor_rating)
      then: min(guarantee_share, buy_back_share)
      cite: [Exhibit 35, Exhibit 39]
      assumption: Where there are buy-backs as well as a guarantee, only the better one counts.
    - {otherwise: buy_back_share, cite: [Exhibit 35, Exhibit 44]}

ranked_residual_loss:
  title: Loss on residual values after support, for senior and junior notes
  cite: [Appendix 7, Appendix 7A, Exhibit 44]
  unit: rate
  formula: if(has_residual_values, unsupported_residual_loss * support_share, 0%)

residual_loss:
  title: Stressed loss on residual values that a senior note faces, over the pool
  cite: [§7.6, Exhibit 44]
  unit: rate
  formula: ranked_residual_loss[seniority="senior"]

scenario_residual_haircut:
  title: Haircut on the residuals that mature in each scenario, at which they lose that amount
  cite: §7.6
  assumption: >
    The text adds the residual value loss to the enhancement needed. We put the same amount through the waterfall
    as the residuals fall due, in every scenario, up to all the residuals that are left.
  unit: rate
  formula: >
    if(ranked_residual_loss > 0%, ranked_residual_loss / max(scenario_pool.residuals, ranked_residual_loss), 0%)

residual_discount_factor:
  title: Present value of a unit of residual value
  cite: Exhibit 23
  assumption: The text prints no rate. We discount at each contract's own yield, compounded monthly.
  unit: rate
  formula: sum(loan_residual_share / (1 + loan_yield / 12) ^ loan_remaining_term, over=loan)

residual_enhancement:
  title: Enhancement for residual value risk
  note: In the US and Canada it is a present value. The waterfall takes the loss when it falls due, so it needs no discount.
  cite: [§7.6, Exhibit 23, Exhibit 43]
  unit: rate
  formula: residual_loss * if(north_american and has_residual_values, residual_discount_factor, 100%)

total_enhancement:
  title: Enhancement that a senior note in a simple structure needs for each rating
  cite: [§1, §7.6, Exhibit 43, Exhibit 44]
  unit: rate
  formula: rating_credit_loss + residual_enhancement
