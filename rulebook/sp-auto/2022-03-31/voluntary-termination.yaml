termination_rights:
  title: Whether borrowers may end the contract early by handing back the vehicle
  cite: [¶24, ¶152]
  assumption: All UK and Irish loans carry the right, and so does any pool for which base_termination is given.
  input: flag
  derive: given(base_termination) or (country in ["GB", "UK", "IE"] and asset_class == "auto_loan")

base_termination:
  title: Expected lifetime voluntary terminations, over the initial balance
  cite: [¶113, ¶153]
  assumption: The text gives no figure, so a pool with the right and no data takes 5%.
  input: rate
  min: 0%
  max: 100%
  default: 5%

terminations_are_sized:
  title: A pool with termination rights has a base case for them
  cite: ¶153
  when: termination_rights
  check: given(base_termination)
  message: >
    Borrowers may have the right of voluntary termination, and {base_termination} of the pool is assumed to use it.
    Give base_termination, or set termination_rights to false.

termination_multiple_range:
  title: Typical stressed termination losses, as a multiple of the base case
  cite: [¶154, Table 16]
  unit: multiple
  table:
    by: rating
    columns: [low, high]
    interpolate: notch
    rows:
      AAA: [2.00, 3.00]
      AA: [1.75, 2.75]
      A: [1.50, 2.50]
      BBB: [1.25, 2.25]
      BB: [1.10, 2.00]
      B: [1.00, 1.75]

termination_multiple:
  title: Stress multiple for voluntary terminations
  cite: [¶154, Table 16]
  unit: multiple
  judgement: {low: termination_multiple_range.low, high: termination_multiple_range.high}

stressed_termination:
  title: Gross voluntary terminations under stress
  cite: [¶113, ¶153]
  unit: rate
  formula: if(termination_rights, min(base_termination * termination_multiple, 100%), 0%)

stressed_termination_recovery:
  title: Share of a terminated balance that is recovered
  note: Terminations join the gross losses, and so take their recovery rate, unless the deal's own figure is lower.
  cite: ¶153
  unit: rate
  formula: min(obligor_recovery, if(given(termination_recovery), termination_recovery, 100%))
