- name: Stressed excess spread
  cite: [Exhibit 11, Exhibit 13]
  note: The text rounds the stressed coupon of 10.01% to 10.0%.
  given: {pool_yield: 10.4%, wac_haircut: {value: 3.75%}, cost_of_funds: 4%, fee_rate: 1%, stressed_life: 1.5}
  expect: {stressed_wac: 10.0%, annual_spread: 5.0%, stressed_spread: 7.5%}

- name: Lives, spread and leakage from the example deal itself
  cite: [Exhibit 11, Exhibit 12, Exhibit 13, Exhibit 14, Exhibit 18, Exhibit 20]
  note: The likelihoods behind the leakage are not printed. A straight line, on the coupon with no haircut, gives its 0.7%.
  deal: deals/spread-example.yaml
  given: {amortisation_months: 6}
  expect:
    hard_enhancement: {A: 21%, B: 11%, C: 6%}
    annual_spread: 5.0%
    expected_life: 1.9
    life_without_loss: 2.0
    stressed_life: 1.5
    spread_intercept: 10.1%
    spread_slope: 0.1
    spread_leakage: 0.7%
    amortised_factor: 84%
    amortised_spread_benefit: {B: 3.5%, C: 3.5%}

- name: Printed results that the example deal gives only to 0.3 points
  cite: [Exhibit 16, Exhibit 19, Exhibit 20]
  note: >
    Not reproduced to the last digit. The text gives only the first year of its default curve, on which the slope
    depends; ours is 0.107, and the exhibits imply 0.115. We get breakeven losses of 28.1%, 19.1% and 14.5%, and
    totals of 27.4%, 17.9% and 12.9%. After six months we get overcollateralisation of 8.2%, spread of 3.1% for
    class A, and totals of 30.4%, 18.8% and 12.9%.
  deal: deals/spread-example.yaml
  given: {amortisation_months: 6}
  expect:
    breakeven_loss: {A: 27.9%, B: 18.9%, C: 14.4%}
    closing_total_enhancement: {A: 27.3%, B: 17.8%, C: 12.8%}
    amortised_overcollateralisation: 8.1%
    amortised_hard_enhancement: {A: 27.2%, B: 15.3%, C: 9.3%}
    amortised_spread_benefit: {A: 2.9%}
    amortised_total_enhancement: {A: 30.1%, B: 18.7%, C: 12.8%}
  within: 0.3%

- name: Breakeven losses and excess spread, on the line that the exhibits imply
  cite: [Exhibit 15, Exhibit 16, Exhibit 17]
  note: >
    The slope is back-solved. The printed 0.1 is too coarse: class A would get 28.3% and not 27.9%. With the printed
    intercept, 0.115 gives every figure of these exhibits. The last entry has no hard enhancement, as in Exhibit 15.
  given:
    spread_intercept: 10.1%
    spread_slope: 0.115
    stressed_spread: 7.5%
    hard_enhancement: {A: 21%, B: 11%, C: 6%, bare: 0%}
  expect:
    breakeven_loss: {A: 27.9%, B: 18.9%, C: 14.4%, bare: 9.1%}
    breakeven_spread: {A: 6.9%, B: 7.9%, C: 8.4%}
    lifetime_spread: {A: 6.9%, B: 7.5%, C: 7.5%}

- name: Leakage and total enhancement, from the printed figures of the step before
  cite: [Exhibit 18, Exhibit 19]
  given:
    stressed_spread: 7.5%
    spread_leakage: 0.7%
    lifetime_spread: {A: 6.9%, B: 7.5%, C: 7.5%}
    hard_enhancement: {A: 21%, B: 11%, C: 6%}
  expect:
    leakage_haircut: 9.33%
    spread_benefit: {A: 6.3%, B: 6.8%, C: 6.8%}
    closing_total_enhancement: {A: 27.3%, B: 17.8%, C: 12.8%}

- name: Hard enhancement after six months, from the printed pool factor
  cite: Exhibit 20
  note: >
    Erratum. Class B's closing total is printed as 18.7%, where Exhibit 19 has 17.8%. The overcollateralisation
    is back-solved as 8.14%, which rounds to the printed 8.1%.
  given:
    hard_enhancement: {A: 21%, B: 11%, C: 6%}
    closing_overcollateralisation: 5%
    amortised_factor: 84%
    amortised_overcollateralisation: 8.14%
  expect:
    amortised_hard_enhancement: {A: 27.2%, B: 15.3%, C: 9.3%}
