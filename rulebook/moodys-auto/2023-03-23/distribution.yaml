country_ceiling:
  title: Local currency country ceiling
  cite: [§9, Appendix 3]
  assumption: Unless the deal states a ceiling, we take its rating cap to be one, which gives the fatter tail.
  input: rating
  derive: rating_cap

ceiling_is_stated:
  title: A country rated below the top categories has its ceiling stated
  cite: §9
  assumption: We look for a ceiling where the sovereign is below Aa3.
  when: given(sovereign_rating) and not (given(country_ceiling) or given(rating_cap))
  check: sovereign_rating >= "Aa3"
  message: The sovereign is rated {sovereign_rating}, but the ceiling is taken to be Aaa. Give country_ceiling.

calibration_life:
  title: Life at which the distribution is calibrated
  cite: §6
  assumption: The text names no horizon. We take the pool's average life, with prepayments and no defaults.
  unit: years
  formula: expected_pool.wal

pool_benchmark_loss:
  title: Idealized expected loss of each rating at the pool's life
  cite: §6
  unit: rate
  formula: sum(idealized_loss_table * pool_year_weight, over=benchmark_year)

pool_year_weight:
  title: Weight of each year of the idealized tables at the pool's life
  assumption: Straight lines join the years, starting from zero. A life beyond the table takes its last year.
  unit: number
  formula: max(1 - abs(min(calibration_life, max(benchmark_year, over=benchmark_year)) - benchmark_year), 0)

ceiling_expected_loss:
  title: Expected loss of the highest rating in the country
  cite: [§6, §9, Appendix 3]
  unit: rate
  formula: pool_benchmark_loss[rating=country_ceiling]

highest_level:
  title: Highest mean loss or enhancement that is modelled
  assumption: A senior note must be left above it.
  unit: rate
  value: 99%

sigma_limit:
  title: Widest distribution that is searched
  assumption: Beyond it nearly all of the mean comes from losses of more than the whole pool.
  unit: number
  value: 3

trial_sigma:
  title: Standard deviation that the calibration tries
  cite: §6
  unit: number
  value: 1

senior_note_loss:
  title: Expected loss of a senior note above the portfolio credit enhancement, over its own size
  cite: [§4.1, §6]
  unit: rate
  formula: >
    (lognormal_excess(calibration_enhancement, mean_loss, trial_sigma) - lognormal_excess(100%, mean_loss, trial_sigma))
    / (1 - calibration_enhancement)

calibrated_sigma:
  title: Standard deviation at which that note has the expected loss of the country ceiling
  cite: [§4.1, §6, Appendix 3]
  unit: number
  solve:
    vary: trial_sigma
    while: calibration_enhancement > mean_loss and senior_note_loss <= ceiling_expected_loss
    between: [0.001, sigma_limit]
    otherwise: 0.001
    tolerance: 0.0000001

loss_sigma:
  title: Standard deviation of the logarithm of the pool's loss
  cite: §6
  unit: number
  formula: if(direct_approach, max(direct_sigma, calibrated_sigma), calibrated_sigma)

enhancement_exceeds_loss:
  title: The portfolio credit enhancement is above the expected loss
  cite: §6
  when: not direct_approach
  check: calibration_enhancement > mean_loss
  severity: stop
  message: >
    The portfolio credit enhancement of {calibration_enhancement} is not above the mean loss of {mean_loss},
    so no distribution fits. Raise portfolio_credit_enhancement.

distribution_has_a_tail:
  title: The portfolio credit enhancement is well above the expected loss
  assumption: Only US and Canadian loans have a floor of twice the expected loss. We warn of any other pool below it.
  when: not direct_approach and calibration_enhancement > mean_loss
  check: calibration_enhancement >= aaa_multiple_floor * mean_loss
  message: >
    The portfolio credit enhancement of {calibration_enhancement} is under twice the mean loss of {mean_loss}. Losses
    then hardly vary, and a note just above them rates too high. Check portfolio_credit_enhancement.

calibration_has_an_answer:
  title: A lognormal distribution fits the ceiling
  note: The text allows other distributions under a low ceiling (footnote 65).
  cite: Appendix 3
  check: calibrated_sigma < sigma_limit
  severity: stop
  message: >
    No lognormal distribution with a mean of {mean_loss} gives a senior note the ceiling's expected loss of
    {ceiling_expected_loss}. Give default_variation instead, or a higher country_ceiling beside rating_cap.

trial_attachment:
  title: Enhancement that the search for a rating's credit loss tries
  cite: §6
  unit: rate
  value: 0%

rating_attachment:
  title: Enhancement at which a senior note has each rating's expected loss
  cite: [§1, §6]
  unit: rate
  solve:
    vary: trial_attachment
    while: >
      lognormal_excess(trial_attachment, mean_loss, loss_sigma) - lognormal_excess(100%, mean_loss, loss_sigma)
      > pool_benchmark_loss * (1 - trial_attachment)
    between: [0%, highest_level]
    otherwise: 0%

ceiling_enhancement:
  title: Portfolio credit enhancement of the distribution, after every adjustment and floor
  cite: [§4.2, §6]
  unit: rate
  formula: if(direct_approach, rating_attachment[rating=country_ceiling], calibration_enhancement)

rating_credit_loss:
  title: Level of credit loss for each rating
  cite: [§1, Exhibit 22, Exhibit 43, Appendix 3]
  assumption: >
    A committee sets these levels. We read them off the distribution, and take none below its mean.
    No note is rated above the country ceiling, so those ratings repeat the ceiling's level.
  unit: rate
  formula: max(min(rating_attachment, rating_attachment[rating=country_ceiling]), mean_loss)

stressed_default:
  title: Gross defaults at each rating's level of credit loss
  cite: [Exhibit 22, Exhibit 43]
  unit: rate
  formula: rating_credit_loss / max(1 - pool_recovery, rating_credit_loss)
