interchange_share:
  title: Share of the base-case yield that is interchange
  cite: ¶79
  assumption: A reported yield usually includes interchange, so without the deal's figure we take out 15%.
  input: rate
  min: 0%
  max: 100%
  default: 15%

interchange_is_stated:
  title: The deal says how much of its yield is interchange
  cite: ¶79
  when: card_pool
  check: given(interchange_share)
  message: The deal gives no interchange_share, so {interchange_share} of the yield is taken to be interchange.

interchange_credit:
  title: Whether a highly rated servicer and trustee have agreed to take part of their fee from interchange
  note: Ratings that count interchange then depend on those parties' ratings.
  cite: ¶79
  input: flag
  default: false

interchange_counts:
  title: Whether interchange gets credit at the rating
  cite: ¶79
  unit: flag
  formula: rating <= "BBB+" and interchange_credit

credited_yield:
  title: Base-case yield without the interchange that gets no credit
  cite: ¶79
  unit: rate
  formula: base_yield * if(interchange_counts, 100%, 1 - interchange_share)

yield_shares:
  title: Stressed yield over the base case
  cite: [¶77, ¶83, Table 6]
  unit: rate
  table:
    by: rating
    columns: [low, high]
    interpolate: notch
    rows:
      AAA: [45%, 70%]
      AA: [50%, 72.5%]
      A: [55%, 75%]
      BBB: [65%, 80%]
      BB: [70%, 85%]

yield_share:
  title: Share of the base-case yield that is left under stress
  note: The low end is the harsher, and suits subprime pools.
  cite: [¶77, ¶82, Table 6]
  unit: rate
  judgement: {low: yield_shares.low, high: yield_shares.high}

japan_yield_uplift:
  title: What is added to that share in Japan
  cite: ¶84
  unit: rate
  judgement: {low: 10%, high: 15%}

market_yield_share:
  title: Share of the yield that is left, in the pool's market
  cite: [¶83, ¶84]
  unit: rate
  formula: min(yield_share + if(country == "JP", japan_yield_uplift, 0%), 100%)

stressed_yield:
  title: Yearly yield once the stress is complete
  cite: [¶77, Table 6]
  unit: rate
  formula: credited_yield * (1 - card_stress_weight * (1 - market_yield_share[rating=card_table_notch]))

yield_decline_range:
  title: Months over which the yield falls
  note: From the A category up, it falls in the first month.
  cite: [¶81, Table 6]
  unit: months
  table:
    by: rating
    columns: [low, high]
    interpolate: category
    rows: {AAA: [1, 1], AA: [1, 1], A: [1, 1], BBB: [15, 20], BB: [18, 24]}

yield_decline_months:
  title: Month in which the yield reaches its stressed level
  cite: [¶81, Table 6]
  unit: months
  judgement: {low: yield_decline_range.low, high: yield_decline_range.high}

yield_decline:
  title: Share of the fall in yield that has happened
  cite: [¶81, Table 6]
  unit: rate
  formula: >
    if(month >= yield_decline_months[rating=card_table_notch], 100%,
    (month - 1) / (yield_decline_months[rating=card_table_notch] - 1))

yield_path:
  title: Yearly yield in each month of amortisation
  cite: [¶81, Table 6]
  unit: rate
  formula: credited_yield + (stressed_yield - credited_yield) * yield_decline
