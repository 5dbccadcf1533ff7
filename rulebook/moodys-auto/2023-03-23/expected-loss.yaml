north_american:
  title: Whether the pool is in the US or Canada
  cite: [§6.6, §12]
  unit: flag
  formula: given(country) and region == "north_america"

north_american_loans:
  title: Whether the pool is of US or Canadian auto loans
  cite: [§3.5, §4.3, Appendix 2]
  unit: flag
  formula: north_american and asset_class == "auto_loan"

recoveries_reach_notes:
  title: Whether the notes have the benefit of recoveries
  note: In most Japanese deals they do not (footnote 8).
  cite: §3
  input: flag
  derive: not (given(country) and country == "JP")

credited_recovery:
  title: Base-case recovery rate, where the notes benefit from it
  cite: §3
  unit: rate
  formula: if(recoveries_reach_notes, base_recovery, 0%)

pool_recovery:
  title: Recovery rate in the cash flows
  cite: §3
  unit: rate
  formula: if(recoveries_reach_notes and net_loss_alone, assumed_recovery, credited_recovery)

net_loss_alone:
  title: Whether the deal states its expected net loss, and nothing that gives a recovery rate
  cite: §3
  unit: flag
  formula: >
    given(expected_loss) and not (given(base_recovery) or given(static_recoveries)
    or given(static_defaults) and given(static_net_losses))

assumed_recovery:
  title: Recovery rate that turns that net loss into defaults
  assumption: >
    With the net loss fixed, a higher recovery means more defaults, which cost spread but leave fewer residual values
    at risk. So without base_recovery we take 60% for a pool with no residual values, and none for one with them.
  unit: rate
  formula: if(given(loan_balance) and has_residual_values, 0%, 60%)

subpool_loss:
  title: Expected net loss of each sub-pool, where the history is stratified
  cite: §3.4.2
  input: rate
  by: subpool
  min: 0%
  max: 100%

historical_loss:
  title: Net loss from defaults that the history implies
  unit: rate
  cases:
    - {when: given(observed_loss), then: revised_loss, cite: [§11.1, Appendix 9]}
    - when: given(subpool_loss)
      then: mean(subpool_loss, weights=subpool_balance, over=subpool)
      cite: §3.4.2
    - when: given(amortising_loan_loss) and given(balloon_loan_loss)
      then: (1 - balloon_loan_share) * amortising_loan_loss + balloon_loan_share * balloon_loan_loss
      cite: Exhibit 30
    - {otherwise: base_default * (1 - credited_recovery), cite: [§3, §3.4]}

loss_adjustment:
  title: Multiple on the historical loss for trends, servicing changes and the economic outlook
  cite: [§3.4.1, §3.4.4, §3.4.5]
  input: multiple
  min: 0.25
  max: 10
  default: 1

econometric_loss:
  title: Expected loss from an econometric model, for US and Canadian auto loans
  cite: §3.5
  input: rate
  min: 0%
  max: 100%

default_loss:
  title: Expected net loss from defaults
  unit: rate
  cases:
    - when: given(econometric_loss) and north_american_loans
      then: max(historical_loss * loss_adjustment, econometric_loss)
      cite: §3.5
      assumption: The text does not say how the two estimates are weighed. We take the higher.
    - {otherwise: historical_loss * loss_adjustment, cite: §3.4}

published_loss_floor:
  title: Usual floor under the expected loss
  cite: §3.5
  unit: rate
  value: 0.25%

expected_loss_floor:
  title: Floor under the pool's expected loss
  unit: rate
  cases:
    - {when: north_american_loans, then: published_loss_floor, cite: §3.5}
    - otherwise: published_loss_floor
      cite: §3.5
      assumption: The floor stands in the section on US and Canadian loans. We keep it for every pool.

expected_loss:
  title: Expected lifetime net credit loss of the pool
  cite: [§3, §3.4, §3.5]
  input: rate
  min: 0%
  max: 99%
  derive: max(default_loss + termination_loss, expected_loss_floor)

floored_loss:
  title: Expected loss, floored also where the deal states it
  cite: §3.5
  unit: rate
  formula: max(expected_loss, expected_loss_floor)

mean_loss:
  title: Mean of the loss distribution
  cite: [§6, Exhibit 27]
  unit: rate
  formula: min(floored_loss * if(balloon_stresses_mean, balloon_uplift, 1), highest_level)
