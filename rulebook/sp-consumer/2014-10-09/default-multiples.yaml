general_multiples:
  title: Typical stressed defaults over the base case, for any consumer asset
  cite: [¶43, ¶45, Table 1]
  unit: multiple
  table:
    by: rating
    columns: [low, high]
    interpolate: notch
    rows:
      AAA: [2.50, 7.00]
      AA: [2.00, 5.00]
      A: [1.70, 3.75]
      BBB: [1.35, 2.50]
      BB: [1.25, 2.00]
      B: [1.00, 1.50]

range_end:
  title: The two ends of a range of multiples
  cite: ¶45
  axis: [low, high]

general_range:
  title: The range for any consumer asset
  cite: Table 1
  unit: multiple
  formula: if(range_end == "low", general_multiples.low, general_multiples.high)

student_top_multiples:
  title: AAA multiples for US private student loans
  cite: ¶50
  unit: multiple
  table: {by: range_end, rows: {low: 3, high: 4}}

student_typical_defaults:
  title: Base-case defaults of the student loan pools for which those multiples are meant
  cite: ¶50
  unit: rate
  table: {by: range_end, rows: {low: 8%, high: 27%}}

student_position:
  title: Where the student loan multiples lie in the general AAA range
  cite: [¶50, Table 1]
  unit: number
  formula: >
    (student_top_multiples - general_multiples.low[rating="AAA"])
    / (general_multiples.high[rating="AAA"] - general_multiples.low[rating="AAA"])

student_range:
  title: The range for a typical pool of US private student loans
  cite: ¶50
  assumption: The text gives AAA alone. Other ratings take the same stretch of Table 1's range.
  unit: multiple
  formula: general_multiples.low + student_position * (general_multiples.high - general_multiples.low)

auto_multiples:
  title: Typical stressed defaults over the base case, for auto loans
  cite: [¶50, ¶51, Table 2]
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

auto_range:
  title: The range for auto loans
  cite: Table 2
  unit: multiple
  formula: if(range_end == "low", auto_multiples.low, auto_multiples.high)

auto_default_limit:
  title: Highest base-case default rate for the auto loan table
  cite: ¶51
  unit: rate
  value: 20%

auto_net_loss_limit:
  title: Highest base-case net loss for the auto loan table
  cite: ¶51
  unit: rate
  value: 10%

auto_limit_ratio:
  title: The base case over the nearer of those limits
  cite: ¶51
  unit: number
  formula: max(base_default / auto_default_limit, base_net_loss / auto_net_loss_limit)

limit_default:
  title: Default rate of the worst pool within those limits that is no worse than this one
  cite: ¶51
  unit: rate
  formula: min(base_default, auto_default_limit)

limit_recovery:
  title: Recovery rate of that pool
  cite: ¶51
  unit: rate
  formula: max(base_recovery, 1 - auto_net_loss_limit / limit_default)

limit_loss_share:
  title: That pool's net loss over this one's, after the haircut to recoveries
  cite: [¶49, ¶51]
  unit: number
  formula: >
    limit_default / base_default
    * max(1 - limit_recovery * (1 - recovery_haircut), 1bp) / max(1 - base_recovery * (1 - recovery_haircut), 1bp)

subprime_range:
  title: The lower half of the general range
  cite: [¶51, Table 1]
  unit: multiple
  formula: (general_multiples.low + general_range) / 2

multiple_bounds:
  title: The range of multiples for this pool
  unit: multiple
  cases:
    - {when: asset_class == "auto_loan" and auto_limit_ratio <= 1, then: auto_range, cite: [¶51, Table 2]}
    - when: asset_class == "auto_loan"
      then: max(subprime_range, auto_range * limit_loss_share)
      cite: [¶44, ¶51]
      assumption: A worse pool must not get a milder stress, so past Table 2's limits the stressed net loss stays at least what it was at them.
    - {when: not (asset_class == "student_loan" and country == "US"), then: general_range, cite: [¶45, Table 1]}
    - when: range_end == "high" and base_default < student_typical_defaults[range_end="low"]
      then: min(general_range, student_range * student_typical_defaults[range_end="low"] / max(base_default, 1bp))
      cite: [¶44, ¶50]
      assumption: Below the typical base case, the top of the range keeps that case's stress until it meets the top of Table 1.
    - {otherwise: student_range, cite: ¶50}

default_multiple:
  title: Stress multiple
  note: A very high or low base case, or a pool under surveillance, may justify a value outside the range.
  cite: [¶44, ¶45, ¶47, Table 1, Table 2]
  unit: multiple
  judgement:
    low: multiple_bounds[range_end="low"]
    high: multiple_bounds[range_end="high"]

stressed_default:
  title: Cumulative default rate under stress
  cite: [¶14, ¶43, ¶45, ¶46]
  unit: rate
  formula: if(card_pool, na, min(base_default * default_multiple, 100%))

stress_leaves_some_pool:
  title: The AAA stress is short of the whole pool
  cite: ¶47
  when: not card_pool
  check: stressed_default[rating="AAA"] < 100%
  message: The AAA stress takes the whole pool. Lower multiples are usual there; give default_multiple a value and a reason.

student_pool_is_typical:
  title: The student loan pool is one for which the multiples are meant
  cite: ¶50
  when: asset_class == "student_loan" and country == "US"
  check: base_default >= student_typical_defaults[range_end="low"] and base_default <= student_typical_defaults[range_end="high"]
  message: The student loan multiples are meant for base cases of 8% to 27%, and this one is {base_default}. Review default_multiple.
