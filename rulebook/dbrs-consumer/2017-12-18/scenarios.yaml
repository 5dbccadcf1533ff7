timing_curve:
  title: Default timing curves tested
  cite: [§Default Timing, Table 1]
  axis: [back-ended, front-ended, average]

loss_year:
  title: Years of the loss distribution
  cite: Table 1
  axis: [1, 2, 3, 4]

loss_distribution:
  title: Share of the defaults in each year
  cite: [§Default Timing, Table 1]
  unit: rate
  table:
    by: loss_year
    across: {by: timing_curve}
    columns: [back-ended, front-ended, average]
    rows:
      1: [20%, 40%, 30%]
      2: [40%, 40%, 50%]
      3: [30%, 15%, 15%]
      4: [10%, 5%, 5%]

default_period:
  title: Months over which the defaults fall
  cite: Table 1
  assumption: The table runs for four years. We compress it for a pool whose average remaining term is shorter.
  input: months
  min: 1
  max: 600
  derive: clamp(round(weighted_remaining_term), 1, 48)

loss_years_elapsed:
  title: Years of the loss distribution that have passed by each month
  cite: Table 1
  unit: number
  formula: max(loss_year, over=loss_year) * month / min(default_period, projection_months)

defaults_to_date:
  title: Share of the defaults that has fallen by each month
  note: Each year's share is spread evenly.
  cite: Table 1
  unit: rate
  formula: sum(loss_distribution * clamp(loss_years_elapsed - loss_year + 1, 0, 1), over=loss_year)

default_timing:
  title: Each month's share of the defaults
  cite: [§Default Timing, Table 1]
  unit: rate
  formula: defaults_to_date - lag(defaults_to_date, over=month)

prepayment_scenario:
  title: Prepayment scenarios tested
  cite: [§Cash Flow Analysis, §Prepayments]
  axis: [low, medium, high]

base_prepayment:
  title: Expected yearly prepayment rate (CPR)
  cite: [§Prepayments, §Prepayments (Auto Loans)]
  assumption: The text gives no speed. Where the deal states none we take 10%, between a low and a high scenario.
  input: rate
  min: 0%
  max: 99%
  default: 10%

medium_prepayment:
  title: Medium prepayment speed
  cite: [§Prepayments, §Impact of Early Settlements in Personal Contract Purchases]
  unit: rate
  formula: >
    if(has_residuals and given(base_early_settlement), 1 - (1 - base_early_settlement) ^ (1 / residual_years), base_prepayment)

low_prepayment:
  title: Low prepayment speed
  unit: rate
  cases:
    - when: has_residuals
      then: 1 - (1 - stressed_early_settlement) ^ (1 / residual_years)
      cite: [§Prepayments (Auto Loans), Table 2]
    - {otherwise: 0%, cite: §Prepayments, assumption: The text gives no low speed. We assume that nobody prepays.}

high_prepayment:
  title: High prepayment speed
  cite: §Prepayments
  unit: rate
  cases:
    - when: pool_kind == "leases"
      then: min(1.25 * medium_prepayment, 99%)
      assumption: The text limits the stress where there is no right to prepay. We add a quarter to the medium speed.
    - otherwise: clamp(2 * medium_prepayment, 20%, 99%)
      assumption: The text gives no high speed. We double the medium one, to at least 20%.

stressed_cpr:
  title: Prepayment speed of each scenario
  cite: §Prepayments
  unit: rate
  cases:
    - {when: prepayment_scenario == "low", then: low_prepayment}
    - {when: prepayment_scenario == "medium", then: medium_prepayment}
    - {otherwise: high_prepayment}

rate_scenario:
  title: Interest-rate scenarios tested
  cite: [§Cash Flow Analysis, §Interest Rate and Basis Risk]
  axis: [rising, falling]

rates_matter:
  title: Whether interest rates can change the result
  cite: [§Cash Flow Analysis, §Interest Rate and Basis Risk]
  unit: flag
  formula: >
    any(note_floating, over=note) or given(rising_index_rate) or given(falling_index_rate)
    or (is_card and floating_card_share > 0%)

index_shift:
  title: How far the index moves
  assumption: The rate stresses are in a document that we lack. These stand in for them.
  unit: rate
  value: {AAA: 5%, AA: 4.25%, A: 3.5%, BBB: 2.75%, BB: 2%, B: 1%}

index_move:
  title: How far the index has moved by each month
  assumption: The move is spread evenly over three years.
  unit: rate
  formula: index_shift * min(month, 36) / 36

index_path:
  title: Index path of each scenario
  cite: [§Cash Flow Analysis, §Interest Rate and Basis Risk]
  unit: rate
  cases:
    - {when: not rates_matter, then: 0%}
    - {when: rate_scenario == "rising" and given(rising_index_rate), then: rising_index_rate}
    - {when: rate_scenario == "falling" and given(falling_index_rate), then: falling_index_rate}
    - {when: rate_scenario == "rising", then: starting_index_rate + index_move}
    - otherwise: max(starting_index_rate - index_move, min(starting_index_rate, 0%))
      assumption: Our own falling path stops at zero.

stressed_index_rate:
  title: Index rate in each month of the cash flows
  note: A card run that starts at amortisation joins the path part of the way along, as it does the other stresses.
  cite: [§Cash Flow Analysis, §Interest Rate and Basis Risk]
  unit: rate
  formula: if(is_card, index_path[month=min(stress_month, projection_months)], index_path)

rate_paths_are_given:
  title: A deal with floating notes states its rate stresses
  cite: §Cash Flow Analysis
  when: any(note_floating, over=note)
  check: given(rising_index_rate) and given(falling_index_rate)
  message: Floating notes were tested on house rate paths. To use DBRS's, give rising_index_rate and falling_index_rate.
