originator_rating:
  title: Rating of the originator
  cite: [§8.5, §8.6]
  assumption: An originator with no rating is taken to be B3.
  input: rating
  default: B3

originator_default_probability:
  title: Probability that the originator fails within the pool's life
  cite: [§8.5, §8.6]
  unit: rate
  formula: if_na(sum(idealized_default_table[rating=originator_rating] * pool_year_weight, over=benchmark_year), 100%)

originator_fails:
  title: Whether the originator fails in the scenario
  cite: [§8.5, §8.6]
  assumption: The text gives no correlation. The originator fails in the pool's worst scenarios, up to its probability.
  unit: flag
  formula: 1 - lognormal_cdf(scenario_loss, mean_loss, loss_sigma) <= originator_default_probability

insolvency_month:
  title: Month in which the originator fails
  assumption: The first, when the exposures are greatest.
  input: months
  min: 1
  default: 1

commingled_months:
  title: Months of collections lost with the servicer
  cite: §8.6
  unit: months
  formula: if(given(commingling_exposure) and originator_fails, commingling_exposure, 0)

cancellation_rate:
  title: Share of a Japanese pool whose sales are cancelled
  cite: §8.9
  assumption: Without the originator's record, we take 1%.
  input: rate
  min: 0%
  max: 100%
  default: 1%

cancellation_loss:
  title: Cancelled Japanese loans that a failed originator cannot buy back
  cite: §8.9
  assumption: The text speaks of the first few months. We count loans under six months old.
  unit: rate
  formula: >
    if(country == "JP", cancellation_rate * sum(loan_balance, where=loan_age < 6, over=loan) / pool_balance, 0%)

insolvency_exposure:
  title: What set-off, lease terminations and cancellations cost if the originator fails
  cite: [§8.5, §8.7, §8.9]
  unit: rate
  formula: min(if(given(set_off_exposure), set_off_exposure, 0%) + lease_service_loss + cancellation_loss, 100%)

insolvency_loss:
  title: That cost in each scenario
  cite: [§6.2, §8.5]
  unit: rate
  formula: if(insolvency_exposure > 0% and originator_fails, insolvency_exposure, 0%)
