# What the report's ledgers and charts show. No rating depends on these nodes.

missed_notch:
  title: Lowest notch that the note misses
  assumption: The test that the note fails there binds it.
  unit: rating
  formula: if(applicable(note_rating), note_rating + 1, reported_notch)

ledger_test:
  title: Test whose cash flows the ledger shows
  assumption: We take the first that the note fails at that notch. If none fails, we show its expected loss at its own rating.
  unit: text
  cases:
    - {when: "if_na(not meets_benchmark[rating=missed_notch], false)", then: "benchmark"}
    - {when: "if_na(not losses_are_placed[rating=missed_notch], true)", then: "none"}
    - {when: "if_na(not pays_timely_interest[rating=missed_notch], false)", then: "timely interest"}
    - {when: "if_na(not survives_disruption[rating=missed_notch], false)", then: "liquidity"}
    - {otherwise: "none"}

ledger_notch:
  title: Rating whose stresses the ledger shows
  assumption: We show the notch that the note misses in the cash flows, or else its own.
  unit: rating
  formula: if(ledger_test == "none", reported_notch, missed_notch)

ledger_case:
  title: Case that the ledger shows
  assumption: We show the case that decides the test.
  unit: text
  formula: if(ledger_test == "timely interest", "low prepayment", worst_case[rating=ledger_notch])

path_contribution:
  title: What each path of that case adds to the failure
  assumption: No one path decides. We weigh each by its probability, times its loss where the test is of expected loss.
  unit: rate
  cases:
    - when: ledger_test == "timely interest"
      then: >
        if(originator_state == "solvent" and not cash_flows.timely_interest[stress_case="low prepayment"],
        scenario_probability, 0%)[rating=ledger_notch]
    - otherwise: (counted_loss * state_probability * scenario_probability)[rating=ledger_notch, stress_case=ledger_case]

ledger_state:
  title: State of the originator that the ledger shows
  assumption: We show the path that adds most.
  unit: text
  formula: argmax(max(path_contribution, over=scenario), over=originator_state)

can_lose:
  title: Whether any path adds to the failure
  assumption: A note that never loses is shown at the highest default rate.
  unit: flag
  formula: max(path_contribution[originator_state=ledger_state], over=scenario) > 0%

weightiest_scenario:
  title: Scenario that adds most
  assumption: We show the path that adds most.
  unit: number
  formula: if(can_lose, argmax(path_contribution[originator_state=ledger_state], over=scenario), max(scenario, over=scenario))

loss_is_floored:
  title: Whether the loss counted in that scenario is the note's loss with no defaults
  assumption: We then show the path with no defaults, since its loss is the one that counts.
  unit: flag
  formula: >
    ledger_test != "timely interest" and (counted_loss > path_loss)[rating=ledger_notch, stress_case=ledger_case,
    originator_state=ledger_state, scenario=weightiest_scenario]

ledger_scenario:
  title: Scenario that the ledger shows
  assumption: We show the path whose loss is counted.
  unit: number
  formula: if(loss_is_floored, 1, weightiest_scenario)

disruption_binds:
  title: Whether the ledger is of a servicing disruption
  assumption: It is where that test stops the note.
  unit: flag
  formula: ledger_test == "liquidity"

stressed_index_binds:
  title: Whether the ledger is on a stressed index path
  assumption: It is where the deciding case moves rates.
  unit: flag
  formula: case_moves_rates[stress_case=ledger_case]

ledger_reason:
  title: Why the ledger shows that scenario
  assumption: The words are ours.
  unit: text
  cases:
    - when: disruption_binds
      then: '"The next notch calls for timely interest through this disruption of servicing."'
    - when: ledger_test == "timely interest"
      then: '"The next notch calls for timely interest. This is the likeliest scenario in which it is late."'
    - when: not can_lose
      then: '"Nothing is lost in any scenario. This one has the most defaults."'
    - when: loss_is_floored
      then: '"The rating weighs all the scenarios. The one that adds most to the expected loss is counted at the greater loss of this one, which has no defaults."'
    - when: ledger_test == "benchmark"
      then: '"The rating weighs all the scenarios. This one, by its loss times its probability, adds most to the expected loss at the lowest notch missed."'
    - otherwise: '"The rating weighs all the scenarios. This one, by its loss times its probability, adds most to the expected loss at the notch reported."'

charted_notch:
  title: Rating whose distribution is charted
  assumption: We chart the lowest that the stresses cover, which is nearest to the base case.
  unit: rating
  formula: last(applicable(indicative_haircut), over=rating)

charted_default:
  title: Lifetime default rate of the pool
  assumption: No more than the whole pool defaults.
  unit: rate
  formula: min(scenario_default[rating=charted_notch], 100%)

charted_probability:
  title: Probability of that default rate
  assumption: These are the probabilities that weigh the notes' losses.
  unit: rate
  formula: scenario_probability[rating=charted_notch]

charted_mean:
  title: Mean of that distribution
  assumption: It is marked on the chart.
  unit: rate
  formula: mean_default[rating=charted_notch]
