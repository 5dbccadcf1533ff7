prepayment_case:
  title: Prepayment scenarios
  note: A scenario that does not apply to the deal repeats the high one. See segment_edge for the last.
  cite: [¶118, ¶168, ¶177]
  axis: [high, low, edge]

abs_speed_ranges:
  title: Voluntary prepayment speeds of North American loans
  cite: ¶134
  unit: rate
  table:
    by: segment
    columns: [low, high]
    rows:
      prime: [1.5%, 1.7%]
      nonprime: [1.4%, 1.6%]
      subprime: [0.75%, 1.2%]

abs_speed:
  title: Voluntary prepayment speed (ABS)
  cite: [¶121, ¶134]
  unit: rate
  judgement:
    low: abs_speed_ranges.low[segment=credit_segment]
    high: abs_speed_ranges.high[segment=credit_segment]

segment_edge:
  title: Whether this scenario tests the pool as the weakest of the segment above its own
  note: It is run at each rating's own stress, and has no part in a break-even.
  assumption: >
    Speeds drop from one segment to the next, which leaves more excess spread and could lift a rating as the base
    case worsens. So, unless the deal picks its speed, a note must also pass at the edge of the better segment.
  unit: flag
  formula: prepayment_case == "edge" and edge_can_bind and trial_default == required_default

edge_can_bind:
  title: Whether the edge of the better segment is near enough to be the harder test
  assumption: The faster speed is taken never to halve a break-even, so an edge with under half the loss is not run.
  unit: flag
  formula: >
    north_america and asset_class == "auto_loan" and not given(abs_speed) and credit_segment != "prime"
    and edge_loss_ratio >= 50%

edge_speed:
  title: Usual speed of the segment above the pool's own
  cite: ¶134
  unit: rate
  formula: >
    if(credit_segment == "subprime", middle_abs_speed[segment="nonprime"], middle_abs_speed[segment="prime"])

middle_abs_speed:
  title: Midpoint of each segment's speeds
  cite: ¶134
  unit: rate
  formula: (abs_speed_ranges.low + abs_speed_ranges.high) / 2

edge_default_ratio:
  title: Obligors' stressed defaults at the edge of the segment above, over the pool's own
  cite: ¶134
  unit: rate
  formula: >
    min(1, if(credit_segment == "subprime", nonprime_limit, prime_limit) / pool_net_loss
    * if(given(default_multiple), 1, middle_multiple / default_multiple))

edge_loss_ratio:
  title: Stressed net loss at that edge, over the pool's own
  note: Losses on bankrupt dealers do not shrink with the base case.
  cite: [¶134, ¶147]
  unit: rate
  cases:
    - when: dealer_advances
      then: >
        max(largest_dealer_default_amount,
        hybrid_default_amount - (1 - edge_default_ratio) * surviving_dealer_default * (1 - obligor_recovery))
        / dealer_advance_loss
    - {otherwise: edge_default_ratio}

stressed_abs_speed:
  title: Prepayment speed in North America
  unit: rate
  cases:
    - {when: asset_class == "auto_lease" and has_residuals, then: 0%, cite: [¶74, ¶134]}
    - when: prepayment_case == "low" and (has_residuals or has_balloons)
      then: 0%
      cite: ¶74
      assumption: Loans with a final sum at risk are also run with no prepayments, as leases are.
    - {when: split_pool and rate_band == "low", then: subvened_abs_speed, cite: [¶134, ¶144]}
    - {when: segment_edge, then: edge_speed, cite: ¶134}
    - {otherwise: abs_speed, cite: [¶134, ¶143]}

benchmark_cpr:
  title: Usual high prepayment rate in Europe
  cite: ¶168
  unit: rate
  value: 24%

high_cpr:
  title: Yearly prepayment rate of the high scenario
  cite: [¶121, ¶168]
  assumption: >
    The text raises the benchmark once observed rates reach two thirds of it, without saying how far. We keep
    base_prepayment at no more than two thirds of the stress.
  input: rate
  min: 0%
  max: 99%
  derive: clamp(if(given(base_prepayment), base_prepayment * 3 / 2, 0%), benchmark_cpr, 99%)

low_cpr:
  title: Yearly prepayment rate of the low scenario
  cite: ¶168
  unit: rate
  value: 0.5%

stressed_cpr:
  title: Yearly prepayment rate outside North America
  unit: rate
  cases:
    - {when: region == "europe", then: 'if(prepayment_case == "low", low_cpr, high_cpr)', cite: ¶168}
    - otherwise: if(prepayment_case == "low", low_cpr, high_cpr)
      cite: ¶177
      assumption: The text gives no speeds outside North America and Europe, so Europe's are used.
