insured_until_age:
  title: Age at which life cover ends
  cite: §Recoveries (Salary-Assignment Loans)
  input: years
  min: 18
  default: 85

deaths_after_cover:
  title: Balance that defaults by death once the cover has ended
  cite: §Recoveries (Salary-Assignment Loans)
  unit: rate
  formula: sum(death_probability * extended_exposure, where=attained_age >= insured_until_age, over=loan_year)

uninsured_default:
  title: Defaults that no policy covers, over the whole pool
  cite: §Recoveries (Salary-Assignment Loans)
  unit: rate
  formula: >
    if(state_paid_share > 0%, sum(borrower_share * (deaths_after_cover + left_at_final), where=state_paid, over=borrower_type), 0%)

covered_share:
  title: Share of each rating's defaults that a policy covers
  cite: §Recoveries (Salary-Assignment Loans)
  unit: rate
  formula: if(uninsured_default > 0% and stressed_default > 0%, max(1 - uninsured_default / stressed_default, 0%), 100%)

insurers:
  title: Insurers, each with its share of the cover and its rating
  cite: ["§Recoveries: Credit Risk of Insurers"]
  assumption: An insurer with no rating counts as B.
  input: rate
  by: insurer
  columns:
    share: {unit: rate, min: 0%, max: 100%}
    rating: {unit: rating, default: B}

insurer:
  title: The pool's insurers
  cite: ["§Recoveries: Credit Risk of Insurers"]
  axis: {of: insurers}

insurers_are_given:
  title: A salary-assignment pool names its insurers
  cite: ["§Recoveries: Credit Risk of Insurers"]
  when: is_salary_assignment
  check: given(insurers) or given(insurer_default)
  message: One unrated insurer was assumed, so nothing is recovered above B. Give insurers, or insurer_default by rating.

insurers_cover_the_pool:
  title: The insurers' shares cover the pool
  cite: ["§Recoveries: Credit Risk of Insurers"]
  when: is_salary_assignment and given(insurers)
  check: abs(sum(insurers.share, over=insurer) - 100%) <= 0.5%
  severity: stop
  message: The shares in insurers must add up to 100%.

each_insurer_default:
  title: Chance that each insurer defaults in each rating's downturn
  assumption: The one-factor model. An insurer rated below the table is taken to default.
  unit: rate
  formula: >
    if_na(normal_cdf((normal_inverse(idealized_default[rating=insurers.rating]) + downturn_score)
    / sqrt(1 - name_correlation)), 100%)

modelled_insurer_default:
  title: Share of the cover that fails, by our own model
  cite: ["§Recoveries: Credit Risk of Insurers"]
  assumption: Few names do not average out, so at least the largest one rated below the stress fails.
  unit: rate
  cases:
    - when: given(insurers)
      then: >
        max(mean(each_insurer_default, weights=insurers.share, over=insurer),
        max(if(insurers.rating < rating, insurers.share, 0%), over=insurer))
    - otherwise: if(unrated_party_rating < rating, 100%, unrated_name_default)

insurer_default:
  title: Share of the cover that fails in each rating's stress
  note: Give this where the corporate credit model has been run.
  cite: ["§Recoveries: Credit Risk of Insurers"]
  input: rate
  by: rating
  min: 0%
  max: 100%
  derive: modelled_insurer_default

claim_delay:
  title: Months by which insurers pay late
  cite: §Liquidity Considerations
  assumption: The text gives no delay. We add half a year to the recovery lag.
  input: months
  min: 0
  max: 60
  default: 6

suspension_months:
  title: Months for which salaries and pensions go unpaid
  cite: §Liquidity Considerations
  assumption: The text gives no length. We take three months, after which the arrears are paid.
  input: months
  min: 1
  max: 24
  default: 3

suspension_rate:
  title: Share of the pool whose payments stop, in each month
  note: Insurance does not cover this.
  cite: §Liquidity Considerations
  assumption: It strikes in the first month, when the notes are largest. All stop above Italy's rating, and half otherwise.
  unit: rate
  formula: if(month == 1, if(rating > sovereign_rating, 100%, 50%), 0%)
