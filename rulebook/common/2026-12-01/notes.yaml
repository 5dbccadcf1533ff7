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

reserve_balance:
  title: Cash reserve at closing
  input: money
  section: waterfall

pro_rata_principal:
  title: Whether notes of different rank share principal
  input: flag
  section: waterfall

hard_enhancement:
  title: Subordination, overcollateralisation and reserve, over the pool balance
  source: Market convention
  unit: rate
  formula: (pool_balance - note_senior_balance + reserve_balance) / pool_balance
