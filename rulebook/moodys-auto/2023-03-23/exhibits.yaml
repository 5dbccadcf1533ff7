# What the report's ledgers and charts show. No rating depends on these nodes.

misses_benchmark:
  title: Whether the note misses the benchmark of the notch above its rating
  assumption: The scenarios of that notch then bind the note.
  unit: flag
  formula: if_na(not meets_benchmark[rating=note_rating + 1], false)

ledger_notch:
  title: Rating whose residual value loss the ledger shows
  assumption: We show the notch whose benchmark the note misses, or else its own.
  unit: rating
  formula: if(misses_benchmark, note_rating + 1, reported_notch)

scenario_contribution:
  title: What each scenario adds to the figure that is held against the benchmark
  assumption: No one scenario decides an expected loss. We show the one that adds most to it.
  unit: rate
  formula: (probability * if(rated_on_yield, ranked_yield_reduction, ranked_loss))[rating=ledger_notch]

can_lose:
  title: Whether any scenario adds to that figure
  assumption: Less than a part in a billion is rounding.
  unit: flag
  formula: any(probability > 0% and scenario_contribution > 1e-9 * probability, over=scenario)

ledger_scenario:
  title: Scenario that the ledger shows
  assumption: We show the one that adds most or, for a note that never loses, the worst that can happen.
  unit: number
  formula: if(can_lose, argmax(scenario_contribution, over=scenario), last(probability > 0%, over=scenario))

pays_through_waterfall:
  title: Whether the notes' losses come from the waterfall
  assumption: A synthetic deal has no ledger.
  unit: flag
  formula: not synthetic

rising_index_binds:
  title: Whether the note fares worse in that scenario as the index rises
  assumption: We show the index path whose loss was counted.
  unit: flag
  formula: >
    pays_through_waterfall and has_floating_notes
    and if(rated_on_yield, rising_rate_cash_flows.yield_reduction > cash_flows.yield_reduction,
    rising_rate_cash_flows.pv_loss > cash_flows.pv_loss)[rating=ledger_notch, seniority=note_seniority, scenario=ledger_scenario]

ledger_reason:
  title: Why the ledger shows that scenario
  assumption: The words are ours.
  unit: text
  cases:
    - when: not can_lose
      then: '"Nothing is lost in any scenario. This is the worst of them."'
    - when: rated_on_yield
      then: '"The rating weighs all the scenarios. This one adds most to the expected fall in yield."'
    - when: misses_benchmark
      then: '"The rating weighs all the scenarios. This one, by its loss times its probability, adds most to the expected loss that misses the next notch."'
    - otherwise: '"The rating weighs all the scenarios. This one, by its loss times its probability, adds most to the expected loss at the notch reported."'

note_shift:
  title: Shift in the scenarios of each note that has a balance
  assumption: Spread that is not credited to a note shifts its scenarios.
  unit: rate
  formula: if(note_balance > 0, uncredited_spread, na)

charted_note:
  title: Note whose probabilities are charted
  assumption: We chart those that are shifted least.
  unit: text
  formula: argmin(note_shift, where=applicable(note_shift), over=note)

charted_loss:
  title: Lifetime net loss of the pool
  assumption: The shift is taken out again, which leaves the pool's own distribution.
  unit: rate
  formula: max(scenario_loss - note_shift[note=charted_note], 0%)

charted_probability:
  title: Probability of that loss
  assumption: These are the probabilities that weigh the note's losses.
  unit: rate
  formula: if(applicable(note_shift), probability, na)[note=charted_note]
