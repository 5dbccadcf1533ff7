# The pool's average contract, from origination, as Appendix IV works with one.

loan_monthly_yield:
  title: Monthly yield of each contract
  note: A trace of interest keeps the annuity formulas defined for an interest-free loan.
  cite: §4.2
  unit: rate
  formula: max(loan_yield, 0.0001%) / 12

loan_final_sum:
  title: Balloon or residual value of each contract
  cite: [§4.2, Figure 2]
  unit: money
  formula: loan_balloon + loan_residual_value

loan_repaid_ratio:
  title: Principal that each contract's past instalments repaid, over what its remaining ones will
  cite: §4.2
  assumption: Each contract has paid level instalments since origination.
  unit: number
  formula: (1 - (1 + loan_monthly_yield) ^ -loan_age) / ((1 + loan_monthly_yield) ^ loan_remaining_term - 1)

loan_original_balance:
  title: Balance of each contract at origination
  cite: §4.2
  unit: money
  formula: loan_balance + (loan_balance - loan_final_sum) * loan_repaid_ratio

contract_age:
  title: Age of the average contract, in whole months
  cite: Appendix IV
  unit: months
  formula: round(weighted_seasoning)

contract_term:
  title: Term of the average contract, from origination
  cite: Appendix IV
  unit: months
  formula: contract_age + round(weighted_remaining_term)

contract_month:
  title: Months from the average contract's origination
  cite: Appendix IV
  unit: months
  axis: {count: contract_term}

contract_rate:
  title: Yearly rate of the average contract
  cite: Appendix IV
  unit: rate
  formula: 12 * mean(loan_monthly_yield, weights=loan_balance, over=loan)

contract_final_share:
  title: Final payment of the average contract, over its original balance
  cite: Appendix IV
  unit: rate
  formula: sum(loan_final_sum, over=loan) / sum(loan_original_balance, over=loan)

contract_growth:
  title: Compound interest from origination to the start of each month
  cite: Appendix IV
  unit: number
  formula: (1 + contract_rate / 12) ^ (contract_month - 1)

contract_principal:
  title: Principal in each instalment, over the original balance
  cite: Appendix IV
  unit: rate
  formula: (1 - contract_final_share) * contract_growth / sum(contract_growth, over=contract_month)

contract_opening:
  title: Opening balance of each month, over the original balance
  cite: Appendix IV
  unit: rate
  formula: 1 - lag(cumsum(contract_principal, over=contract_month), over=contract_month)

contract_instalment:
  title: Monthly instalment, over the original balance
  cite: Appendix IV
  unit: rate
  formula: first(contract_principal, over=contract_month) + contract_rate / 12

cutoff_factor:
  title: Balance at the cutoff, over the original balance
  cite: Appendix IV
  unit: rate
  formula: last(contract_opening, where=contract_month <= contract_age + 1, over=contract_month)

contract_life:
  title: Weighted average life of the average contract, from the cutoff
  cite: Appendix IV
  unit: years
  formula: sum(contract_opening, where=contract_month > contract_age, over=contract_month) / cutoff_factor / 12

down_payment:
  title: Down payment, over the original balance
  cite: [§4.2, Appendix IV]
  unit: rate
  formula: max(1 / original_ltv - 1, 0%)

termination_threshold:
  title: Share of all amounts due that must be paid before the obligor may terminate
  note: Footnote 3 counts interest and the down payment, and §4.4.2 only the amount financed. Appendix IV follows the footnote.
  cite: [§4.2, §4.4.2]
  unit: rate
  value: 50%

total_amount_due:
  title: Down payment, instalments and final payment, over the original balance
  cite: §4.2
  unit: rate
  formula: down_payment + contract_instalment * contract_term + contract_final_share

earliest_termination:
  title: Months from origination until the obligor may terminate
  cite: [§4.2, §4.4.2]
  unit: months
  formula: >
    if_na(first(down_payment + contract_instalment * contract_month >= termination_threshold * total_amount_due,
    over=contract_month), contract_term)

termination_point:
  title: Age of the contract when it is terminated
  note: As soon as the law allows, and after the cutoff.
  cite: §4.4.2
  unit: months
  formula: max(earliest_termination, contract_age + 1)

termination_balance_share:
  title: Balance at the termination point, over the original balance
  cite: Appendix IV
  unit: rate
  formula: max(1 - sum(contract_principal, where=contract_month <= termination_point, over=contract_month), 0%)

termination_factor:
  title: Portfolio factor at the termination point
  cite: [Figure 8, Appendix IV]
  unit: rate
  formula: termination_balance_share / cutoff_factor

weighted_termination_time:
  title: Weighted average time from the cutoff to the termination point
  note: The text does not define it. Weighting the months until then by their principal gives its 1.28 years.
  cite: Appendix IV
  unit: years
  formula: >
    mean(contract_month - contract_age, weights=contract_growth,
    where=contract_month > contract_age and contract_month <= termination_point, over=contract_month) / 12
