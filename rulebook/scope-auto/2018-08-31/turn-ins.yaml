termination_rights:
  title: Whether obligors may end their contracts early by handing back the vehicle
  cite: [§4.2, Figure 2]
  assumption: Every UK loan carries the right, as does any pool for which the deal expects terminations.
  input: flag
  derive: >
    given(termination_frequency) or (given(base_termination) and base_termination > 0%)
    or (country in ["GB", "UK"] and asset_class == "auto_loan")

termination_frequency:
  title: Mean probability of voluntary termination
  cite: Appendix II
  assumption: >
    The deal's base_termination is a share of today's balance, so we divide it by the factor at the termination
    point. Without it we take twice the mean of Appendix IV.
  input: rate
  min: 0%
  max: 100%
  derive: min(base_termination / max(termination_factor, 1%), 100%)
  default: 10%

termination_deviation:
  title: Standard deviation of the frequency of voluntary termination
  cite: Appendix II
  assumption: With no history, it equals the mean, as in Appendix IV.
  input: rate
  min: 0%
  max: 100%
  derive: termination_frequency

terminations_are_stated:
  title: A pool with termination rights says how often they are used
  cite: Appendix II
  when: termination_rights
  check: given(base_termination) or given(termination_frequency)
  message: >
    Obligors may terminate, and the deal does not say how many do, so {termination_frequency} is assumed.
    Give base_termination, or termination_rights as false.

base_turn_in:
  title: Mean probability that a vehicle is handed back at maturity
  cite: Appendix II
  assumption: With no history, every vehicle comes back.
  input: rate
  min: 0%
  max: 100%
  default: 100%

turn_in_deviation:
  title: Standard deviation of the frequency of turn-in at maturity
  cite: Appendix II
  assumption: With no history, we take the figure at which every vehicle comes back at AAA.
  input: rate
  min: 0%
  max: 100%
  derive: (1 - base_turn_in) / turn_in_stress.maturity[rating="AAA"]

turn_ins_are_stated:
  title: A pool with residual values says how many vehicles come back
  cite: Appendix II
  when: has_residual_values
  check: given(base_turn_in)
  message: The pool has residual values and the deal gives no base_turn_in, so every vehicle is taken to come back.

turn_in_stress:
  title: Standard deviations added to the probability of turn-in
  cite: Figure 10
  unit: number
  table:
    by: rating
    interpolate: notch
    columns: [termination, maturity]
    rows: {AAA: [2.0, 2.0], AA: [1.6, 1.6], A: [1.2, 1.2], BBB: [0.8, 0.8], BB: [0.4, 0.4], B: [0.0, 0.0]}

termination_probability:
  title: Rating-conditional probability of voluntary termination
  cite: [Appendix II, Figure 10]
  unit: rate
  formula: if(termination_rights, min(termination_frequency + turn_in_stress.termination * termination_deviation, 100%), 0%)

turn_in_probability:
  title: Rating-conditional probability of turn-in at maturity
  cite: [Appendix II, Figure 10]
  unit: rate
  formula: if(has_residual_values, min(base_turn_in + turn_in_stress.maturity * turn_in_deviation, 100%), 0%)
