# The search moves only the scenarios' probabilities, so it needs no new cash flows.

loss_rise:
  title: Rise in the base case that the search for headroom tries
  assumption: Headroom is our own measure, and plays no part in the rating.
  unit: rate
  value: 0%

loss_growth:
  title: Expected loss after that rise, over the one before
  cite: §3
  unit: multiple
  formula: >
    max(if(given(expected_loss), expected_loss * (1 + loss_rise), default_loss * (1 + loss_rise) + termination_loss),
    expected_loss_floor) / floored_loss

tested_mean:
  title: Mean loss that weighs the scenarios
  note: It is mean_loss, except in the search for headroom and in the balloon sensitivity.
  cite: §6
  unit: rate
  formula: min(loss_growth * if(manufacturer_downgrade > 0.5, floored_loss * balloon_uplift, mean_loss), highest_level)

tested_enhancement:
  title: Portfolio credit enhancement at that mean
  note: A stated enhancement stays where it is, and one that follows from the expected loss rises with it.
  cite: §6
  unit: rate
  formula: >
    min(max(adjusted_enhancement * if(given(portfolio_credit_enhancement), 1, loss_growth), enhancement_floor,
    enhancement_multiple_floor * tested_mean), highest_level)

recalibrated_sigma:
  title: Calibration repeated at that mean
  cite: §6
  unit: number
  solve:
    vary: trial_sigma
    while: >
      tested_enhancement > tested_mean and
      lognormal_excess(tested_enhancement, tested_mean, trial_sigma) - lognormal_excess(100%, tested_mean, trial_sigma)
      <= ceiling_expected_loss * (1 - tested_enhancement)
    between: [0.001, sigma_limit]
    otherwise: 0.001
    tolerance: 0.00001

tested_sigma:
  title: Standard deviation that weighs the scenarios
  cite: §6
  unit: number
  cases:
    - {when: tested_mean == mean_loss or given(loss_sigma), then: loss_sigma}
    - {when: direct_approach, then: "max(direct_sigma, recalibrated_sigma)"}
    - {otherwise: recalibrated_sigma}

rating_after_rise:
  title: The note's rating after the rise, where a distribution still fits
  cite: §6
  unit: rating
  formula: if(direct_approach or tested_enhancement > tested_mean, note_rating, na)

standing_rating:
  title: The note's rating with no rise, which the search holds as its mark
  cite: §6.1
  unit: rating
  formula: note_rating

headroom:
  title: How far the base case can rise, as a share of itself, before the note loses its rating
  assumption: The search stops at 300%. Residual value losses, the pool's lives and the originator's failures stay as in the base case.
  unit: rate
  solve:
    vary: loss_rise
    while: applicable(rating_after_rise) and rating_after_rise >= standing_rating
    hold: [standing_rating]
    between: [0%, 300%]
    steps: 8
    tolerance: 0.1%

headroom_moves_the_tail:
  title: The tail of the distribution rises with the base case in the search for headroom
  assumption: Headroom is our own measure. An analyst who raised the base case would revisit the enhancement too.
  check: not given(portfolio_credit_enhancement)
  severity: info
  message: >
    Headroom keeps the stated portfolio_credit_enhancement as the base case rises, so it overstates the room of senior
    notes. The search stops at 300%.
