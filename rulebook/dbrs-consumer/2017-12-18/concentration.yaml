large_exposures:
  title: Large obligors or employers, each with its share of the pool and its rating
  cite: [§Concentration of Risk, "§Default Risk: Credit Risk of Private Sector Employers"]
  assumption: A name with no rating counts as B.
  input: rate
  by: large_name
  columns:
    share: {unit: rate, min: 0%, max: 100%}
    rating: {unit: rating, default: B}

large_name:
  title: The large obligors or employers
  cite: §Concentration of Risk
  axis: {of: large_exposures}

unrated_party_rating:
  title: Rating taken for an obligor, insurer or originator that has none
  assumption: The text relies on internal assessments, which we lack.
  unit: rating
  value: B

granularity_limit:
  title: Share of the pool above which an obligor is set apart
  cite: §Concentration of Risk
  assumption: The text sets no limit.
  unit: rate
  value: 2%

typical_obligor_share:
  title: Share of a typical obligor, as far as the deal's counts show it
  cite: §Concentration of Risk
  unit: rate
  formula: >
    100% * max(if(given(effective_number), 1 / effective_number, 0), if(given(obligor_count), 1 / obligor_count, 0),
    if(given(loan_count), 1 / loan_count, 0))

largest_known_share:
  title: Share that the largest obligor is known to reach
  cite: §Concentration of Risk
  unit: rate
  formula: >
    max(if(given(obligor_balance) or given(largest_obligor_share), largest_obligor_share, 0%), typical_obligor_share,
    if(given(largest_10_obligors_share), largest_10_obligors_share / 10, 0%))

largest_unlisted_share:
  title: Share of the largest obligor that the tape or the deal shows, if it is above the limit
  cite: §Concentration of Risk
  unit: rate
  formula: if(largest_known_share > granularity_limit, largest_known_share, 0%)

concentrated_share:
  title: Share of the pool that is set apart as concentrated
  cite: §Concentration of Risk
  unit: rate
  cases:
    - {when: given(large_exposures), then: "sum(large_exposures.share, over=large_name)"}
    - when: given(obligor_balance)
      then: max(sum(obligor_share, where=obligor_share > granularity_limit, over=obligor), largest_unlisted_share)
    - when: typical_obligor_share > granularity_limit
      then: 100%
      assumption: Where even the typical obligor is above the limit, we take them all to be.
    - when: given(largest_10_obligors_share) and largest_10_obligors_share / 10 > granularity_limit
      then: max(largest_10_obligors_share, largest_unlisted_share)
      assumption: Where the ten largest are above the limit on average, we take them all to be.
    - {otherwise: largest_unlisted_share}

exposures_fit_the_pool:
  title: The large exposures are within the pool
  cite: §Concentration of Risk
  when: given(large_exposures)
  check: concentrated_share <= 100%
  severity: stop
  message: The shares in large_exposures add up to {concentrated_share}; give each as a share of the whole pool.

idealized_default:
  title: Idealized default rate of each rating, over the pool's term
  cite: §Default Stress Multiples and Rating Specific Recoveries
  assumption: >
    DBRS's table is not printed. We read the shared idealized table at the same notch, for the pool's remaining term
    in whole years. Replace this node to use a licensed copy.
  unit: rate
  formula: idealized_default_table[benchmark_year=clamp(ceil(weighted_remaining_term / 12), 1, 10)]

name_correlation:
  title: Asset correlation between large names
  assumption: The text defers to a corporate credit model that we lack. A one-factor normal model stands in for it.
  unit: rate
  value: 30%

downturn_score:
  title: How far each rating's downturn moves a name towards default
  assumption: A rating stands the downturn that is as rare as its own default.
  unit: number
  formula: -sqrt(name_correlation) * normal_inverse(idealized_default)

large_name_default:
  title: Chance that each large name defaults in each rating's downturn
  assumption: The one-factor model. A name rated below the table is taken to default.
  unit: rate
  formula: >
    if_na(normal_cdf((normal_inverse(idealized_default[rating=large_exposures.rating]) + downturn_score)
    / sqrt(1 - name_correlation)), 100%)

unrated_name_default:
  title: Chance that an unrated name defaults in each rating's downturn
  assumption: The one-factor model.
  unit: rate
  formula: >
    normal_cdf((normal_inverse(idealized_default[rating=unrated_party_rating]) + downturn_score) / sqrt(1 - name_correlation))

modelled_concentrated_default:
  title: Defaults of the large names by our own model, over the whole pool
  cite: §Concentration of Risk
  assumption: Few names do not average out, so at least the largest one rated below the stress defaults.
  unit: rate
  cases:
    - when: given(large_exposures)
      then: >
        max(sum(large_exposures.share * large_name_default, over=large_name),
        max(if(large_exposures.rating < rating, large_exposures.share, 0%), over=large_name))
    - otherwise: max(concentrated_share * unrated_name_default, if(unrated_party_rating < rating, largest_unlisted_share, 0%))

concentrated_default:
  title: Stressed defaults of the large names, over the whole pool
  note: Give this where the corporate credit model has been run.
  cite: [§Concentration of Risk, "§Default Risk: Credit Risk of Private Sector Employers"]
  input: rate
  by: rating
  min: 0%
  max: 100%
  derive: modelled_concentrated_default

pool_is_granular:
  title: The pool is mostly granular
  cite: [§Concentration of Risk, §Cumulative Default Projections]
  assumption: The text allows some concentration without saying how much. We warn above a quarter.
  when: not is_card
  check: concentrated_share <= 25%
  message: Large names hold {concentrated_share} of the pool. The methodology is meant for granular pools.
