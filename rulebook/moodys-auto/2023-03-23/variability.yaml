portfolio_credit_enhancement:
  title: Portfolio credit enhancement (or give default_variation, a coefficient of variation)
  note: >
    What a senior note in a simple structure needs for the country's highest rating. State it before the
    balloon stress, the revolving uplift and the floors, which the rules add.
  cite: [§4, §4.1]
  input: rate
  min: 0.01%
  max: 99%
  derive: estimated_enhancement

expected_loss_multiple:
  title: Portfolio credit enhancement as a multiple of the expected loss
  cite: [§4.1, Exhibit 29]
  input: multiple
  min: 1

estimated_enhancement:
  title: Portfolio credit enhancement, where the deal does not state it
  unit: rate
  cases:
    - {when: given(expected_loss_multiple), then: expected_loss_multiple * floored_loss, cite: Exhibit 29}
    - {when: given(default_variation), then: direct_enhancement, cite: [§4.2, §6]}
    - {when: given(closing_enhancement) and north_american_loans, then: declined_enhancement, cite: §11.1}
    - {when: given(aaa_vintage_factor) and north_american_loans, then: econometric_enhancement, cite: §4.3}
    - {otherwise: direct_enhancement, cite: §4.2}

direct_approach:
  title: Whether the variability is given or measured, and not inferred from an enhancement
  cite: [§4, §4.2]
  unit: flag
  formula: >
    not (given(portfolio_credit_enhancement) or given(expected_loss_multiple))
    and (given(default_variation) or (given(static_defaults) or given(static_net_losses))
    and not (north_american_loans and (given(closing_enhancement) or given(aaa_vintage_factor))))

default_variation:
  title: Coefficient of variation of the pool's lifetime defaults
  note: The recovery rate is fixed, so it is that of the net loss too.
  cite: §4.2
  input: rate
  min: 1%
  derive: variation_uplift * if(given(static_defaults), vintage_defaults.variation, vintage_net_losses.variation)

variation_uplift:
  title: Multiple on the variation that the vintages show
  cite: [§4.2, §5.2]
  assumption: The text raises the observed figure without saying how far. We add half.
  input: multiple
  min: 0.5
  default: 1.5

direct_sigma:
  title: Standard deviation of the logarithm of the loss, from the coefficient of variation
  cite: [§4.2, §6]
  unit: number
  formula: sqrt(ln(1 + default_variation ^ 2))

direct_enhancement:
  title: Portfolio credit enhancement that the coefficient of variation implies
  cite: §6
  unit: rate
  solve:
    vary: trial_attachment
    while: >
      lognormal_excess(trial_attachment, floored_loss, direct_sigma) - lognormal_excess(100%, floored_loss, direct_sigma)
      > ceiling_expected_loss * (1 - trial_attachment)
    between: [0%, highest_level]
    otherwise: 0%

replenishment_uplift_rate:
  title: Rise in the portfolio credit enhancement for each year of revolving or prefunding
  cite: §5.6
  assumption: The text expects more variability without a figure. We add a tenth for each year.
  input: number
  min: 0
  default: 0.1

replenishment_years:
  title: Years for which receivables may be added
  cite: §5.6
  unit: number
  formula: max(revolving_months, prefunding_months) / 12

replenishment_uplift:
  title: Multiple on the portfolio credit enhancement for receivables bought after closing
  cite: §5.6
  unit: multiple
  formula: if(replenishment_years > 0, 1 + replenishment_uplift_rate * replenishment_years, 1)

adjusted_enhancement:
  title: Portfolio credit enhancement after the balloon stress and the revolving uplift
  note: It is zero where a coefficient of variation needs neither, and so stands as it is.
  cite: [§5.6, Exhibit 27, Exhibit 30]
  unit: rate
  formula: >
    if(direct_approach and balloon_uplift * replenishment_uplift == 1, 0%,
    portfolio_credit_enhancement * balloon_uplift * replenishment_uplift)

aaa_loss_floor:
  title: Floor under the Aaa loss of US and Canadian auto loans
  cite: [§4.3.2, Exhibit 5]
  unit: rate
  value: 2.5%

aaa_multiple_floor:
  title: Least Aaa loss of US and Canadian auto loans, over their expected loss
  cite: [§4.3.2, Exhibit 5]
  unit: multiple
  value: 2

minimum_portfolio_enhancement:
  title: Minimum portfolio credit enhancement of the country, or from the variability analysis
  note: The text prints neither.
  cite: [§4.3.2, Exhibit 4, §9, Appendix 3]
  input: rate
  min: 0%
  max: 99%

limited_information:
  title: Whether information is too scarce to foresee a severe stress
  cite: Appendix 3
  assumption: A few vintages say little about the far tail, so we take it to be scarce where they alone give the variability.
  input: flag
  derive: direct_approach and not given(default_variation)

minimum_multiple_by_loss:
  title: Minimum expected loss multiple, by level of expected loss
  cite: [§5.1, Appendix 3]
  assumption: The text does not say which losses are high or low. We take 10% and 2%, and a straight line between.
  unit: multiple
  table: {key: floored_loss, interpolate: linear, outside: nearest, rows: {2%: 5, 10%: 3}}

minimum_loss_multiple:
  title: Minimum expected loss multiple, where information is scarce
  cite: Appendix 3
  unit: multiple
  judgement: {low: 3, high: 5, default: minimum_multiple_by_loss}

enhancement_floor:
  title: Floor under the portfolio credit enhancement, as a share of the pool
  cite: [§4.3.2, Appendix 3]
  unit: rate
  formula: >
    max(if(north_american_loans, aaa_loss_floor, 0%),
    if(given(minimum_portfolio_enhancement), minimum_portfolio_enhancement, 0%))

enhancement_multiple_floor:
  title: Floor under the portfolio credit enhancement, as a multiple of the mean loss
  cite: [§4.3, §4.3.2, Appendix 3]
  unit: multiple
  formula: >
    max(if(north_american_loans, aaa_multiple_floor, 0), if(limited_information, minimum_loss_multiple, 0),
    if(north_american_loans and given(aaa_vintage_factor), econometric_multiple, 0))

calibration_enhancement:
  title: Portfolio credit enhancement to which the distribution is calibrated
  note: Zero where a coefficient of variation stands with no adjustment or floor.
  cite: [§4.3.2, §6, Appendix 3]
  unit: rate
  formula: min(max(adjusted_enhancement, enhancement_floor, enhancement_multiple_floor * mean_loss), highest_level)
