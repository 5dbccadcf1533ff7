paid: {title: Cash flows, assumption: Invented., formula: "pay_notes(recovery_rate=40%, recovery_lag=3, cdr=5%)"}
lost: {title: Loss, assumption: Invented., unit: rate, formula: paid.pv_loss + paid.yield_reduction}
life: {title: Life, assumption: Invented., unit: years, formula: paid.wal}
