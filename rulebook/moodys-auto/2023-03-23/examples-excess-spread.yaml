- name: Stressed excess spread
  cite: [Exhibit 11, Exhibit 13]
  note: The text rounds the stressed coupon of 10.01% to 10.0%.
  given: {pool_yield: 10.4%, wac_haircut: {value: 3.75%}, cost_of_funds: 4%, fee_rate: 1%, stressed_life: 1.5}
  expect: {stressed_wac: 10.0%, annual_spread: 5.0%, stressed_spread: 7.5%}

- name: Lives, spread and hard enhancement from the example deal itself
  cite: [Exhibit 11, Exhibit 12, Exhibit 14, Exhibit 20]
  note: >
    The text does not print the likelihoods behind its leakage of 0.7%. Our straight line gives 0.57%, so
    that figure is not claimed here, and is pinned below.
  deal: deals/spread-example.yaml
  given: {amortisation_months: 6}
  expect:
    hard_enhancement: {A: 21%, B: 11%, C: 6%}
    annual_spread: 5.0%
    expected_life: 1.9
    life_without_loss: 2.0
    stressed_life: 1.5
    spread_slope: 0.1
    amortised_factor: 84%

- name: Breakeven losses and excess spread
  cite: [Exhibit 14, Exhibit 15, Exhibit 16, Exhibit 17]
  note: >
    The exhibits print a and b rounded, as 10.1% and 0.1, from which class A would get 28.3% and not 27.9%. The
    lives here round to the printed 2.0 and 1.9, and are chosen to give the unrounded line that the results imply.
  given:
    annual_spread: 5%
    mean_loss: 5%
    life_without_loss: 2.015
    expected_life: 1.8995
    stressed_life: 1.5
    hard_enhancement: {A: 21%, B: 11%, C: 6%}
  expect:
    spread_intercept: 10.1%
    spread_slope: 0.1
    breakeven_loss: {A: 27.9%, B: 18.9%, C: 14.4%}
    breakeven_spread: {A: 6.9%, B: 7.9%, C: 8.4%}
    lifetime_spread: {A: 6.9%, B: 7.5%, C: 7.5%}

- name: Breakeven loss with no hard enhancement
  cite: Exhibit 15
  note: Erratum. No line gives both 9.1% here and the results of Exhibit 16; the one that gives those has 9.0%.
  given: {spread_intercept: 10.075%, spread_slope: 0.1155, hard_enhancement: 0%}
  expect: {breakeven_loss: 9.0%}

- name: Leakage and total enhancement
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

- name: Enhancement after six months
  cite: Exhibit 20
  note: >
    Erratum. Class B's closing total is printed as 18.7%, where Exhibit 19 has 17.8%. The pool factor and the
    overcollateralisation are printed rounded, as 84% and 8.1%, and the later spread comes with no working.
  given:
    hard_enhancement: {A: 21%, B: 11%, C: 6%}
    closing_overcollateralisation: 5%
    amortised_factor: 84%
    amortised_overcollateralisation: 8.14%
    amortised_spread_benefit: {A: 2.9%, B: 3.46%, C: 3.46%}
  expect:
    amortised_hard_enhancement: {A: 27.2%, B: 15.3%, C: 9.3%}
    amortised_total_enhancement: {A: 30.1%, B: 18.7%, C: 12.8%}
