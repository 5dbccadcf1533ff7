# Shares are of the pool's residual value. Limits by segment belong to each market and are published in another
# document, so they are inputs, with the illustrative figures of Appendix 1 as defaults.

benchmark_limit:
  title: Concentration limits of the benchmark pool in every market
  cite: [¶89, Table 6]
  unit: rate
  table:
    by: benchmark_trait
    rows: {month: 5%, model: 20%, new: 10%, discontinued: 10%}

benchmark_residual_limit:
  title: Most that discounted residuals make up of the benchmark pool
  cite: ¶88
  unit: rate
  value: 75%

large_ice_limit:
  title: Benchmark limit on large combustion vehicles
  cite: [¶90, Table 7, Table 11]
  input: rate
  min: 0%
  max: 100%
  default: 40%

small_ice_limit:
  title: Benchmark limit on small combustion cars
  cite: [¶90, Table 7, Table 11]
  input: rate
  min: 0%
  max: 100%
  default: 30%

plug_in_limit:
  title: Benchmark limit on plug-in hybrid and battery vehicles
  cite: [¶90, Table 7, Table 11]
  input: rate
  min: 0%
  max: 100%
  default: 10%

new_model:
  title: Whether each of the pool's models is new
  cite: ¶88
  input: flag
  by: vehicle_model
  fill: false

discontinued_model:
  title: Whether each of the pool's models is discontinued
  cite: ¶88
  input: flag
  by: vehicle_model
  fill: false

model_segment:
  title: Segment of each of the pool's models
  cite: Table 7
  input: text
  by: vehicle_model
  one_of: [large_ice, small_ice, plug_in, other]
  fill: other

new_model_share:
  title: Share of the residual value in new models
  cite: ¶88
  input: rate
  min: 0%
  max: 100%
  derive: if(given(new_model), sum(residual_model_share, where=new_model, over=vehicle_model), 0%)

discontinued_model_share:
  title: Share of the residual value in discontinued models
  cite: ¶88
  input: rate
  min: 0%
  max: 100%
  derive: if(given(discontinued_model), sum(residual_model_share, where=discontinued_model, over=vehicle_model), 0%)

large_ice_share:
  title: Share of the residual value in large combustion vehicles
  cite: Table 7
  input: rate
  min: 0%
  max: 100%
  derive: if(given(model_segment), sum(residual_model_share, where=model_segment == "large_ice", over=vehicle_model), 0%)

small_ice_share:
  title: Share of the residual value in small combustion cars
  cite: Table 7
  input: rate
  min: 0%
  max: 100%
  derive: if(given(model_segment), sum(residual_model_share, where=model_segment == "small_ice", over=vehicle_model), 0%)

plug_in_share:
  title: Share of the residual value in plug-in hybrid and battery vehicles
  cite: Table 7
  input: rate
  min: 0%
  max: 100%
  derive: if(given(model_segment), sum(residual_model_share, where=model_segment == "plug_in", over=vehicle_model), 0%)

model_traits_are_known:
  title: The deal says which models are new or discontinued, and their segments
  cite: ¶88
  when: has_residuals and not given(rv_excess_concentration)
  check: >
    (given(new_model) or given(new_model_share)) and (given(discontinued_model) or given(discontinued_model_share))
    and (given(model_segment) or (given(large_ice_share) and given(small_ice_share) and given(plug_in_share)))
  message: >
    Some of new_model_share, discontinued_model_share, large_ice_share, small_ice_share and plug_in_share are
    not given and count as within their limits, so the residual haircut may be too low.

every_model_is_known:
  title: Whether each model's share of the residual value is known
  cite: ¶88
  unit: flag
  formula: given(loan_model) or given(residual_model_share)

rv_excess_maturities:
  title: Maturities above the monthly limit, summed over the months
  cite: [Table 6, Table 11]
  input: rate
  min: 0%
  max: 100%
  derive: sum(max(residual_maturity_share - benchmark_limit[benchmark_trait="month"], 0%), over=month)

