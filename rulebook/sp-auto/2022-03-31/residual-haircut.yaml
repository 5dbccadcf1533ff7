rv_case:
  title: 1 if base residuals rest on an established outside forecaster, else 2
  cite: ¶83
  input: number
  one_of: [1, 2]
  default: 2

rv_initial_haircuts:
  title: Initial haircuts to base residuals
  cite: [¶83, Table 5]
  unit: rate
  table:
    by: rating
    columns: [case_1, case_2]
    interpolate: notch
    rows:
      AAA: [26.0%, 34.0%]
      AA: [20.0%, 26.0%]
      A: [16.5%, 21.5%]
      BBB: [13.0%, 17.0%]
      BB: [9.0%, 12.0%]
      B: [5.0%, 7.0%]

rv_initial_haircut:
  title: Step 1, the haircut for a benchmark pool
  cite: [¶81, ¶83, Table 5]
  unit: rate
  formula: if(rv_case == 1, rv_initial_haircuts.case_1, rv_initial_haircuts.case_2)

rv_adjusted_haircut:
  title: Step 2, the haircut after the record of forecasts and sales
  cite: [¶72, ¶86]
  assumption: Unless the deal gives an adjusted haircut, the initial one stands.
  input: rate
  min: 0%
  max: 100%
  derive: rv_initial_haircut

rv_reduction_is_limited:
  title: Step 2 takes at most a quarter off a case 2 haircut
  cite: ¶86
  when: has_residuals and rv_case == 2
  check: rv_adjusted_haircut >= (1 - 25%) * rv_initial_haircut
  message: rv_adjusted_haircut is more than 25% below the initial haircut, which is the usual limit in case 2.

rv_reduction_is_modest:
  title: Step 2 takes at most an eighth off a case 2 haircut
  cite: ¶86
  when: has_residuals and rv_case == 2
  check: rv_adjusted_haircut >= (1 - 12.5%) * rv_initial_haircut
  severity: info
  message: A cut of over 12.5% in the haircut suits an originator that has steadily set residuals below sale prices.

excess_concentration_haircut:
  title: Step 3, the haircut on residuals above the benchmark pool's limits
  note: Table 8 is half of Table 5.
  cite: [¶92, Table 8]
  unit: rate
  formula: 50% * min(rv_initial_haircut, rv_adjusted_haircut)

rv_concentration_addition:
  title: What excess concentrations add to the haircut
  cite: [¶92, Table 13]
  unit: rate
  formula: excess_concentration_haircut * rv_excess_concentration

manufacturer_haircuts:
  title: Haircut for each manufacturer, by its rating and the note's
  cite: [¶94, Table 9]
  unit: rate
  table:
    by: rating
    interpolate: notch
    across: {key: manufacturer_rating.rating, interpolate: notch, outside: nearest}
    columns: [BBB, BB, B, CCC]
    rows:
      AAA: [0%, 6%, 8%, 10%]
      AA: [0%, 5%, 7%, 9%]
      A: [0%, 4%, 5.5%, 6.5%]
      BBB: [0%, 3%, 4%, 5%]
      BB: [0%, 0%, 2%, 3.3%]
      B: [0%, 0%, 0%, 2%]

rv_manufacturer_addition:
  title: Step 4, what speculative-grade manufacturers add
  note: An unrated manufacturer counts as CCC, and so does any share that the deal leaves out.
  cite: [¶94, ¶95, Table 9]
  unit: rate
  cases:
    - {when: not given(manufacturer_rating), then: unrated_manufacturer_haircut}
    - otherwise: >
        sum(manufacturer_haircuts * manufacturer_rating.share, where=manufacturer_rating.rating <= "BB+", over=manufacturer)
        / max(listed_manufacturer_share, 100%) + max(1 - listed_manufacturer_share, 0%) * unrated_manufacturer_haircut

unrated_manufacturer_haircut:
  title: Haircut for a manufacturer with no rating, which is that of CCC
  cite: [¶95, Table 9]
  unit: rate
  value: {AAA: 10%, AA: 9%, A: 6.5%, BBB: 5%, BB: 3.3%, B: 2%}

listed_manufacturer_share:
  title: Share of the residual value whose manufacturer the deal lists
  cite: ¶95
  unit: rate
  formula: sum(manufacturer_rating.share, over=manufacturer)

manufacturers_are_rated:
  title: The deal rates the manufacturers of all its vehicles
  cite: ¶95
  when: has_residuals
  check: given(manufacturer_rating) and abs(listed_manufacturer_share - 100%) <= 1%
  message: >
    manufacturer_rating is not given, or its shares do not add up to 100%. Vehicles that it leaves out count as
    made by a CCC manufacturer, and shares above 100% are scaled down.

low_diversification_share:
  title: Add-on for low diversification, as a share of the excess concentration haircut
  cite: ¶98
  unit: rate
  value: 50%

near_low_diversification_share:
  title: That share for a pool which comes close to a threshold
  cite: ¶101
  unit: rate
  judgement: {low: 0%, high: low_diversification_share, default: 0%}

rv_diversification_addition:
  title: Step 5, what low diversification adds
  cite: [¶97, ¶98, ¶101]
  unit: rate
  formula: >
    excess_concentration_haircut * if(rv_low_diversification, low_diversification_share, near_low_diversification_share)

many_manufacturers:
  title: Whether the vehicles come from more than three manufacturers
  cite: ¶102
  unit: flag
  formula: given(manufacturer_rating) and count(manufacturer_rating.share > 0%, over=manufacturer) > 3

manufacturer_diversity_credit:
  title: Step 6, the share taken off the haircut for many manufacturers
  cite: ¶102
  assumption: The credit depends on how alike the manufacturers are, so there is none unless the deal picks one.
  unit: rate
  judgement: {low: 0%, high: 10%, default: 0%}

rv_total_haircut:
  title: Total haircut to the base residual value of a returned vehicle
  cite: [¶68, ¶80, ¶102, ¶130, Table 13, Appendix 1]
  unit: rate
  formula: >
    min(rv_adjusted_haircut + rv_concentration_addition + rv_manufacturer_addition + rv_diversification_addition, 100%)
    * (1 - if(many_manufacturers, manufacturer_diversity_credit, 0%))
