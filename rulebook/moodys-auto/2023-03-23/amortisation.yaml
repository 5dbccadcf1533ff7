# Appendix 2 worked again on the pool that is left after the early months.

amortisation_months:
  title: Early months of amortisation that get credit, in a deal that deleverages very quickly
  cite: [§6.2, Appendix 2]
  input: months
  min: 0
  max: 12
  default: 0

amortisation_benefit_applies:
  title: Whether early amortisation gets credit
  cite: [§6.2, Appendix 2]
  unit: flag
  assumption: A pool that is gone by then, at the stressed speed, gets none.
  formula: >
    amortisation_months >= 1 and revolving_months == 0 and not pro_rata_principal
    and any(pool_at_stressed_speed.months >= amortisation_months and pool_at_stressed_speed.factor > 0%, over=period)

amortised_factor:
  title: Pool factor after those months
  cite: [Appendix 2, Exhibit 20]
  unit: rate
  formula: if_na(last(pool_at_expected_speed.factor, where=pool_at_expected_speed.months <= amortisation_months, over=period), 100%)

amortised_overcollateralisation:
  title: Overcollateralisation after those months, over the pool then
  cite: Exhibit 20
  unit: rate
  formula: >
    if_na(last(unreleased_overcollateralisation - released_to_date, where=pool_at_expected_speed.months <= amortisation_months,
    over=period), closing_overcollateralisation) / amortised_factor

amortised_hard_enhancement:
  title: Hard enhancement after those months, over the pool then
  note: Subordination and the reserve keep their amounts.
  cite: Exhibit 20
  unit: rate
  formula: (hard_enhancement - closing_overcollateralisation) / amortised_factor + amortised_overcollateralisation

amortised_expected_life:
  title: Remaining life of the pool at the expected loss
  cite: [Appendix 2, Exhibit 20]
  unit: years
  formula: >
    sum(expected_balance_years, where=pool_at_expected_speed.months > amortisation_months, over=period) / amortised_factor

amortised_life_without_loss:
  title: Remaining life of the pool with no loss
  cite: [Appendix 2, Exhibit 20]
  unit: years
  formula: >
    sum(lag(pool_without_loss.factor, 1, fill=100%, over=period), where=pool_without_loss.months > amortisation_months, over=period)
    / if_na(last(pool_without_loss.factor, where=pool_without_loss.months <= amortisation_months, over=period), 100%)
    * months_between_payments / 12

amortised_stressed_life:
  title: Remaining life of the pool at the stressed speed
  cite: [Appendix 2, Exhibit 20]
  unit: years
  formula: >
    sum(lag(pool_at_stressed_speed.factor, 1, fill=100%, over=period), where=pool_at_stressed_speed.months > amortisation_months, over=period)
    / if_na(last(pool_at_stressed_speed.factor, where=pool_at_stressed_speed.months <= amortisation_months, over=period), 100%)
    * months_between_payments / 12

amortised_loss:
  title: Expected loss still to come, over the pool then
  cite: Appendix 2
  unit: rate
  formula: mean_loss * sum(default_timing, where=month > amortisation_months, over=month) / amortised_factor

amortised_slope:
  title: Excess spread lost for each unit of that loss
  cite: Formula 3
  unit: number
  formula: >
    if(amortised_loss > 0%, max(annual_spread * (amortised_life_without_loss - amortised_expected_life) / amortised_loss, 0), 0)

amortised_breakeven_spread:
  title: Excess spread at the note's breakeven loss after those months
  cite: [Formula 5, Formula 6]
  unit: rate
  formula: >
    (amortised_hard_enhancement + annual_spread * amortised_life_without_loss) / (1 + amortised_slope)
    - amortised_hard_enhancement

amortised_stressed_spread:
  title: Remaining excess spread at the stressed speed
  cite: Formula 2
  unit: rate
  formula: annual_spread * amortised_stressed_life

amortised_likelihood:
  title: Likelihood that a period's release leaves the deal, in the year after those months
  cite: Appendix 2
  assumption: The straight line of the first year starts again.
  unit: rate
  formula: clamp(1 - (lag(pool_at_expected_speed.months, over=period) - amortisation_months) / leakage_months, 0%, 100%)

amortised_leakage:
  title: Excess spread that leaks in that year, over the pool then
  note: It is more than at closing where the overcollateralisation has since reached its target.
  cite: [Appendix 2, Exhibit 20]
  unit: rate
  formula: >
    sum(period_release * amortised_likelihood, where=pool_at_expected_speed.months > amortisation_months, over=period)
    / amortised_factor

amortised_spread_benefit:
  title: Excess spread benefit after those months, over the pool then
  cite: [Appendix 2, Exhibit 20]
  unit: rate
  cases:
    - {when: amortised_stressed_spread <= amortised_leakage, then: 0%}
    - otherwise: >
        max(min(amortised_stressed_spread, amortised_breakeven_spread), 0%) * (1 - amortised_leakage / amortised_stressed_spread)

amortised_total_enhancement:
  title: Total enhancement after those months
  cite: Exhibit 20
  unit: rate
  formula: amortised_hard_enhancement + amortised_spread_benefit
