commingling_exposure:
  title: Months of collections that the servicer holds, beyond any reserve or guarantee
  cite: §5.4.1
  assumption: A deal that states no exposure is taken to be delinked from its servicer.
  input: months
  min: 0
  max: 24
  default: 0

set_off_exposure:
  title: What obligors could set off, beyond any reserve or deposit guarantee, over the pool balance
  cite: §5.4.2
  assumption: A deal that states no exposure is taken to have an originator that holds no deposits.
  input: rate
  min: 0%
  max: 100%
  default: 0%

originator_rating:
  title: Rating of the originator, which also services the pool
  cite: [§5.4.1, §5.4.2]
  assumption: An originator with no rating is taken as B.
  input: rating
  default: B

insolvency_probability:
  title: Probability that the originator fails while the pool is outstanding
  cite: [§5.4.1, §5.4.2]
  assumption: >
    The method is in another document. We take the idealized default rate of the originator's rating over the
    pool's remaining term, independent of the pool's defaults, and certain failure below CCC-.
  input: rate
  min: 0%
  max: 100%
  derive: if_na(idealized_default_table[rating=originator_rating, benchmark_year=exposure_years], 100%)

exposure_years:
  title: Whole years for which the deal is exposed to the originator
  cite: §5.4.1
  unit: number
  formula: min(ceil((weighted_remaining_term + revolving_months) / 12), max(benchmark_year, over=benchmark_year))

originator_state:
  title: Whether the originator lasts
  cite: [§5.4.1, §5.4.2]
  axis: [solvent, insolvent]

exposed_to_originator:
  title: Whether the originator's failure would cost the deal money
  cite: [§5.4.1, §5.4.2]
  unit: flag
  formula: commingling_exposure > 0 or set_off_exposure > 0%

state_probability:
  title: Probability of each state of the originator
  cite: [§5.4.1, §5.4.2]
  unit: rate
  cases:
    - {when: not exposed_to_originator, then: 'if(originator_state == "solvent", 100%, 0%)'}
    - {when: originator_state == "solvent", then: 1 - insolvency_probability}
    - {otherwise: insolvency_probability}

commingled_months:
  title: Months of collections lost with the servicer
  cite: §5.4.1
  unit: months
  formula: if(exposed_to_originator and originator_state == "insolvent", commingling_exposure, 0)

commingling_month:
  title: Month in which collections are lost
  cite: §5.4.1
  assumption: The servicer fails at once, when the pool is largest and no enhancement has built up.
  unit: months
  value: 1

set_off_amount:
  title: Balance that obligors set off
  cite: §5.4.2
  unit: money
  formula: if(exposed_to_originator and originator_state == "insolvent", set_off_exposure, 0%) * pool_balance

servicing_disruption:
  title: Months without collections while a servicer is replaced
  note: It may be 0 for a regulated bank that would be resolved as a going concern.
  cite: [§5.2.3, §5.4, §5.4.3]
  assumption: The text gives no period. We allow two months.
  input: months
  min: 0
  max: 24
  default: 2

disrupted_cash_flows:
  title: Cash flows when collections stop for a time
  cite: [§5.2.3, §5.4.3]
  assumption: Liquidity is tested apart from credit, from the first month, with no defaults and at the expected prepayment rate.
  formula: >
    pay_notes(collection_delay=servicing_disruption, cpr=expected_prepayment,
    fee_rate=replacement_servicing_fee, fee_minimum=minimum_servicing_fee)
