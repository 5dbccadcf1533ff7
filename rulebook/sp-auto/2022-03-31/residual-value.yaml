has_residuals:
  title: Whether any lease or loan can be settled by returning the vehicle
  cite: [¶62, ¶171]
  unit: flag
  formula: given(loan_residual_value) and total_residual_value > 0

leases_have_residuals:
  title: A lease pool states its residual values
  cite: ¶62
  when: asset_class == "auto_lease"
  check: has_residuals
  message: The leases have no residual_value, so no loss on returned vehicles is modelled.

base_residual_ratio:
  title: Base residual value over the securitised one
  note: The base is the lower of the contract's figure and the forecast, here taken for the pool as a whole.
  cite: ¶62
  unit: multiple
  formula: if(given(forecast_value_ratio), min(forecast_value_ratio, 1), 1)

return_rate_range:
  title: Typical return rates
  cite: [¶75, Table 3]
  unit: rate
  table:
    by: rating
    columns: [low, high]
    interpolate: notch
    rows:
      AAA: [90%, 100%]
      AA: [85%, 100%]
      A: [80%, 100%]
      BBB: [75%, 100%]
      BB: [65%, 95%]
      B: [50%, 90%]

return_is_compulsory:
  title: Whether the obligor must hand back the vehicle
  cite: Table 3
  input: flag
  default: false

return_rate:
  title: Share of the vehicles that is returned at maturity
  cite: [¶75, ¶76, Table 3]
  assumption: Unless the deal picks, we take the midpoint, or base_turn_in if that is higher.
  unit: rate
  judgement:
    low: if(return_is_compulsory, 100%, return_rate_range.low)
    high: if(return_is_compulsory, 100%, return_rate_range.high)
    default: if(return_is_compulsory, 100%, usual_return_rate)

usual_return_rate:
  title: Return rate that the originator's record suggests
  cite: ¶76
  unit: rate
  formula: >
    clamp(if(given(base_turn_in), base_turn_in, 0%), (return_rate_range.low + return_rate_range.high) / 2,
    return_rate_range.high)

dealer_repurchase_share:
  title: Share of the residual value that dealers must buy back at the contract's price
  cite: ¶77
  input: rate
  min: 0%
  max: 100%
  default: 0%

minimum_dealer_default:
  title: Minimum dealer default rates
  cite: [¶78, Table 4]
  unit: rate
  table:
    by: rating
    interpolate: notch
    rows: {AAA: 85%, AA: 70%, A: 60%, BBB: 50%, BB: 40%, B: 35%}

dealer_default_rate:
  title: Share of the dealers that fails to buy back
  cite: [¶78, Table 4]
  unit: rate
  judgement: {low: minimum_dealer_default, high: 100%, default: minimum_dealer_default}

rv_exposed_share:
  title: Share of the maturing residuals that is sold in the market
  cite: [¶69, ¶70, ¶77, ¶78]
  unit: rate
  cases:
    - {when: not has_residuals, then: 0%}
    - {when: dealer_repurchase_share > 0%, then: return_rate * (1 - dealer_repurchase_share * (1 - dealer_default_rate))}
    - {otherwise: return_rate}

rv_sale_loss:
  title: Loss on a vehicle sold, over its securitised residual value
  cite: [¶62, ¶67]
  unit: rate
  formula: if(has_residuals, 1 - base_residual_ratio * (1 - rv_total_haircut), 0%)

surviving_residual_share:
  title: Residuals of contracts that neither default nor prepay, over the pool
  cite: [¶69, ¶71, ¶74]
  unit: rate
  formula: if(has_residuals, surviving_contracts.residuals, 0%)

residual_loss:
  title: Stressed loss on residual values, over the initial pool
  cite: [¶67, ¶69, ¶70]
  unit: rate
  formula: surviving_residual_share * rv_exposed_share * rv_sale_loss

sale_lag:
  title: Months from a vehicle's return to its sale
  assumption: The text gives a delay only for money market notes (¶136). We use its two months throughout.
  input: months
  min: 0
  max: 24
  default: 2

early_termination_programme:
  title: Whether lessees may be let off their last payments, with no sure reimbursement
  cite: ¶112
  input: flag
  default: false

waived_payment_share:
  title: Share of the lessees who accept an offer to waive their last payments
  cite: ¶112
  assumption: The text gives no figure for a programme without data. We take a quarter.
  input: rate
  min: 0%
  max: 100%
  default: 25%

waived_payment_months:
  title: Number of last payments that an offer waives
  cite: ¶112
  assumption: The text gives no figure for a programme without data. We take three.
  input: months
  min: 0
  max: 24
  default: 3

payments_are_waived:
  title: Whether the waived payment stress applies
  cite: ¶112
  unit: flag
  formula: >
    given(waived_payment_share) or given(waived_payment_months) or (has_residuals and early_termination_programme)

stressed_waived_share:
  title: Share of the last payments that is lost
  cite: ¶112
  unit: rate
  formula: if(payments_are_waived, waived_payment_share, 0%)

stressed_waived_months:
  title: Number of last payments at risk
  cite: ¶112
  unit: months
  formula: if(payments_are_waived, waived_payment_months, 0)
