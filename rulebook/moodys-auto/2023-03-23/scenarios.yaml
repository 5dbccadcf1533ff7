scenario_count:
  title: Number of loss scenarios
  cite: §6.1
  assumption: Enough to hold an Aaa note's expected loss within 1%. Double it to see the result converge.
  input: number
  min: 50
  max: 5_000
  default: 600

scenario:
  title: Scenarios of the pool's lifetime net loss
  cite: §6.1
  unit: number
  axis: {count: scenario_count}

grid_stretch:
  title: Share of the scenarios in the stretches below the mean, up to the far tail, and beyond it
  assumption: Scenarios are closest between the mean and the far tail, where highly rated notes start to lose.
  unit: number
  table:
    by: stretch
    columns: [start, share]
    rows: {body: [0, 0.15], tail: [0.15, 0.7], beyond: [0.85, 0.15]}

grid_progress:
  title: How far each scenario is through each stretch
  cite: §6.1
  unit: number
  formula: clamp(((scenario - 1) / (scenario_count - 1) - grid_stretch.start) / grid_stretch.share, 0, 1)

grid_span:
  title: Width of each stretch, in logarithms
  assumption: The body is four standard deviations wide and the tail six, stopping short of the whole pool.
  unit: number
  cases:
    - {when: stretch == "body", then: 4 * loss_sigma}
    - {when: stretch == "tail", then: "min(6 * loss_sigma, -0.95 * ln(mean_loss))"}
    - {otherwise: "max(-ln(mean_loss) - 6 * loss_sigma, -0.05 * ln(mean_loss))"}

scenario_loss:
  title: Lifetime net loss in each scenario, from nothing to the whole pool
  cite: [§6.1, §6.2]
  unit: rate
  formula: if(scenario == 1, 0%, 100% * exp(-sum((1 - grid_progress) * grid_span, over=stretch)))

scenario_default:
  title: Lifetime defaults that give the scenario's net loss
  cite: §6.2
  unit: rate
  formula: if(scenario_loss > 0%, scenario_loss / max(1 - pool_recovery, scenario_loss), 0%)

scenario_recovery:
  title: Recovery rate in each scenario
  cite: §6.2
  assumption: Once the whole pool has defaulted, a greater loss comes from a lower recovery.
  unit: rate
  formula: min(pool_recovery, 1 - scenario_loss)

lognormal_probability:
  title: Probability of each scenario in a granular pool
  note: Excess spread that a note is not credited with moves its scenarios down by as much.
  cite: [§6, §6.1]
  unit: rate
  formula: lognormal_weights(scenario_loss - uncredited_spread, tested_mean, tested_sigma)

probability:
  title: Probability of each scenario
  cite: [§6, §6.1]
  unit: rate
  cases:
    - {when: not concentrated, then: lognormal_probability}
    - when: given(obligor_balance) and not given(effective_number)
      then: >
        simulated_weights(scenario_loss - uncredited_spread, scenario_loss, common_probability, scenario_default,
        simulation_trials, simulation_seed, exposure=obligor_share)
    - otherwise: >
        simulated_weights(scenario_loss - uncredited_spread, scenario_loss, common_probability, scenario_default,
        simulation_trials, simulation_seed, obligors=known_obligors)
