has_residuals:
  title: Whether the deal bears the value of vehicles handed back at maturity
  note: A balloon that the obligor must pay is no residual value.
  cite: [§Residual Value Risk, "§Loan Amortisation, Balloon Payment and Vehicle Residual Value", §Lease ABS]
  unit: flag
  formula: not is_card and residual_share > 0%

residual_years:
  title: Years until the residual values fall due, on average
  cite: §Remaining Term Distribution
  unit: number
  formula: mean(loan_remaining_term, weights=loan_residual_value, over=loan) / 12 / one_year

base_early_settlement:
  title: Expected share of contracts settled before maturity
  cite: §Impact of Early Settlements in Personal Contract Purchases
  assumption: >
    Unless the deal states it, its base_prepayment runs until the residual values fall due. With neither there is no
    record of early settlement, and none is credited.
  input: rate
  min: 0%
  max: 99.9%
  derive: if(given(base_prepayment), 1 - (1 - base_prepayment) ^ residual_years, 0%)

early_settlement_haircut_range:
  title: Haircuts on cumulative early settlements
  cite: Table 2
  unit: rate
  table:
    by: rating
    interpolate: notch
    columns: [low, high]
    rows: {AAA: [75%, 90%], AA: [65%, 75%], A: [55%, 65%], BBB: [35%, 55%], BB: [15%, 35%]}

early_settlement_haircut:
  title: Haircut on cumulative early settlements
  cite: [§Impact of Early Settlements in Personal Contract Purchases, Table 2]
  unit: rate
  judgement: {low: early_settlement_haircut_range.low, high: early_settlement_haircut_range.high}

stressed_early_settlement:
  title: Share of contracts settled before maturity, after the haircut
  cite: [Table 2, Table 3]
  unit: rate
  formula: >
    base_early_settlement
    * (1 - if(rating >= "BB", early_settlement_haircut, early_settlement_haircut[rating="BB"] * share_of_bb_stress))

reach_maturity:
  title: Share of contracts that reach the end of their term
  note: Voluntary terminations count with the defaults.
  cite: [§Credit Losses, §Turn-in Rates, Table 3]
  unit: rate
  formula: max(1 - stressed_default - stressed_termination - stressed_early_settlement, 0%)

illustrated_turn_in:
  title: Turn-in rates at maturity
  cite: [§Turn-in Rates, Table 3]
  unit: rate
  value: {AAA: 100%, AA: 95%, A: 90%, BBB: 85%}

low_rating_turn_in:
  title: Turn-in rates below BBB
  assumption: Table 3 ends at BBB. We go on at its five points a category.
  unit: rate
  value: {BBB: 85%, BB: 80%, B: 75%}

turn_in_rate:
  title: Share of the vehicles that reach maturity which is handed back
  note: Never below the deal's own expectation, so a base_turn_in of 100% describes operating leases.
  cite: [§Turn-in Rates, Table 3]
  unit: rate
  formula: max(if_na(illustrated_turn_in, low_rating_turn_in), if(given(base_turn_in), base_turn_in, 0%))

aggregate_turn_in:
  title: Share of all vehicles that is handed back at maturity
  cite: [§Turn-in Rates, Table 3]
  unit: rate
  formula: reach_maturity * turn_in_rate

worst_realised_loss:
  title: Worst shortfall of sale proceeds on contractual residual values, over three years or more
  cite: §Residual Values
  input: rate
  max: 100%

worst_market_fall:
  title: Worst fall in used car prices, over five years or more
  cite: §Residual Values
  input: rate
  max: 100%

residual_data_sets:
  title: How many of the three kinds of residual value data the deal has
  cite: §Residual Values
  unit: number
  formula: if(given(worst_realised_loss), 1, 0) + if(given(worst_market_fall), 1, 0) + if(given(forecast_value_ratio), 1, 0)

worst_residual_history:
  title: Worst loss that the residual value data shows
  cite: §Residual Values
  unit: rate
  formula: max(if(given(worst_realised_loss), worst_realised_loss, 0%), if(given(worst_market_fall), worst_market_fall, 0%), 0%)

