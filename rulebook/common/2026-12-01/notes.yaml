note:
  title: The deal's notes
  source: The deal's documents
  axis: {of: note_balance}

note_balance:
  title: Balance of the note at closing
  input: money
  by: note
  section: notes

note_senior_balance:
  title: Balance of the note and of all that rank ahead of it or level with it
  input: money
  by: note
  section: waterfall

note_coupon:
  title: Coupon of the note, or its first if it floats
  input: rate
  by: note
  section: notes

note_legal_final_months:
  title: Months from closing to the note's legal final, if every note has one
  input: months
  by: note
  section: notes

note_floating:
  title: Whether the note's coupon floats
  input: flag
  by: note
  section: notes

note_deferrable:
  title: Whether the note's interest can ever be deferred
  input: flag
  by: note
  section: notes

senior_fees:
  title: One period's fees that rank ahead of the notes, on the pool at the cutoff
  input: money
  section: waterfall

reserve_balance:
  title: Cash reserve at closing
  input: money
  section: waterfall

pro_rata_principal:
  title: Whether notes of different rank share principal
  input: flag
  section: waterfall

collateral_balance:
  title: The pool and the prefunding account, less the yield supplement
  source: Market convention
  unit: money
  formula: pool_balance + prefunded_amount - initial_yield_supplement

hard_enhancement:
  title: Subordination, overcollateralisation and reserve, over the collateral
  source: Market convention
  unit: rate
  formula: (collateral_balance - note_senior_balance + reserve_balance) / collateral_balance

note_collection_months:
  title: Months of collections that are paid out by the note's legal final, if every note has one
  input: months
  by: note
  section: notes

has_floating_notes:
  title: Whether any note's coupon floats
  source: The deal's documents
  unit: flag
  formula: any(note_floating, over=note)

initial_index_rate:
  title: The deal's index rate in its first month
  input: rate
  section: index_rate

starting_index_rate:
  title: Index rate from which our own rate paths start
  assumption: They start from the deal's own index or, if it has none, from its lowest coupon.
  unit: rate
  formula: if(given(initial_index_rate), initial_index_rate, min(note_coupon, over=note))
