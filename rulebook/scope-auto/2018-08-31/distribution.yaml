scenario:
  title: Default rates at which the cash flows are run
  cite: §5
  assumption: The text runs all rates from 0% to 100%. We join 92 of them by straight lines.
  unit: number
  axis: {count: 92}

scenario_score:
  title: Distance of each scenario from the mean, as a normal score
  assumption: >
    Scenarios are sparse below the mean. From there to a chance of one in ten million, each is about a quarter
    less likely than the last, which holds a note's expected loss within 1%.
  unit: number
  cases:
    - {when: scenario <= 12, then: 0.17 * (scenario - 12) - 0.0013 * (12 - scenario) ^ 3}
    - {otherwise: "sqrt(2.25 + 0.6 * (min(scenario, 81) - 12)) - 1.5"}

scenario_reach:
  title: Multiple that takes the last scenarios further out
  assumption: The last eleven rise evenly to over four times the one before them, so that they hold the tail of any mean that the headroom tests.
  unit: multiple
  formula: 1.14 ^ max(scenario - 81, 0)

scenario_spread:
  title: Half the score, in units of the variation
  cite: §4.3.2
  unit: number
  formula: scenario_score * blended_variation / 2

scenario_default:
  title: Default rate of each scenario, before it is capped at the whole pool
  note: The first has no defaults. The rest invert the leading term of the inverse Gaussian distribution function.
  cite: [§4.3.2, §5]
  unit: rate
  formula: if(scenario == 1, 0%, mean_default * scenario_reach * (scenario_spread + sqrt(1 + scenario_spread ^ 2)) ^ 2)

scenario_probability:
  title: Probability of each scenario, under the inverse Gaussian distribution
  cite: [§4, §4.3.2, §5.1]
  unit: rate
  formula: inverse_gaussian_weights(scenario_default, mean_default, blended_variation)

trial_default:
  title: One default rate to run in place of the scenarios, if not below zero
  note: The break-evens vary it.
  cite: §6
  unit: rate
  value: -100%

default_rate:
  title: Lifetime default rate put through the cash flows
  cite: [§5.1, Appendix IV]
  unit: rate
  formula: if(trial_default >= 0%, trial_default, min(scenario_default, 100%))
