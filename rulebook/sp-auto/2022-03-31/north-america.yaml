north_america:
  title: Whether the North American assumptions apply
  cite: [¶12, Appendix 2]
  unit: flag
  formula: region == "north_america"

modest_loss_limit:
  title: Highest expected net loss to which Table 1 applies
  cite: [¶46, ¶131]
  unit: rate
  value: 13%

subprime_aaa_multiple:
  title: AAA multiples of subprime pools, and the net loss from which each end applies
  cite: ¶131
  table:
    by: subprime_end
    columns: {multiple: multiple, net_loss: rate}
    rows: {high: [3.5, 10%], low: [2.0, 25%]}

pool_net_loss:
  title: Expected net loss that sets the multiples and the segment
  cite: [¶131, ¶134]
  unit: rate
  formula: base_net_loss * (1 + base_case_rise)

subprime_pool:
  title: Whether the pool is North American subprime
  cite: [¶131, ¶134]
  unit: flag
  formula: given(country) and north_america and net_loss_is_known and pool_net_loss > nonprime_limit

net_loss_is_known:
  title: Whether there is anything from which to tell the net loss
  cite: ¶12
  unit: flag
  formula: >
    given(base_recovery) or given(base_net_loss) or given(subpool_recovery) or given(static_recoveries)
    or given(static_net_losses)

high_loss_pool:
  title: Whether the pool's losses are too high for Table 1
  cite: [¶48, ¶131]
  unit: flag
  formula: subprime_pool and pool_net_loss > modest_loss_limit

lowest_subprime_multiple:
  title: Multiple for the highest expected losses
  cite: ¶131
  assumption: >
    The text gives AAA alone, where its range starts at the low end of Table 1. At other ratings we shrink
    that low end's excess over 1 in the same proportion.
  unit: multiple
  formula: >
    1 + (default_multiple_range.low - 1) * (subprime_aaa_multiple.multiple[subprime_end="low"] - 1)
    / (subprime_aaa_multiple.multiple[subprime_end="high"] - 1)

subprime_multiple:
  title: Usual multiple of a subprime pool
  cite: [¶47, ¶131]
  assumption: >
    The text fixes the multiple at net losses of 10% to 13% and from 25%. Between those, and from Table 1's
    midpoint at 7.5%, we run the stressed loss in a straight line, so that it never falls as the base case rises.
  unit: multiple
  cases:
    - when: pool_net_loss < low_multiple_from
      then: >
        (loss_at_nonprime_limit + (low_multiple_from * default_multiple_range.low - loss_at_nonprime_limit)
        * (pool_net_loss - nonprime_limit) / (low_multiple_from - nonprime_limit)) / pool_net_loss
    - {when: pool_net_loss <= modest_loss_limit, then: default_multiple_range.low}
    - when: pool_net_loss < lowest_multiple_from
      then: >
        (loss_at_modest_limit + (lowest_multiple_from * lowest_subprime_multiple - loss_at_modest_limit)
        * (pool_net_loss - modest_loss_limit) / (lowest_multiple_from - modest_loss_limit)) / pool_net_loss
    - {otherwise: lowest_subprime_multiple}

highest_subprime_multiple:
  title: Top of the range of multiples for a pool beyond Table 1
  cite: ¶131
  assumption: It stays above 3.5x until that gives the loss of Table 1's top at 13%, so that no position eases there.
  unit: multiple
  formula: max(default_multiple_range.low, default_multiple_range.high * modest_loss_limit / pool_net_loss)

low_multiple_from:
  title: Net loss from which the top of the subprime range applies
  cite: ¶131
  unit: rate
  formula: subprime_aaa_multiple.net_loss[subprime_end="high"]

lowest_multiple_from:
  title: Net loss from which the bottom of the subprime range applies
  cite: ¶131
  unit: rate
  formula: subprime_aaa_multiple.net_loss[subprime_end="low"]

loss_at_nonprime_limit:
  title: Stressed net loss of the weakest nonprime pool
  cite: [Table 1, ¶134]
  unit: rate
  formula: nonprime_limit * middle_multiple

loss_at_modest_limit:
  title: Stressed net loss of the weakest pool that Table 1 covers
  cite: [Table 1, ¶131]
  unit: rate
  formula: modest_loss_limit * default_multiple_range.low

prime_recovery_range:
  title: Usual recovery rates of prime loans
  cite: ¶132
  unit: rate
  table:
    by: range_end
    rows: {low: 40%, high: 60%}

prime_recovery:
  title: Recovery rate of a prime pool whose data are net losses alone
  cite: ¶132
  unit: rate
  judgement:
    low: prime_recovery_range[range_end="low"]
    high: prime_recovery_range[range_end="high"]

prime_recovery_is_usual:
  title: A prime loan pool's recovery rate is in the usual range
  cite: ¶132
  when: north_america and asset_class == "auto_loan" and base_net_loss <= prime_limit
  check: base_recovery >= min(prime_recovery_range) and base_recovery <= max(prime_recovery_range)
  message: The recovery rate of {base_recovery} is outside the 40% to 60% that is usual for prime loans.

charge_off_lag:
  title: Months for which a defaulted loan is delinquent before it is charged off and recovered
  cite: ¶133
  assumption: Unless the deal picks, we take its recovery_lag, held within the range, or else the midpoint.
  unit: months
  judgement: {low: 3, high: 4, default: "if(given(recovery_lag), clamp(recovery_lag, 3, 4), 3.5)"}

prime_limit:
  title: Highest expected net loss of a prime pool
  cite: ¶134
  unit: rate
  value: 3%

nonprime_limit:
  title: Highest expected net loss of a nonprime pool
  cite: ¶134
  unit: rate
  value: 7.5%

credit_segment:
  title: North American credit segment, by expected net loss
  note: The text leaves losses between 3% and 3.1% in no segment. They count as nonprime.
  cite: ¶134
  unit: text
  cases:
    - {when: pool_net_loss <= prime_limit, then: "prime"}
    - {when: pool_net_loss <= nonprime_limit, then: "nonprime"}
    - {otherwise: "subprime"}
