dynamic_default_rate:
  title: Yearly defaults of the managed portfolio, over its balance
  cite: §Static and Dynamic Pool Data
  input: rate
  min: 0%
  max: 100%

portfolio_growth:
  title: Yearly growth of the managed portfolio
  cite: §Static and Dynamic Pool Data
  input: rate
  min: -100%
  default: 0%

dynamic_lifetime_default:
  title: Lifetime defaults, estimated from the managed portfolio
  cite: §Static and Dynamic Pool Data
  assumption: >
    The text gives no formula. We set defaults against the balance of a year before, if that was smaller, and let
    them run for the pool's average life without prepayments.
  unit: rate
  formula: dynamic_default_rate * (1 + max(portfolio_growth, 0%)) * scheduled_life_in_years

scheduled_life_in_years:
  title: Average life of the pool, with no defaults or prepayments
  source: Market convention
  unit: number
  formula: project_pool().wal / one_year

one_year:
  title: One year
  source: Market convention
  unit: years
  value: 1

charge_off_history:
  title: Annualised charge-off rate of each past period
  cite: §Dynamic Data Analysis
  input: rate
  by: past_period
  min: 0%
  max: 100%

past_period:
  title: Periods of the charge-off history
  cite: §Dynamic Data Analysis
  axis: {of: charge_off_history}

charge_off_deviation:
  title: Standard deviation of the past charge-off rates
  cite: §Adjustments to the Charge-Off Rate
  unit: rate
  cases:
    - {when: "count(charge_off_history >= 0%, over=past_period) > 1", then: "stdev(charge_off_history, over=past_period)"}
    - {otherwise: "lone_vintage_variation * mean(charge_off_history, over=past_period)"}

historical_charge_off:
  title: Mean charge-off rate, plus h standard deviations
  cite: [§Dynamic Data Analysis, §Adjustments to the Charge-Off Rate]
  assumption: The text adjusts for variability without saying how. We do as it does for vintages.
  unit: rate
  formula: mean(charge_off_history, over=past_period) + default_deviations * charge_off_deviation
