has_balloons:
  title: Whether the pool holds balloon loans
  cite: Appendix 5
  unit: flag
  formula: (given(loan_balloon) or given(balloon_loan_share)) and balloon_loan_share > 0%

captive_originator:
  title: Whether a manufacturer owns at least half of the originator
  cite: Appendix 5
  assumption: Unless the deal says, we take the stricter case of a captive.
  input: flag
  default: true

balloon_threshold:
  title: Exposure to one manufacturer's balloon loans above which they are stressed
  cite: [Appendix 5, Exhibit 26, Exhibit 28]
  unit: rate
  formula: if(captive_originator, 5%, 30%)

balloon_exposure:
  title: Share of the pool in the largest manufacturer's balloon loans
  unit: rate
  cases:
    - {when: given(largest_make_balloon_loan_share) or given(loan_make), then: largest_make_balloon_loan_share, cite: Exhibit 26}
    - otherwise: balloon_loan_share
      cite: Appendix 5
      assumption: Where the makes are unknown, all balloon loans count as one manufacturer's.

balloon_threshold_breached:
  title: Whether the exposure is above the threshold
  cite: [Exhibit 26, Exhibit 27]
  unit: flag
  formula: has_balloons and balloon_exposure > balloon_threshold

largest_manufacturer_rating:
  title: Rating of the largest manufacturer, or the worst of those that tie
  cite: Appendix 5
  unit: rating
  formula: >
    min(manufacturer_rating.rating, where=manufacturer_rating.share == max(manufacturer_rating.share, over=manufacturer),
    over=manufacturer)

manufacturer_threshold:
  title: Lowest manufacturer rating at which the expected loss is left unstressed
  cite: [Appendix 5, Exhibit 28]
  unit: rating
  value: Ba3

weak_manufacturer:
  title: Whether the largest manufacturer is below that rating, or has none
  cite: [Appendix 5, Exhibit 27]
  unit: flag
  formula: not given(manufacturer_rating) or largest_manufacturer_rating < manufacturer_threshold

balloon_stresses_mean:
  title: Whether the distribution's mean is the stressed credit loss
  cite: Exhibit 27
  unit: flag
  formula: balloon_threshold_breached and weak_manufacturer

amortising_loan_loss:
  title: Expected credit loss of the amortising loans
  cite: Exhibit 29
  input: rate
  min: 0%
  max: 100%

balloon_loan_loss:
  title: Expected credit loss of the balloon loans
  cite: Exhibit 29
  input: rate
  min: 0%
  max: 100%

balloon_stress_multiple:
  title: Multiple on the loss of the final balloon payments
  cite: [Appendix 5, Exhibit 29]
  unit: multiple
  value: 3

balloon_stressed_loss:
  title: Credit loss of the pool with the final balloon payments stressed
  note: Balloon loans have the pool's expected loss unless the deal gives theirs.
  cite: [Appendix 5, Exhibit 30]
  unit: rate
  formula: >
    floored_loss + balloon_share * (balloon_stress_multiple - 1) * if(given(balloon_loan_loss), balloon_loan_loss, floored_loss)

balloon_uplift:
  title: Stressed credit loss over the expected one, where the threshold is breached
  note: The portfolio credit enhancement keeps its multiple of the loss, and so rises by as much.
  cite: [Exhibit 27, Exhibit 30]
  unit: multiple
  formula: if(balloon_threshold_breached, balloon_stressed_loss / floored_loss, 1)

balloon_sensitivity_applies:
  title: Whether a manufacturer in the Ba category calls for a sensitivity test
  cite: Appendix 5
  unit: flag
  formula: balloon_threshold_breached and not weak_manufacturer and largest_manufacturer_rating <= "Ba1"

manufacturer_downgrade:
  title: Switch that the sensitivity test turns from 0 to 1
  cite: Appendix 5
  unit: number
  value: 0

downgraded_rating:
  title: The note's rating if the manufacturer fell below the threshold
  cite: Appendix 5
  unit: rating
  solve: {vary: manufacturer_downgrade, while: manufacturer_downgrade <= 1, between: [0, 1], report: model_rating, steps: 4, tolerance: 0.5}

balloon_rating_limit:
  title: Highest rating that would then fall by no more than two notches
  cite: Appendix 5
  assumption: We count Aa3 and above as highly rated, so the test lowers no note below A1.
  unit: rating
  formula: if(if_na(downgraded_rating, "C") >= "Aa2", "Aaa", max(if_na(downgraded_rating, "C") + 2, "A1"))
