format: 1
id: sp-consumer
title: Global Methodology And Assumptions For Assessing The Credit Quality Of Securitized Consumer Receivables
publisher: S&P Global Ratings
effective: 2014-10-09
scale: sp
uses: [common@2026-12-01]

applies:
  asset_class: [consumer_loan, student_loan, salary_assignment, auto_loan, auto_lease, credit_card]
  cite: [¶1, ¶3]

outputs: [note_rating, stressed_loss]

notes:
  rating: note_rating
  enhancement: hard_enhancement
  break_even: rated_break_even
  stressed_loss: rated_stressed_loss
  headroom: headroom
  binding_test: binding_test

compare:
  base_default: loan_base_default
  base_recovery: loan_base_recovery
  stressed_default: stressed_default
  stressed_recovery: stressed_recovery
  residual_loss: residual_loss
