# Risks that the text leaves to other criteria. A rating that ignored them would flatter, so each takes a stress of ours.

commingled_months:
  title: Months of collections lost with the servicer
  cite: ¶55
  unit: months
  cases:
    - when: given(commingling_exposure)
      then: commingling_exposure
      assumption: The exposure is lost in full from the first month, at every rating.
    - {otherwise: 0}

set_off_share:
  title: Share of the pool lost to set-off
  cite: ¶55
  unit: rate
  cases:
    - when: given(set_off_exposure)
      then: set_off_exposure
      assumption: The exposure is lost in full in the first month, at every rating.
    - {otherwise: 0%}

index_case:
  title: Interest rate scenarios
  assumption: The text has no interest rate stress. We test a rising index, and a falling one if the deal gives it.
  axis: [rising, falling]

index_rise:
  title: Rise in the index where the deal gives no stressed path
  assumption: The index gains five points over two years.
  unit: rate
  formula: 5% * min(month / 24, 1)

stressed_index:
  title: Floating rate index under stress
  unit: rate
  cases:
    - {when: index_case == "falling" and given(falling_index_rate), then: falling_index_rate, source: The deal's inputs}
    - {when: given(rising_index_rate), then: rising_index_rate, source: The deal's inputs}
    - {when: not has_floating_notes, then: 0%, source: The deal's documents}
    - otherwise: starting_index_rate + index_rise
      assumption: The rise starts from the deal's own index.

index_stress_is_given:
  title: The deal gives a stressed index for its floating notes
  assumption: The text has no interest rate stress.
  when: has_floating_notes
  check: given(rising_index_rate)
  message: Some notes float, and these criteria have no rate stress. Ours adds five points over two years; to replace it, give rising_index_rate.

balloon_default_stress:
  title: Share of the balloons reaching maturity that goes unpaid, on top of other defaults
  cite: ¶22
  assumption: The text raises losses and moves them later for balloons, with no figure.
  unit: rate
  value: {AAA: 10%, AA: 8%, A: 6%, BBB: 4%, BB: 2%, B: 0%}

balloon_default_rate:
  title: Share of this pool's balloons that goes unpaid
  cite: ¶22
  unit: rate
  formula: if(balloon_share > 0%, balloon_default_stress, 0%)

vehicle_value_decline:
  title: Fall in the value of returned vehicles
  assumption: The text treats only obligors' defaults in leases. These falls are ours.
  unit: rate
  value: {AAA: 30%, AA: 25%, A: 20%, BBB: 15%, BB: 10%, B: 5%}

forecast_value_ratio:
  title: Forecast market value of the vehicles at maturity, over their securitised residual value
  assumption: Without a forecast, the vehicles are expected to fetch their residual value.
  input: multiple
  min: 0
  max: 5
  default: 1

returned_vehicle_loss:
  title: Share of the residual value lost at maturity
  unit: rate
  cases:
    - when: residual_share > 0%
      then: max(1 - forecast_value_ratio * (1 - vehicle_value_decline), 0%)
      assumption: Every vehicle worth less than its residual value is handed back, and sold at once.
    - {otherwise: 0%, source: The deal's documents}

residual_loss:
  title: Stressed loss on residual values over the initial pool, before defaults and prepayments reduce them
  source: Market convention
  unit: rate
  formula: if(card_pool, na, residual_share * returned_vehicle_loss)

no_residual_values:
  title: The pool has no residual values
  cite: ¶3
  when: not card_pool
  check: residual_share == 0%
  message: >
    Residual values are {residual_share} of the pool, and these criteria cover only obligors' defaults.
    The stress on them, vehicle_value_decline, is ours and not S&P's.

may_terminate:
  title: Whether obligors may end a contract early by handing back the vehicle
  unit: flag
  cases:
    - when: asset_class == "auto_loan" and country in ["GB", "IE"]
      then: true
      assumption: British and Irish auto loans carry that right; a base_termination of 0% says that these do not.
    - {otherwise: given(base_termination), source: The deal's inputs}

termination_multiple:
  title: Stressed voluntary terminations over expected ones
  assumption: The text does not treat voluntary terminations. These multiples are ours.
  unit: multiple
  value: {AAA: 3, B: 1}

stressed_termination:
  title: Lifetime voluntary terminations under stress
  unit: rate
  cases:
    - {when: not may_terminate, then: 0%, source: The deal's documents}
    - {when: given(base_termination), then: "min(base_termination * termination_multiple, 100%)", source: The deal's inputs}
    - {otherwise: 5% * termination_multiple, assumption: Without the lender's record we expect 5% of the pool to be terminated.}

termination_proceeds:
  title: Sale proceeds under stress, over the balance terminated
  unit: rate
  cases:
    - {when: not may_terminate, then: 0%, source: The deal's documents}
    - {when: given(termination_recovery), then: termination_recovery * (1 - vehicle_value_decline), source: The deal's inputs}
    - {otherwise: stressed_recovery, assumption: Without the lender's record a vehicle handed back fetches what a default recovers.}

no_voluntary_terminations:
  title: Obligors have no right of voluntary termination
  assumption: The text does not treat voluntary terminations.
  when: not card_pool
  check: not may_terminate or stressed_termination[rating="AAA"] == 0%
  message: >
    Obligors may hand back their vehicles early, which these criteria do not treat. The stress on base_termination
    (5% unless given) is ours and not S&P's.