residual_haircut_without_data:
  title: Least base haircut, with fewer than two kinds of data
  assumption: The text gives no figure. We take one that stands for a bad year in the used car market.
  unit: rate
  value: 15%

base_residual_haircut:
  title: Base-case haircut on residual values
  cite: §Residual Values
  input: rate
  min: 0%
  max: 100%
  derive: max(worst_residual_history, if(residual_data_sets < 2, residual_haircut_without_data, 0%))

residual_data_is_enough:
  title: The base haircut rests on two kinds of data
  cite: §Residual Values
  when: has_residuals and not given(base_residual_haircut)
  check: residual_data_sets >= 2
  message: >
    A base residual value haircut of {base_residual_haircut} was assumed. Give base_residual_haircut, or two of
    worst_realised_loss, worst_market_fall and forecast_value_ratio.

residual_haircut_is_a_loss:
  title: The base haircut gives the multiples something to stress
  cite: §Residual Values
  when: has_residuals
  check: base_residual_haircut > 0%
  message: The base residual value haircut is zero, so vehicle values fall at no rating. Give a base_residual_haircut above zero.

residual_multiple_range:
  title: Multiples of the base residual value haircut
  cite: Table 4
  unit: multiple
  table:
    by: rating
    interpolate: notch
    columns: [low, high]
    rows: {AAA: [2.25, 3.00], AA: [2.00, 2.50], A: [1.50, 2.00], BBB: [1.25, 1.75]}

residual_multiple:
  title: Multiple of the base residual value haircut
  cite: [§Residual Values, Table 4]
  unit: multiple
  judgement: {low: residual_multiple_range.low, high: residual_multiple_range.high}

share_of_bbb_stress:
  title: Share of the BBB residual value stress that is left at the notches below it
  assumption: Table 4 ends at BBB. We step evenly down to the base haircut at B.
  unit: number
  value: {BBB: 1, B: 0}

market_value_haircut:
  title: Stressed fall in the vehicles' value
  cite: [§Residual Values, Table 4]
  unit: rate
  formula: >
    min(base_residual_haircut
    * if(rating >= "BBB", residual_multiple, 1 + (residual_multiple[rating="BBB"] - 1) * share_of_bbb_stress), 100%)

embedded_loss:
  title: Share of the residual values that is set above the forecast value
  cite: §Residual Values
  unit: rate
  formula: if(given(forecast_value_ratio), 100% * max(1 - forecast_value_ratio, 0), 0%)

stressed_residual_haircut:
  title: Share of the residual value lost on a vehicle handed back
  cite: [§Residual Values, §Turn-in Rates and Residual Value Losses]
  unit: rate
  formula: 1 - (1 - embedded_loss) * (1 - market_value_haircut)

residual_loss:
  title: Stressed loss on residual values, over the initial pool
  cite: [§Turn-in Rates and Residual Value Losses, Table 3]
  unit: rate
  formula: if(has_residuals, residual_share * aggregate_turn_in * stressed_residual_haircut, 0%)

residuals_returned:
  title: Residual values handed back in the cash flows of the low prepayment scenario, over the initial pool
  cite: §Cash Flow Analysis (Residual Value)
  unit: rate
  formula: >
    turn_in_rate * project_pool(cumulative_default=stressed_default, default_timing=default_timing, carry_unplaced=true,
    cumulative_termination=stressed_termination, cpr=low_prepayment).residuals

cash_flow_residual_haircut:
  title: Haircut on returned vehicles in the cash flows
  cite: [§Cash Flow Analysis (Residual Value), Table 3]
  assumption: >
    The cash flows may bring fewer contracts to maturity than Table 3 does. The low prepayment scenario then takes a
    higher haircut, so that it still bears the whole loss.
  unit: rate
  cases:
    - when: prepayment_scenario == "low" and residuals_returned > 0%
      then: clamp(residual_loss / residuals_returned, stressed_residual_haircut, 100%)
    - {otherwise: stressed_residual_haircut}
