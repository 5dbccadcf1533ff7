vehicle_value:
  title: Value of the average vehicle when it was financed
  cite: [Appendix III, Appendix IV]
  assumption: Only its ratio to the balance matters, which original_ltv sets, so the figure of Appendix IV will serve.
  input: money
  min: 1
  default: 22_000

residual_contract_term:
  title: Term from origination of the contracts with a residual value
  cite: §4.4.2
  unit: months
  formula: mean(loan_age + loan_remaining_term, weights=loan_residual_value, over=loan)

maturity_balance_share:
  title: Residual value over original balance, of the contracts that have one
  cite: Appendix IV
  unit: rate
  formula: total_residual_value / sum(loan_original_balance, where=loan_residual_value > 0, over=loan)

vehicle_value_source:
  title: What says how much the vehicles are worth
  cite: Appendix III
  unit: text
  cases:
    - {when: given(vehicle_value) and given(loan_count), then: "vehicle_value"}
    - {when: given(forecast_value_ratio) and has_residual_values, then: "forecast"}
    - {when: "given(loan_vehicle_value) and any(if_na(loan_vehicle_value, 0) > 0, over=loan)", then: "tape"}
    - {otherwise: "nothing"}

measured_ltv:
  title: Original balance over vehicle value, from what the deal gives
  cite: Appendix IV
  unit: rate
  cases:
    - {when: vehicle_value_source == "vehicle_value", then: "sum(loan_original_balance, over=loan) / loan_count / vehicle_value"}
    - when: vehicle_value_source == "forecast"
      then: (1 - monthly_value_decline) ^ residual_contract_term / (max(forecast_value_ratio, 0.01) * maturity_balance_share)
      assumption: The vehicles began at the value from which the base-case decline leads to the deal's forecast at maturity.
    - when: vehicle_value_source == "tape"
      then: >
        sum(loan_original_balance, where=if_na(loan_vehicle_value, 0) > 0, over=loan)
        / sum(loan_vehicle_value, where=if_na(loan_vehicle_value, 0) > 0, over=loan)
    - otherwise: 100%
      assumption: With nothing on the vehicles' value, they were financed in full.

original_ltv:
  title: Original balance over the vehicle's value then
  cite: [§4.4.2, Appendix IV]
  input: rate
  min: 1%
  derive: measured_ltv

vehicle_values_are_stated:
  title: A pool exposed to vehicle values says what they are
  cite: Appendix III
  when: has_residual_values or termination_rights
  check: given(original_ltv) or vehicle_value_source != "nothing"
  message: >
    Nothing relates the vehicles' value to the balance, so they are taken as financed in full.
    Give original_ltv, forecast_value_ratio, or vehicle_value with loan_count.

monthly_value_decline:
  title: Base-case monthly decline in a vehicle's market value
  cite: [§4.4.2, Figure 12]
  unit: rate
  judgement: {low: 1.5%, high: 2.5%}

turn_in_haircut:
  title: Base-case haircut for the condition of a vehicle that is handed back
  cite: [§4.4.2, Appendix III]
  assumption: The text takes it from the originator's record. Without one, we take the figure of Appendix IV.
  input: rate
  min: 0%
  max: 100%
  default: 10%

liquidation_cost:
  title: Cost of selling a vehicle, as a share of its price
  cite: Appendix III
  assumption: The text takes it from the originator's record. Without one, we take the figure of Appendix IV.
  input: rate
  min: 0%
  max: 100%
  default: 5%

sale_lag:
  title: Months that the servicer needs to sell a vehicle
  cite: §4.4.2
  assumption: The text gives no period. Two months allows for collection and an auction.
  input: months
  min: 0
  max: 24
  default: 2

vehicle_age:
  title: Months from financing to sale, of a vehicle handed back at maturity
  cite: §4.4.2
  input: months
  min: 0
  derive: residual_contract_term + sale_lag

vehicle_stress:
  title: Stresses on the monthly decline and on the turn-in haircut
  cite: Figure 11
  table:
    by: rating
    interpolate: notch
    columns: {decline: rate, haircut: multiple}
    rows: {AAA: [50%, 4.0], AA: [40%, 3.4], A: [30%, 2.8], BBB: [20%, 2.2], BB: [10%, 1.6], B: [0%, 1.0]}

monthly_value_kept:
  title: Share of its value that a vehicle keeps each month
  note: Expressions 2 and 3 of Appendix III are garbled; this and the next node follow Appendix IV.
  cite: [Appendix III, Appendix IV]
  unit: rate
  formula: max(1 - monthly_value_decline * (1 + vehicle_stress.decline), 0%)

sale_value_kept:
  title: Share of the market value left after the vehicle's condition and the cost of sale
  cite: [Appendix III, Appendix IV]
  unit: rate
  formula: max(1 - turn_in_haircut * vehicle_stress.haircut, 0%) * (1 - liquidation_cost)

liquidation_proceeds:
  title: Proceeds of a vehicle handed back at maturity
  cite: [§4.4.2, Appendix III, Appendix IV, Figure 12]
  unit: money
  formula: vehicle_value * monthly_value_kept ^ vehicle_age * sale_value_kept

termination_proceeds:
  title: Proceeds of a vehicle handed back at the termination point
  cite: [§4.4.2, Appendix III]
  unit: money
  formula: vehicle_value * monthly_value_kept ^ (termination_point + sale_lag) * sale_value_kept

balance_at_maturity:
  title: What the average contract owes at maturity
  cite: Appendix IV
  unit: money
  formula: vehicle_value * original_ltv * maturity_balance_share

fundamental_recovery:
  title: Fundamental recovery rate at maturity
  cite: [§4.4, Appendix III, Appendix IV]
  unit: rate
  formula: min(liquidation_proceeds / balance_at_maturity, 100%)

termination_cover:
  title: Proceeds over the balance, at the termination point
  cite: Appendix III
  unit: rate
  formula: termination_proceeds / (vehicle_value * original_ltv * max(termination_balance_share, 0.01%))

termination_record_scale:
  title: Cut in the proceeds where the servicer's record is worse than the base case gives
  assumption: The text does not use a stated termination_recovery. We let it lower the proceeds, and never raise them.
  unit: rate
  formula: >
    if(termination_recovery < min(termination_cover[rating="B"], 100%), termination_recovery / termination_cover[rating="B"], 100%)

fundamental_termination_recovery:
  title: Fundamental recovery rate at the termination point
  cite: [§4.4, Appendix III, Appendix IV]
  unit: rate
  formula: min(termination_cover * if(given(termination_recovery), termination_record_scale, 100%), 100%)

shortfall_recourse:
  title: Whether the obligor owes any shortfall after handing back the vehicle
  note: Set it only where the contract and a legal opinion bear it out.
  cite: Appendix III
  input: flag
  default: false

shortfall_lost:
  title: Share of a shortfall on a vehicle that is lost
  cite: Appendix III
  unit: rate
  formula: if(shortfall_recourse, 1 - stressed_recovery, 100%)

maturity_severity:
  title: Loss on a vehicle handed back at maturity, over the balance
  cite: [§4.4.2, Appendix III]
  unit: rate
  formula: if(has_residual_values, (1 - fundamental_recovery) * shortfall_lost, 0%)

termination_severity:
  title: Loss on a voluntary termination, over the balance
  cite: [§4.4.2, Appendix III]
  unit: rate
  formula: if(termination_rights, (1 - fundamental_termination_recovery) * shortfall_lost, 0%)
