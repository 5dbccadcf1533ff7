"""What `cashflow` gives back: a scenario, its break-evens, or its ledger."""
