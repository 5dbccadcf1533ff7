format: 1
id: scope-auto
title: Auto ABS Rating Methodology
publisher: Scope Ratings
effective: 2018-08-31
scale: scope
uses: [common@2026-12-01]

applies: {asset_class: [auto_loan, auto_lease], cite: §2}

outputs: [note_rating, stressed_recovery, portfolio_expected_loss]

notes:
  rating: note_rating
  enhancement: hard_enhancement
  expected_loss: rated_expected_loss
  wal: rated_wal
  benchmark: rated_benchmark
  headroom: headroom
  binding_test: binding_test

compare:
  base_default: base_default
  base_recovery: base_recovery
  stressed_recovery: stressed_recovery
  residual_loss: residual_loss
