default_multiple_range:
  title: Typical stressed defaults or losses, as a multiple of the base case
  cite: [¶46, Table 1]
  unit: multiple
  table:
    by: rating
    columns: [low, high]
    interpolate: notch
    rows:
      AAA: [3.50, 5.00]
      AA: [3.00, 4.00]
      A: [2.00, 3.00]
      BBB: [1.50, 2.00]
      BB: [1.25, 1.75]
      B: [1.00, 1.50]

default_multiple:
  title: Stress multiple
  cite: [¶46, ¶47, Table 1]
  unit: multiple
  judgement: {low: default_multiple_range.low, high: default_multiple_range.high}

multiples_fit_the_base_case:
  title: The base case is low or modest enough for Table 1
  cite: [¶46, ¶48]
  when: north_america
  check: base_net_loss <= 13%
  severity: warning
  message: >
    Table 1 is meant for expected net losses up to about 13%, and this pool's is {base_net_loss}.
    Lower multiples are usual there: give default_multiple a value and a reason.

stressed_default:
  title: Cumulative default rate under stress
  cite: [¶45, ¶46]
  unit: rate
  formula: min(base_default * default_multiple, 100%)

recovery_haircut_range:
  title: Typical haircuts to base-case recoveries
  cite: [¶60, Table 2]
  unit: rate
  table:
    by: rating
    columns: [low, high]
    interpolate: notch
    rows:
      AAA: [15%, 50%]
      AA: [12.5%, 40%]
      A: [10%, 30%]
      BBB: [7.5%, 25%]
      BB: [3%, 20%]
      B: [0%, 15%]

recovery_haircut:
  title: Haircut to base-case recoveries
  cite: [¶60, Table 2]
  unit: rate
  judgement: {low: recovery_haircut_range.low, high: recovery_haircut_range.high}

stressed_recovery:
  title: Recovery rate under stress
  unit: rate
  cases:
    - {when: north_america, then: base_recovery, cite: ¶132}
    - {otherwise: base_recovery * (1 - recovery_haircut), cite: ¶60}

stressed_net_loss:
  title: Cumulative net loss under stress
  cite: [¶12, ¶45]
  unit: rate
  formula: stressed_default * (1 - stressed_recovery)
