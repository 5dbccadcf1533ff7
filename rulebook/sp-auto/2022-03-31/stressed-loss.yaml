default_multiple_range:
  title: Typical stressed defaults or losses, as a multiple of the base case
  cite: [¶46, Table 1]
  unit: multiple
  table:
    by: rating
    columns: [low, high]
    interpolate: notch
    rows:
      AAA: [3.50, 5.00]
      AA: [3.00, 4.00]
      A: [2.00, 3.00]
      BBB: [1.50, 2.00]
      BB: [1.25, 1.75]
      B: [1.00, 1.50]

middle_multiple:
  title: Midpoint of the range of multiples
  cite: Table 1
  unit: multiple
  formula: (default_multiple_range.low + default_multiple_range.high) / 2

default_multiple:
  title: Stress multiple
  cite: [¶46, ¶47, Table 1]
  unit: multiple
  judgement:
    low: if(high_loss_pool, subprime_multiple, default_multiple_range.low)
    high: if(high_loss_pool, highest_subprime_multiple, default_multiple_range.high)
    default: if(subprime_pool, subprime_multiple, middle_multiple)

stressed_default:
  title: Cumulative default rate under stress
  cite: [¶45, ¶46]
  unit: rate
  formula: min(base_default * default_multiple, 100%)

base_case_is_not_very_high:
  title: Stressed defaults stay clear of the whole pool
  cite: ¶48
  assumption: The text does not say what is close to 100%. We warn from 90%.
  check: max(stressed_default, where=applicable(stressed_default), over=rating) < 90%
  message: >
    Stressed defaults come near or reach 100% of the pool, where the criteria allow lower multiples.
    To use them, give default_multiple a value and a reason.

base_case_is_not_very_low:
  title: The multiples, and not the floors, set the top rating's loss
  cite: [¶47, ¶48]
  when: not has_residuals
  check: not any(stressed_net_loss < minimum_enhancement, where=rating == "AAA", over=rating)
  severity: info
  message: >
    The base case is so low that the minimum enhancement exceeds the AAA loss. Multiples at or above the top of
    Table 1 may suit it.

recovery_haircut_range:
  title: Typical haircuts to base-case recoveries
  cite: [¶60, Table 2]
  unit: rate
  table:
    by: rating
    columns: [low, high]
    interpolate: notch
    rows:
      AAA: [15%, 50%]
      AA: [12.5%, 40%]
      A: [10%, 30%]
      BBB: [7.5%, 25%]
      BB: [3%, 20%]
      B: [0%, 15%]

recovery_haircut:
  title: Haircut to base-case recoveries
  cite: [¶60, Table 2]
  unit: rate
  judgement: {low: recovery_haircut_range.low, high: recovery_haircut_range.high}

obligor_recovery:
  title: Recovery rate on an obligor's default under stress
  unit: rate
  cases:
    - {when: north_america, then: base_recovery, cite: ¶132}
    - when: significant_balloons
      then: base_recovery * (1 - recovery_haircut) * (1 - balloon_recovery_haircut)
      cite: [¶60, ¶61]
    - {otherwise: base_recovery * (1 - recovery_haircut), cite: ¶60}

stressed_recovery:
  title: Recovery rate under stress
  unit: rate
  cases:
    - {when: dealer_advances, then: dealer_advance_recovery, cite: ¶111}
    - {otherwise: obligor_recovery, cite: ¶45}

replenishment_multiple:
  title: Base case of the worst pool that purchases can lead to, over that of today's pool
  cite: [¶106, ¶108]
  input: multiple
  min: 1
  max: 10

replenishment_factor:
  title: Rise in defaults for a pool that buys receivables
  cite: ¶108
  unit: multiple
  cases:
    - {when: not given(replenishment_multiple), then: 1}
    - {when: revolving_months > 0, then: replenishment_multiple}
    - otherwise: 1 + (replenishment_multiple - 1) * prefunded_amount / (pool_balance + prefunded_amount)
      assumption: Where a deal only prefunds, the ratio applies to the prefunded share.

purchases_are_assessed:
  title: A deal that buys receivables says how much worse they can be
  cite: [¶106, ¶108]
  when: revolving_months > 0 or prefunded_amount > 0
  check: given(replenishment_multiple)
  message: >
    Receivables bought after closing take the same default rate as today's pool. If the eligibility criteria
    allow worse ones, give replenishment_multiple.

obligor_default:
  title: Obligors' defaults under stress, in the pool as it may become
  cite: [¶45, ¶108]
  unit: rate
  formula: min(stressed_default * replenishment_factor * (1 + base_case_rise), 100%)

required_default:
  title: Defaults that a note must stand
  unit: rate
  cases:
    - {when: dealer_advances, then: dealer_advance_default, cite: ¶111}
    - {otherwise: obligor_default, cite: ¶45}

loss_severity:
  title: Share of a defaulted balance that is lost
  note: Recoveries are a share of what the obligor owes, so they cover less of a balance bought above par.
  cite: [¶12, ¶123, ¶170]
  unit: rate
  formula: max(1 - stressed_recovery * if(given(pool_par), pool_par / pool_balance, 1), 0%)

stressed_net_loss:
  title: Cumulative net loss from defaults under stress
  cite: [¶12, ¶45]
  unit: rate
  formula: required_default * loss_severity

stressed_gross_loss:
  title: Defaults, voluntary terminations and unpaid balloons under stress
  note: The cash flows take each part at its own time.
  cite: [¶153, ¶158, ¶173]
  unit: rate
  formula: required_default + stressed_termination + balloon_gross_loss
