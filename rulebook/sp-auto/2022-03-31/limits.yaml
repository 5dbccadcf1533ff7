# Warnings for deals that need a part of the criteria which is not encoded. Each cites the paragraph that
# raises the risk and only names the one with the figures, so that coverage shows the latter as unencoded.

balloon_risk_is_covered:
  title: The pool has no balloon loans
  cite: ¶23
  check: not has_balloons
  severity: warning
  message: >
    The pool has balloon loans. Their extra defaults and recovery haircuts (¶61, Tables 17 and 18), and
    residual value losses where the vehicle can be handed back, are not modelled, so the ratings may be too high.

voluntary_termination_is_covered:
  title: The borrowers have no statutory right of voluntary termination
  cite: ¶24
  check: not (country in ["GB", "IE"])
  severity: warning
  message: >
    UK and Irish borrowers may have the right to end a contract by handing back the vehicle. Losses from such
    voluntary termination (¶152 to ¶156, Table 16) are not modelled, so the ratings may be too high.

european_stresses_are_covered:
  title: The deal needs none of the European stresses on arrears and yield
  cite: ¶115
  check: region != "europe"
  severity: warning
  message: >
    Europe's delinquency stress (¶167) and coupon compression (¶169, ¶170) are not modelled, so the ratings
    may be too high.

late_defaults_are_covered:
  title: The loss curve needs no delayed start
  cite: ¶162
  when: region == "europe"
  check: not pro_rata_principal
  severity: warning
  message: >
    Principal is paid pro rata, for which the loss curve may have to start late (¶162). That is not modelled,
    so the ratings may be too high. To test it, give default_timing.

note_coupon:
  title: Coupon of the note
  cite: ¶134
  input: rate
  by: note
  section: notes

low_rate_share:
  title: Share of the pool that yields less than the notes' average coupon
  cite: ¶134
  unit: rate
  formula: >
    mean(if(loan_rate < mean(note_coupon, weights=note_balance, over=note), 100%, 0%),
    weights=loan_balance, over=loan)

low_rate_loans_are_covered:
  title: Few loans yield less than the notes
  cite: ¶134
  assumption: The text does not say what share of low-rate loans matters. We warn from 10%.
  when: north_america
  check: low_rate_share < 10%
  severity: warning
  message: >
    {low_rate_share} of the pool yields less than the notes. The slower prepayments of such loans (¶134,
    ¶141 to ¶144) are not modelled, so the ratings may be too high.

liquidity_is_covered:
  title: The deal has a cash reserve
  cite: ¶114
  check: reserve_balance > 0
  severity: warning
  message: >
    The deal has no reserve. The criteria expect liquidity for a period's senior fees and note interest (¶125).
    That is not tested, so the ratings may be too high.