rv_excess_models:
  title: Individual models above their limit
  cite: [Table 6, Table 11]
  unit: rate
  cases:
    - when: given(largest_residual_model_share)
      then: max(largest_residual_model_share - benchmark_limit[benchmark_trait="model"], 0%)
    - when: every_model_is_known
      then: sum(max(residual_model_share - benchmark_limit[benchmark_trait="model"], 0%), over=vehicle_model)
    - when: given(model_share)
      then: sum(max(model_share - benchmark_limit[benchmark_trait="model"], 0%), over=vehicle_model)
      assumption: Models have the same shares of the residual value as of the balance.
    - otherwise: 0%
      assumption: With no word on models we count no excess, but take the pool to have low diversification.

rv_excess_model_ages:
  title: New and discontinued models above their limits
  cite: [Table 6, Table 11]
  unit: rate
  formula: >
    max(new_model_share - benchmark_limit[benchmark_trait="new"], 0%)
    + max(discontinued_model_share - benchmark_limit[benchmark_trait="discontinued"], 0%)

rv_excess_segments:
  title: Vehicle segments above their limits
  cite: [¶90, Table 11]
  unit: rate
  formula: >
    max(large_ice_share - large_ice_limit, 0%) + max(small_ice_share - small_ice_limit, 0%)
    + max(plug_in_share - plug_in_limit, 0%)

discounted_residual_share:
  title: Present value of the residuals, over the pool
  cite: ¶88
  input: rate
  min: 0%
  max: 100%
  derive: min(sum(loan_residual_value / (1 + loan_yield / 12) ^ loan_remaining_term, over=loan) / pool_balance, 100%)

rv_excess_residuals:
  title: Discounted residuals above their limit
  cite: ¶88
  assumption: The example leaves this limit out. We add the points above it to the other excesses.
  unit: rate
  formula: max(discounted_residual_share - benchmark_residual_limit, 0%)

rv_excess_concentration:
  title: Total excess concentration, which may pass 100%
  cite: [¶88, ¶93, ¶128, Table 11]
  input: rate
  min: 0%
  derive: rv_excess_maturities + rv_excess_models + rv_excess_model_ages + rv_excess_segments + rv_excess_residuals

low_diversification_limit:
  title: Shares above which a pool has low diversification
  cite: [¶99, Table 12]
  unit: rate
  table:
    by: diversification_trait
    rows: {month: 20%, three_months: 50%, new: 20%, discontinued: 20%}

few_models_limit:
  title: Number of models up to which a pool has low diversification
  cite: [¶99, Table 12]
  unit: number
  value: 3

large_ice_diversification_limit:
  title: Share of large combustion vehicles above which diversification is low
  cite: [¶100, Table 12]
  input: rate
  min: 0%
  max: 100%
  default: 75%

small_ice_diversification_limit:
  title: Share of small combustion cars above which diversification is low
  cite: [¶100, Table 12]
  input: rate
  min: 0%
  max: 100%
  default: 75%

models_are_known:
  title: Whether the deal gives both the number of models and the largest
  cite: ¶99
  unit: flag
  formula: every_model_is_known or given(model_share) or (given(model_count) and given(largest_residual_model_share))

models_are_measured:
  title: The pool's models are known
  cite: ¶99
  when: has_residuals and not given(rv_low_diversification)
  check: models_are_known
  message: >
    The pool's models are not known, so it is taken to have low diversification. Give a tape with a model
    column, or model_count and largest_residual_model_share.

bunched_maturities:
  title: Whether too much matures in one month or in three
  cite: [¶99, Table 12]
  unit: flag
  formula: >
    largest_residual_month_share > low_diversification_limit[diversification_trait="month"]
    or largest_residual_3_months_share > low_diversification_limit[diversification_trait="three_months"]

narrow_model_range:
  title: Whether models are too few, or too many are new or discontinued
  note: ¶129 puts the example's breach down to one model, but Table 12 shows that it is new models.
  cite: [¶99, ¶129, Table 12]
  unit: flag
  formula: >
    not models_are_known or model_count <= few_models_limit
    or new_model_share > low_diversification_limit[diversification_trait="new"]
    or discontinued_model_share > low_diversification_limit[diversification_trait="discontinued"]

one_segment_dominates:
  title: Whether one vehicle segment is too large
  cite: [¶100, Table 12]
  unit: flag
  formula: large_ice_share > large_ice_diversification_limit or small_ice_share > small_ice_diversification_limit

rv_low_diversification:
  title: Whether the pool has low diversification
  cite: [¶97, ¶99, ¶100]
  input: flag
  derive: bunched_maturities or narrow_model_range or one_segment_dominates
