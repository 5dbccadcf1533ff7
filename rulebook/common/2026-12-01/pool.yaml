pool_balance:
  title: Pool balance at the cutoff
  input: money
  section: pool

loan_balance:
  title: Balance of each loan
  input: money
  by: loan
  section: pool

loan_rate:
  title: Interest rate of each loan
  input: rate
  by: loan
  section: pool

loan_remaining_term:
  title: Remaining term of each loan
  input: months
  by: loan
  section: pool

loan_balloon:
  title: Final balloon payment of each loan
  input: money
  by: loan
  section: pool

longest_remaining_term:
  title: Longest remaining term in the pool
  input: months
  section: pool

month:
  title: Months from the cutoff to the last instalment
  source: The deal's documents
  unit: months
  axis: {count: longest_remaining_term}

weighted_rate:
  title: Interest rate of the pool, weighted by balance
  source: Market convention
  unit: rate
  formula: mean(loan_rate, weights=loan_balance, over=loan)

weighted_remaining_term:
  title: Remaining term of the pool, weighted by balance
  source: Market convention
  unit: months
  formula: mean(loan_remaining_term, weights=loan_balance, over=loan)
