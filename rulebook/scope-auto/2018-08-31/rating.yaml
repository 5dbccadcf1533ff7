counted_loss:
  title: Loss on the note, at least what it is with no defaults
  cite: [§5.1, Appendix II]
  assumption: >
    Defaults displace losses on vehicles, and excess spread cures them more readily, so a few can help a junior
    note. We give no credit for that, or a worse pool could earn a better rating.
  unit: rate
  formula: max(path_loss, path_loss[scenario=1])

scenario_loss:
  title: Loss on the note at each default rate, whether or not the originator lasts
  cite: [§5.1, §5.4.1, §5.4.2]
  unit: rate
  formula: sum(counted_loss * state_probability, over=originator_state)

scenario_life:
  title: Life of the note at each default rate
  cite: §5.1
  unit: years
  formula: sum(path_life * state_probability, over=originator_state)

scenario_unplaced:
  title: What the cash flows could not take at each default rate
  cite: §5.1
  unit: rate
  formula: sum(path_unplaced * state_probability, over=originator_state)

case_expected_loss:
  title: Expected loss of the note in each case
  cite: [§4, §5, §5.1]
  unit: rate
  formula: sum(scenario_loss * scenario_probability, over=scenario)

case_life:
  title: Expected life of the note in each case, from the first month that is run
  cite: [§4, §5, §5.1]
  unit: years
  formula: sum(scenario_life * scenario_probability, over=scenario)

benchmark_life:
  title: Life at which the benchmark is read
  note: For a revolving deal it is the life over the amortisation phase.
  cite: [§5.1, §5.2.1]
  unit: years
  formula: if(stress_case == "revolving", case_life[stress_case="high prepayment"], case_life)

house_benchmark:
  title: Our stand-in for the expected loss table
  assumption: We take 55% of the shared idealized default rates, on straight lines from zero through each whole year, and level after the tenth.
  unit: rate
  formula: 55% * sum(idealized_default_table * max(1 - abs(min(benchmark_life, 10) - benchmark_year), 0), over=benchmark_year)

benchmark_expected_loss:
  title: Highest expected loss for each rating, at the note's life
  cite: §5.1
  assumption: Scope's expected loss table is in another document, and this is not it.
  unit: rate
  formula: house_benchmark

benchmark_is_replaced:
  title: A team's own table stands in place of the house benchmark
  cite: §5.1
  check: >
    any(any(note_benchmark != house_benchmark[stress_case=worst_case], where=applicable(note_benchmark), over=rating), over=note)
  message: >
    Every rating here rests on a house benchmark, as Scope's expected loss table is not in the methodology.
    To use your own copy, replace benchmark_expected_loss in a folder given with --rulebook.

benchmark_use:
  title: Expected loss over its benchmark
  note: A note that is repaid nothing has no life and so no benchmark, which the tiny divisor stands for.
  cite: §5.1
  unit: number
  formula: case_expected_loss / max(benchmark_expected_loss, 1e-15)

worst_case:
  title: Case in which the note comes nearest to its benchmark, or passes it furthest
  cite: [§4.5, §5.1]
  assumption: The text does not say how the cases combine. The worst decides.
  unit: text
  formula: argmax(benchmark_use, where=case_applies, over=stress_case)

note_expected_loss:
  title: Expected loss of the note under each rating's stresses
  cite: [§4, §5.1]
  unit: rate
  formula: case_expected_loss[stress_case=worst_case]

note_wal:
  title: Expected weighted average life of the note under each rating's stresses
  cite: [§4, §5.1]
  unit: years
  formula: benchmark_life[stress_case=worst_case]

note_benchmark:
  title: Benchmark that the note's expected loss must meet
  cite: §5.1
  unit: rate
  formula: benchmark_expected_loss[stress_case=worst_case]

meets_benchmark:
  title: The expected loss is within the rating's benchmark
  cite: §5.1
  unit: flag
  formula: note_expected_loss <= note_benchmark

