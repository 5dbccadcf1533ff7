pensioner_age:
  title: Age of the pensioners at the cutoff
  cite: ["§Default Risk: The Special Case of the Italian State"]
  assumption: The text asks for a conservative age where loans do not show one, and gives none.
  input: years
  min: 18
  max: 110
  default: 75

employee_age:
  title: Age of the employees at the cutoff
  cite: ["§Default Risk: The Special Case of the Italian State"]
  assumption: The text asks for a conservative age where loans do not show one, and gives none.
  input: years
  min: 18
  max: 110
  default: 58

mortality_table:
  title: Chance of dying within a year, by age
  cite: ["§Default Risk: The Special Case of the Italian State"]
  input: rate
  by: table_age
  min: 0%
  max: 100%

table_age:
  title: Ages of the mortality table
  cite: ["§Default Risk: The Special Case of the Italian State"]
  unit: years
  axis: {of: mortality_table}

mortality_is_given:
  title: A pool that the state pays has a mortality table
  cite: ["§Default Risk: The Special Case of the Italian State"]
  when: is_salary_assignment and state_paid_share > 0%
  check: given(mortality_table)
  message: Deaths follow a house curve. To use the national statistics, give mortality_table by age.

extension_horizon:
  title: Years for which an extended loan is followed
  assumption: We follow it to the last legal final, or for 50 years if there is none. What is owed then is lost.
  unit: years
  formula: if(given(note_legal_final_months), max(floor(max(note_legal_final_months, over=note) / 12), 1), 50)

legal_finals_agree:
  title: Extended loans are tested against every note's legal final
  cite: ["§Default Risk: The Special Case of the Italian State"]
  when: is_salary_assignment and state_paid_share > 0% and given(note_legal_final_months)
  check: min(note_legal_final_months, over=note) == max(note_legal_final_months, over=note)
  message: >
    The cash flows do not slow down when incomes are cut, so a note that matures before the others may be rated too
    high above Italy's rating. Set extension_horizon to its years to maturity to test it.

loan_year:
  title: Years from the cutoff
  cite: ["§Default Risk: The Special Case of the Italian State"]
  unit: years
  axis: {count: extension_horizon}

attained_age:
  title: Age of the borrowers at the start of each year
  cite: ["§Default Risk: The Special Case of the Italian State"]
  unit: years
  formula: if(borrower_type == "pensioner", pensioner_age, employee_age) + loan_year - 1

house_mortality:
  title: Chance of dying within each year, without a table
  assumption: The tables are not printed. We take 0.8% at 60, doubling every seven years.
  unit: rate
  formula: min(0.8% * 2 ^ ((attained_age - 60) / (7 * one_year)), 100%)

mortality:
  title: Chance of dying within each year, for those alive at its start
  cite: ["§Default Risk: The Special Case of the Italian State"]
  unit: rate
  cases:
    - when: given(mortality_table)
      then: if_na(min(mortality_table, where=table_age >= attained_age, over=table_age), 100%)
      assumption: An age between rows takes the next older row's rate, and nobody outlives the table.
    - {otherwise: house_mortality}

survival:
  title: Chance of being alive at the end of each year
  cite: ["§Default Risk: The Special Case of the Italian State"]
  unit: rate
  formula: cumprod(1 - mortality, over=loan_year)

death_probability:
  title: Chance of dying in each year, seen from the cutoff
  cite: ["§Default Risk: The Special Case of the Italian State"]
  unit: rate
  formula: lag(survival, 1, fill=100%, over=loan_year) * mortality

monthly_loan_rate:
  title: Monthly interest rate of the pool
  note: It is kept just above zero, where the annuity formula has no value.
  cite: ["§Default Risk: The Special Case of the Italian State"]
  unit: rate
  formula: max(weighted_rate, 0.01bp) / 12

instalment:
  title: Monthly instalment, over the balance at the cutoff
  cite: ["§Default Risk: The Special Case of the Italian State"]
  assumption: One level-pay loan, with the pool's average rate and term, stands for all.
  unit: rate
  formula: monthly_loan_rate / (1 - (1 + monthly_loan_rate) ^ (-weighted_remaining_term))

mid_year_annuity:
  title: Value, in the middle of each year, of one paid every month until then
  source: The annuity formula
  unit: number
  formula: ((1 + monthly_loan_rate) ^ (12 * (loan_year / one_year - 0.5)) - 1) / monthly_loan_rate

scheduled_exposure:
  title: Balance in the middle of each year, over that at the cutoff
  cite: ["§Default Risk: The Special Case of the Italian State"]
  unit: rate
  formula: max(1 - (instalment - monthly_loan_rate) * mid_year_annuity, 0%)

extended_exposure:
  title: The same, once the instalment is cut
  cite: ["§Default Risk: The Special Case of the Italian State", Table 7]
  assumption: The instalment falls as the income does, from the cutoff. Interest that it no longer covers is not capitalised.
  unit: rate
  formula: clamp(1 - (instalment * (1 - sovereign_stress) - monthly_loan_rate) * mid_year_annuity, 0%, 100%)

extra_death_default:
  title: Further balance that defaults by death in each year
  cite: ["§Default Risk: The Special Case of the Italian State"]
  unit: rate
  formula: death_probability * (extended_exposure - scheduled_exposure)

extra_deaths:
  title: Further balance that defaults by death
  cite: ["§Default Risk: The Special Case of the Italian State"]
  unit: rate
  formula: sum(extra_death_default, over=loan_year)

left_at_final:
  title: Further balance that the living still owe in the last year
  assumption: The cash flows do not extend the loans, so what would come after the legal final counts as an uninsured default.
  unit: rate
  formula: last(survival * (extended_exposure - scheduled_exposure), over=loan_year)
