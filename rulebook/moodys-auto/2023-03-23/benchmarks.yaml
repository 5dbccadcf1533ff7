idealized_loss_table:
  title: Idealized expected losses, by rating and year
  note: Replace this node with a licensed copy. The default table stops at Caa3, so Ca counts as a certain default and C as a total loss.
  cite: [§6.1, §12]
  source: Moody's idealized expected losses, rebuilt as 55% of a public copy of its idealized default rates
  unit: rate
  formula: if(rating == "C", 100%, 55% * if_na(idealized_default_table, 100%))

note_year_weight:
  title: Weight of each year of the idealized table at the note's life
  assumption: Straight lines join the years, starting from zero. A life counts as at least a month, and at most the table's last year.
  unit: number
  formula: max(1 - abs(clamp(tested_wal, 1 / 12, max(benchmark_year, over=benchmark_year)) - benchmark_year), 0)

idealized_loss:
  title: Idealized expected loss of each rating at the note's life
  cite: §12
  unit: rate
  formula: sum(idealized_loss_table * note_year_weight, over=benchmark_year)

next_idealized_loss:
  title: Idealized expected loss of the rating below, at the same life
  cite: Formula 1
  unit: rate
  formula: sum(lag(idealized_loss_table, -1, fill=100%, over=rating) * note_year_weight, over=benchmark_year)

bound_weight:
  title: Weight of a rating's own expected loss in its upper bound
  cite: [§12, Formula 1]
  unit: number
  table: {by: bound, rows: {initial: 0.8, current: 0.5}}

upper_bound:
  title: Upper bound of each rating, for a new or upgraded rating and for an outstanding one
  note: A rating's lower bound is the initial upper bound of the rating above it.
  cite: [§12, Formula 1]
  unit: rate
  formula: if(rating == "C", 100%, exp(bound_weight * ln(idealized_loss) + (1 - bound_weight) * ln(next_idealized_loss)))

current_rating:
  title: Rating that each note has now, if it is outstanding
  note: A note that is left out counts as C, whose bound is the same either way.
  cite: §12
  input: rating
  by: note
  fill: C

loss_benchmark:
  title: Expected loss that the note must stay below for each rating
  cite: [§12, Formula 1]
  unit: rate
  cases:
    - when: given(current_rating) and rating == current_rating
      then: upper_bound[bound="current"]
    - otherwise: upper_bound[bound="initial"]

yield_reduction_table:
  title: Upper end of each rating's interval of yield reduction, from a licensed copy
  cite: §12
  input: rate
  by: rating
  min: 0%

rated_on_yield:
  title: Whether the benchmark is the reduction in yield
  unit: flag
  cases:
    - {when: not north_american, then: false, cite: §12}
    - {when: given(yield_reduction_table) and not synthetic, then: true, cite: §12}
    - otherwise: false
      cite: §12
      assumption: The text does not print its table of yield reductions. Without one, we rate on expected loss.
