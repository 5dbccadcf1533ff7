charge_off_multiples:
  title: Peak charge-offs over the base case
  cite: [¶85, Table 7]
  unit: multiple
  table:
    by: rating
    columns: [low, high]
    interpolate: notch
    rows:
      AAA: [3.00, 6.60]
      AA: [2.50, 5.25]
      A: [2.00, 3.75]
      BBB: [1.50, 2.50]
      BB: [1.25, 1.75]

charge_offs_are_typical:
  title: The base case is one for which Table 7 is meant
  cite: ¶85
  when: card_pool
  check: base_charge_off >= 5% and base_charge_off <= 20%
  message: Table 7 is meant for base-case charge-offs of 5% to 20%, and this pool's are {base_charge_off}. Review charge_off_multiple.

benchmark_peak_charge_off:
  title: AAA peak charge-offs of the US benchmark pool
  cite: [¶30, ¶31]
  unit: rate
  value: 33%

benchmark_position:
  title: Place in the AAA range at which this pool's peak equals the benchmark's
  cite: [¶30, ¶31]
  unit: number
  formula: >
    (benchmark_peak_charge_off / max(base_charge_off, 1bp) - charge_off_multiples.low[rating="AAA"])
    / (charge_off_multiples.high[rating="AAA"] - charge_off_multiples.low[rating="AAA"])

usual_charge_off_position:
  title: Place in the range of multiples, where the deal picks none
  unit: number
  cases:
    - when: country == "US"
      then: clamp(benchmark_position, 50%, 100%)
      cite: [¶30, ¶31]
      assumption: >
        The benchmark's own base case is not printed. We go above the midpoint, as far as the range allows, until the
        AAA peak reaches the benchmark's.
    - {otherwise: 50%, cite: Table 7}

charge_off_multiple:
  title: Stress multiple for charge-offs
  cite: [¶85, Table 7]
  unit: multiple
  judgement:
    low: charge_off_multiples.low
    high: charge_off_multiples.high
    default: charge_off_multiples.low + usual_charge_off_position * (charge_off_multiples.high - charge_off_multiples.low)

peak_charge_off:
  title: Yearly charge-offs at their peak
  cite: [¶14, ¶85, Table 7]
  unit: rate
  formula: min(base_charge_off * (1 + card_stress_weight * (charge_off_multiple[rating=card_table_notch] - 1)), 100%)

amortisation_trigger:
  title: What the performance test for early amortisation measures
  note: A base rate trigger is hit when excess spread turns negative.
  cite: [¶86, ¶88]
  input: text
  one_of: [base_rate, loss_rate]
  default: base_rate

spread_trapping_trigger:
  title: Yearly excess spread below which the deal starts to fund a spread account
  cite: ¶87
  input: rate
  min: 0%
  max: 100%

us_starting_excess_spread:
  title: Yearly excess spread as amortisation starts, for US cards
  cite: ¶86
  unit: rate
  value: {AAA: -5%, AA: -4%, A: -3%}

starting_excess_spread:
  title: Yearly excess spread as amortisation starts
  unit: rate
  cases:
    - {when: rating >= "A-" and country == "US", then: 'us_starting_excess_spread[rating=max(rating, "A")]', cite: ¶86}
    - when: rating >= "A-"
      then: us_starting_excess_spread[rating=max(rating, "A")]
      cite: ¶86
      assumption: The text gives figures for the US alone, and we use them everywhere.
    - {when: given(spread_trapping_trigger), then: spread_trapping_trigger, cite: ¶87}
    - {otherwise: 0%, cite: ¶86, assumption: Below the A category we start where the base rate trigger is just hit.}

base_rate:
  title: Yearly coupons and senior fees, over the investor interest
  cite: ¶86
  unit: rate
  formula: (sum(note_balance * note_coupon, over=note) + senior_fees * (12 / months_between_payments)) / pool_balance

starting_charge_off:
  title: Yearly charge-offs as amortisation starts
  unit: rate
  cases:
    - {when: amortisation_trigger == "loss_rate", then: "min(base_charge_off, peak_charge_off)", cite: ¶88}
    - otherwise: min(max(yield_path[month=1] - base_rate - starting_excess_spread, base_charge_off), peak_charge_off)
      cite: [¶85, ¶86, ¶87]
      assumption: Charge-offs start no lower than the base case and no higher than their peak.

peak_months_range:
  title: Months until charge-offs peak
  cite: [¶86, Table 7]
  unit: months
  table:
    by: rating
    columns: [low, high]
    interpolate: category
    rows: {AAA: [12, 12], AA: [12, 12], A: [12, 12], BBB: [18, 20], BB: [18, 24]}

peak_months:
  title: Months until charge-offs peak, under a base rate trigger
  cite: [¶85, Table 7]
  unit: months
  judgement: {low: peak_months_range.low, high: peak_months_range.high}

peak_month:
  title: Month in which charge-offs peak
  unit: months
  cases:
    - {when: amortisation_trigger == "loss_rate" and rating >= "BBB-", then: 12, cite: ¶88}
    - {otherwise: "peak_months[rating=card_table_notch]", cite: Table 7}

charge_off_path:
  title: Yearly charge-offs in each month of amortisation
  cite: [¶85, ¶86]
  unit: rate
  formula: >
    if(month >= peak_month, peak_charge_off,
    starting_charge_off + (peak_charge_off - starting_charge_off) * ((month - 1) / (peak_month - 1)))
