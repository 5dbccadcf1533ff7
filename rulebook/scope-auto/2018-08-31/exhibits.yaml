# What the report's ledgers and charts show. No rating depends on these nodes.

missed_notch:
  title: Lowest notch that the note misses
  assumption: The test that the note fails there binds it.
  unit: rating
  formula: if(applicable(note_rating), note_rating + 1, reported_notch)

failed_flow_test:
  title: Test of the note's cash flows that comes first among its failures at each rating
  assumption: The order is that of the binding test.
  unit: text
  cases:
    - {when: not meets_benchmark, then: "benchmark"}
    - {when: not losses_are_placed, then: "none"}
    - {when: not pays_timely_interest, then: "timely interest"}
    - {when: not survives_disruption, then: "liquidity"}
    - {otherwise: "none"}

ledger_notch:
  title: Rating whose stresses the ledger shows
  assumption: We show the notch that the note misses in the cash flows, or else its own.
  unit: rating
  formula: if(if_na(failed_flow_test[rating=missed_notch] != "none", false), missed_notch, reported_notch)

ledger_test:
  title: Test whose cash flows the ledger shows
  assumption: If none fails, we show the note's expected loss.
  unit: text
  formula: failed_flow_test[rating=ledger_notch]

ledger_case:
  title: Case that the ledger shows
  assumption: We show the case that decides the test.
  unit: text
  formula: if(failed_flow_test == "timely interest", "low prepayment", worst_case)[rating=ledger_notch]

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
  formula: (case_applies and case_moves_rates)[stress_case=ledger_case]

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
  assumption: The distribution differs by rating. We chart that of the highest-rated note.
  unit: rating
  formula: max(reported_notch, over=note)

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
