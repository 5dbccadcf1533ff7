card_receivables:
  title: The series' part of the trust's receivables, with its part of the seller's interest
  input: money
  section: pool

current_portfolio_yield:
  title: Yearly yield of the card pool at the cutoff
  input: rate
  section: pool

current_charge_off_rate:
  title: Yearly charge-off rate of the card pool at the cutoff
  input: rate
  section: pool

current_payment_rate:
  title: Monthly principal payment rate of the card pool at the cutoff
  input: rate
  section: pool

current_purchase_rate:
  title: Monthly purchase rate of the card pool at the cutoff
  input: rate
  section: pool

current_dilution_rate:
  title: Monthly dilution rate of the card pool at the cutoff
  input: rate
  section: pool
