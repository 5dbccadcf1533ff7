has_balloons:
  title: Whether any loan ends in a balloon that the obligor must pay
  cite: ¶23
  unit: flag
  formula: given(loan_balloon) and balloon_share > 0%

significant_balloons:
  title: Whether balloons are a significant part of the pool
  cite: [¶32, ¶61]
  unit: flag
  formula: has_balloons and balloon_share >= significant_balloon_share

significant_balloon_share:
  title: Share of the pool from which balloons are significant
  assumption: The text gives no threshold. We take a fifth of the balance.
  unit: rate
  value: 20%

balloon_recovery_haircut:
  title: Further haircut to recoveries where balloons are significant
  cite: ¶61
  assumption: The text gives no figure. We allow up to a tenth of the recoveries.
  unit: rate
  judgement: {low: 0%, high: 10%}

european_balloon_loss_range:
  title: Additional gross losses on balloons in Europe
  note: The table has no loss at BB and B, which we read as zero.
  cite: [¶157, Table 17]
  unit: rate
  table:
    by: rating
    columns: [low, high]
    interpolate: notch
    rows: {AAA: [5%, 10%], AA: [4%, 8%], A: [2%, 5%], BBB: [1%, 3%], BB: [0%, 0%], B: [0%, 0%]}

japanese_balloon_loss_range:
  title: Additional gross losses on balloons in Japan
  note: The table has no loss at BB and B, which we read as zero.
  cite: [¶172, Table 18]
  unit: rate
  table:
    by: rating
    columns: [low, high]
    interpolate: notch
    rows: {AAA: [5%, 10%], AA: [4%, 8%], A: [2%, 5%], BBB: [1%, 3%], BB: [0%, 0%], B: [0%, 0%]}

lowest_balloon_loss:
  title: Low end of the region's range of balloon losses
  unit: rate
  cases:
    - {when: region == "japan", then: japanese_balloon_loss_range.low, cite: ¶172}
    - {when: region == "europe", then: european_balloon_loss_range.low, cite: ¶157}
    - otherwise: european_balloon_loss_range.low
      cite: ¶23
      assumption: The text gives balloon losses for Europe and Japan alone. Elsewhere we use Europe's.

highest_balloon_loss:
  title: High end of the region's range of balloon losses
  cite: [¶157, ¶172]
  unit: rate
  formula: if(region == "japan", japanese_balloon_loss_range.high, european_balloon_loss_range.high)

balloon_loss_rate:
  title: Share of the balloons falling due that is not paid
  cite: [¶157, ¶172]
  unit: rate
  judgement: {low: lowest_balloon_loss, high: highest_balloon_loss}

balloon_loss_is_within_reach:
  title: The balloon loss is at most twice the top of its range
  cite: [¶159, ¶174]
  when: has_balloons
  check: balloon_loss_rate <= 2 * highest_balloon_loss
  message: balloon_loss_rate is more than twice the top of its range, which the criteria do not expect.

adjusted_balloon_share:
  title: Balloons of loans that neither default nor prepay, over the pool
  cite: [¶158, ¶173]
  unit: rate
  formula: if(has_balloons, surviving_contracts.balloons, 0%)

balloon_gross_loss:
  title: Gross loss that balloons add
  cite: [¶158, ¶173]
  unit: rate
  formula: if(adjusted_balloon_share > 0%, balloon_loss_rate * adjusted_balloon_share, 0%)

surviving_contracts:
  title: The pool under each rating's defaults, with slow prepayments
  note: It sizes the residual and balloon losses that are reported. Each cash flow scenario works out its own.
  cite: [¶74, ¶158, ¶173]
  formula: >
    project_pool(cumulative_default=required_default, default_timing=reported_timing, carry_unplaced=true,
    cumulative_termination=stressed_termination, cpr=if(north_america, 0%, low_cpr))

reported_timing:
  title: The fast loss curve of the pool's market-rate loans
  cite: ¶120
  unit: rate
  formula: default_timing[loss_curve="fast", rate_band="high"]
