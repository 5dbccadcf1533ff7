# An invented deal: US prime auto loans, paid sequentially to a target overcollateralisation.
format: 1
name: Example US Prime Auto Trust (invented)
asset_class: auto_loan
country: US
currency: USD

dates:
  cutoff: 2026-02-28
  closing: 2026-03-18
  first_payment: 2026-04-15
  frequency: monthly
  calendar: US

pool:
  lines:
    - {balance: 60_000_000, rate: 5.4%, remaining_term: 34, age: 14}
    - {balance: 150_000_000, rate: 6.1%, remaining_term: 50, age: 10}
    - {balance: 210_000_000, rate: 7.2%, remaining_term: 63, age: 9}
    - {balance: 80_000_000, rate: 8.3%, remaining_term: 70, age: 5}

fees:
  servicing: {rate: 1%}

reserve: {initial: 1_250_000, target: 1_250_000}

notes:
  A: {balance: 462_500_000, coupon: 4.3%, day_count: 30/360, legal_final: 2031-10-15}
  B: {balance: 15_000_000, coupon: 4.7%, day_count: 30/360, legal_final: 2032-02-15}
  C: {balance: 12_500_000, coupon: 5.1%, day_count: 30/360, legal_final: 2032-10-15}

waterfall:
  - {fee: servicing, draw: reserve}
  - {interest: A, draw: reserve}
  - {principal: A, amount: balance("A") - pool_balance}
  - {interest: B, draw: reserve}
  - principal: [A, B]
    amount: balance("A") + balance("B") - pool_balance
  - {interest: C, draw: reserve}
  - reserve: fill
  - principal: [A, B, C]
    amount: notes_balance - pool_balance + 2.5% * initial_pool_balance
  - release: seller
