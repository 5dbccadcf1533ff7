stress_case:
  title: Cases in which a note must meet its benchmark
  cite: [§4.5, §5.2.1, §5.2.4]
  axis: [high prepayment, low prepayment, rising rates, falling rates, revolving]

case_applies:
  title: Whether the deal has the risk that a case tests
  cite: [§4.5, §5.2.1, §5.2.4]
  unit: flag
  cases:
    - {when: stress_case == "rising rates", then: has_floating_notes}
    - {when: stress_case == "falling rates", then: has_floating_notes and given(falling_index_rate)}
    - when: stress_case == "revolving"
      then: revolving_months > 0
      assumption: The deal is also run through its revolving period, so that its own triggers and worst purchases count.
    - {otherwise: true}

case_moves_rates:
  title: Whether a case replaces the deal's own index path
  cite: §5.2.4
  unit: flag
  formula: stress_case in ["rising rates", "falling rates"]

case_prepayment:
  title: Yearly prepayment rate in each case
  cite: §4.5
  unit: rate
  cases:
    - {when: not case_applies, then: na}
    - {when: stress_case == "high prepayment", then: high_prepayment}
    - {when: stress_case == "low prepayment", then: low_prepayment}
    - when: stress_case == "rising rates"
      then: low_prepayment
      assumption: Rising rates cost most when the notes stay out longest.
    - otherwise: high_prepayment
      assumption: Fast prepayment leaves a swap too large when rates fall, and has a revolving pool buy most.

case_index_rate:
  title: Index path in the cases that move it
  cite: §5.2.4
  unit: rate
  cases:
    - {when: not case_moves_rates or not case_applies, then: na}
    - {when: stress_case == "rising rates", then: rising_index_rate}
    - {otherwise: falling_index_rate}

amortisation_only:
  title: Whether a revolving deal is run from the start of its amortisation phase
  cite: §5.2.1
  unit: flag
  formula: revolving_months > 0 and stress_case != "revolving"

amortisation_start:
  title: Months after which purchases stop
  cite: §5.2.1
  unit: months
  formula: if(amortisation_only, 0, projection_months)

eroded_enhancement:
  title: Loss carried over from the revolving phase
  cite: §5.2.1
  unit: rate
  formula: if(amortisation_only, revolving_loss, 0%)

yield_compression:
  title: Cut in the pool's yearly yield
  cite: §5.2.5
  unit: rate
  formula: yield_haircut * contract_rate + if(amortisation_only, replenishment_yield_cut, 0%)

sale_months:
  title: Months from a turn-in to its proceeds
  cite: §4.4.2
  unit: months
  formula: if(has_residual_values or termination_rights, sale_lag, 0)

cash_flows:
  title: Cash flows at each default rate, on the deal's own index path
  note: No credit is given to a call.
  cite: [§5, §5.1, §5.2.2, Appendix II]
  assumption: Terminations are sized at the termination point, and spread over time as defaults are. Set-off strikes at once.
  formula: >
    pay_notes(cpr=if(case_moves_rates, na, case_prepayment),
    cumulative_default=defaulted_balance, default_timing=default_timing, carry_unplaced=true,
    delinquency_multiple=cured_multiple, cure_lag=if(cure_rate > 0%, cure_months, 1),
    recovery_rate=stressed_recovery, recovery_lag=first_recovery_lag, recovery_timing=recovery_curve,
    cumulative_termination=terminated_balance, termination_recovery=1 - termination_severity, termination_lag=sale_months,
    turn_in_rate=returned_share, residual_haircut=returned_severity, sale_lag=sale_months,
    amortise_from=amortisation_start, extra_loss=eroded_enhancement, extra_loss_at=1,
    yield_cut=yield_compression, fee_rate=replacement_servicing_fee, fee_minimum=minimum_servicing_fee,
    commingling_months=commingled_months, commingling_at=commingling_month, set_off_loss=set_off_amount, set_off_at=1)

rate_stress_cash_flows:
  title: The same cash flows, on a stressed index path
  cite: [§5.1, §5.2.4]
  formula: >
    pay_notes(cpr=case_prepayment, index_rate=case_index_rate,
    cumulative_default=defaulted_balance, default_timing=default_timing, carry_unplaced=true,
    delinquency_multiple=cured_multiple, cure_lag=if(cure_rate > 0%, cure_months, 1),
    recovery_rate=stressed_recovery, recovery_lag=first_recovery_lag, recovery_timing=recovery_curve,
    cumulative_termination=terminated_balance, termination_recovery=1 - termination_severity, termination_lag=sale_months,
    turn_in_rate=returned_share, residual_haircut=returned_severity, sale_lag=sale_months,
    amortise_from=amortisation_start, extra_loss=eroded_enhancement, extra_loss_at=1,
    yield_cut=yield_compression, fee_rate=replacement_servicing_fee, fee_minimum=minimum_servicing_fee,
    commingling_months=commingled_months, commingling_at=commingling_month, set_off_loss=set_off_amount, set_off_at=1)

path_loss:
  title: Loss on the note, discounted at its coupon
  cite: [§4, §5.1]
  unit: rate
  formula: if(case_applies and case_moves_rates, rate_stress_cash_flows.pv_loss, cash_flows.pv_loss)

path_life:
  title: Weighted average life of the note
  cite: §5.1
  assumption: Life is that of the principal paid. A path that repays none counts as zero, which tightens the benchmark.
  unit: years
  formula: if_na(if(case_applies and case_moves_rates, rate_stress_cash_flows.wal, cash_flows.wal), 0)

path_unplaced:
  title: Defaults and losses that the cash flows could not take
  cite: §5.1
  unit: rate
  formula: >
    unplaced_turn_in_loss + max(cash_flows.unplaced_defaults + cash_flows.unplaced_losses,
    where=case_applies and not case_moves_rates, over=stress_case)