losses_are_placed:
  title: The cash flows take the pool's losses
  assumption: A rating is refused if more than a fiftieth of the pool's expected loss, and a basis point, finds no balance to strike.
  unit: flag
  formula: sum(scenario_unplaced * scenario_probability, over=scenario) <= 2% * portfolio_expected_loss + 1bp

timely_interest_rating:
  title: Lowest rating that calls for timely interest
  cite: §5.2.3
  unit: rating
  value: AA-

timely_probability:
  title: Probability that every coupon is paid on its date, with low prepayments
  cite: §5.2.3
  unit: rate
  formula: >
    sum(scenario_probability, where=cash_flows.timely_interest[stress_case="low prepayment", originator_state="solvent"],
    over=scenario)

pays_timely_interest:
  title: Interest can be expected on time, where the rating calls for it
  cite: §5.2.3
  assumption: We read "expected" as more likely than not.
  unit: flag
  formula: rating < timely_interest_rating or timely_probability > 50%

survives_disruption:
  title: Interest is paid through a servicing disruption, where the rating calls for it
  cite: [§5.2.3, §5.4.3]
  assumption: The period depends on the servicer, so it limits a rating only where the deal states it. Otherwise it brings a warning.
  unit: flag
  formula: rating < timely_interest_rating or not given(servicing_disruption) or disrupted_cash_flows.timely_interest

passes:
  title: Whether the note passes every test of a rating
  cite: [§5.1, §5.2.3]
  unit: flag
  formula: meets_benchmark and losses_are_placed and pays_timely_interest and survives_disruption and rating <= rating_cap

note_rating:
  title: Highest notch that the note passes
  cite: §5.1
  unit: rating
  formula: first(passes, over=rating)

top_ratings_have_liquidity:
  title: Notes rated AA- or better are paid through a servicing disruption
  cite: [§5.2.3, §5.4.3]
  when: not given(servicing_disruption)
  check: all(disrupted_cash_flows.timely_interest, where=applicable(note_rating) and note_rating >= timely_interest_rating, over=note)
  message: >
    A note rated AA- or better would miss interest if collections stopped for {servicing_disruption}, which
    would hold it to A+. State servicing_disruption to apply that limit, or as 0 if servicing cannot stop.

reported_notch:
  title: The note's rating or, if it has none, the lowest that the stresses cover
  cite: Figure 3
  unit: rating
  formula: if_na(note_rating, last(applicable(indicative_haircut), over=rating))

rated_expected_loss:
  title: Expected loss under the stresses of the note's rating
  cite: §5.1
  unit: rate
  formula: note_expected_loss[rating=reported_notch]

rated_wal:
  title: Expected life under the stresses of the note's rating
  cite: §5.1
  unit: years
  formula: note_wal[rating=reported_notch]

rated_benchmark:
  title: Benchmark of the note's rating
  cite: §5.1
  unit: rate
  formula: note_benchmark[rating=reported_notch]

exceeded_in:
  title: Name of the benchmark test in each case
  cite: §5.1
  unit: text
  table:
    by: stress_case
    rows:
      high prepayment: expected loss, high prepayment
      low prepayment: expected loss, low prepayment
      rising rates: expected loss, rising rates
      falling rates: expected loss, falling rates
      revolving: expected loss, while revolving

failed_test:
  title: First test that the note fails at each rating
  cite: [§5.1, §5.2.3]
  unit: text
  cases:
    - {when: not meets_benchmark, then: "exceeded_in[stress_case=worst_case]"}
    - {when: not losses_are_placed, then: "pool too small to take the stress"}
    - {when: not pays_timely_interest, then: "timely interest (§5.2.3)"}
    - {when: not survives_disruption, then: "liquidity if servicing stops (§5.2.3)"}
    - {when: rating > rating_cap, then: "rating cap"}
    - {otherwise: "none"}

binding_test:
  title: Test that stops the note from going a notch higher
  cite: §5.1
  unit: text
  formula: if_na(failed_test[rating=if(applicable(note_rating), note_rating + 1, reported_notch)], "none, at the top of the scale")
