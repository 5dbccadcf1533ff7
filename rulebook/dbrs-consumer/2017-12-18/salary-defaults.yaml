borrower_mix:
  title: Share of the pool by who pays the borrower
  cite: [§Framework, "§Default Risk: The Special Case of the Italian State"]
  input: rate
  by: borrower_type
  min: 0%
  max: 100%

borrower_type:
  title: Who pays the borrower
  cite: §Framework
  axis: [pensioner, civil_servant, state_company, private]

borrower_share:
  title: Share of the pool by who pays the borrower, as modelled
  cite: §Framework
  unit: rate
  cases:
    - {when: given(borrower_mix), then: borrower_mix}
    - otherwise: if(borrower_type == "state_company", 100%, 0%)
      assumption: With no mix, all work for state-owned companies, whose staff the sovereign stress hits soonest.

borrower_mix_is_given:
  title: A salary-assignment pool states who pays its borrowers
  cite: §Framework
  when: is_salary_assignment
  check: given(borrower_mix)
  message: All borrowers were taken to work for state-owned companies, which is harsh. Give borrower_mix.

borrower_mix_is_whole:
  title: The borrower mix covers the pool
  cite: §Framework
  when: is_salary_assignment and given(borrower_mix)
  check: abs(sum(borrower_mix, over=borrower_type) - 100%) <= 0.5%
  severity: stop
  message: The shares in borrower_mix must add up to 100%.

pension_stress_share:
  title: Share of the stress above the base case that pensioners bear
  cite: ["§Default Risk: Assessment of Generic Default Rate"]
  assumption: The text gives pensions lower multiples, as deaths vary little, but prints none.
  unit: rate
  value: 50%

stress_spared:
  title: Share of the pool's stress above the base case that its pensioners are spared
  cite: ["§Default Risk: Assessment of Generic Default Rate"]
  unit: number
  formula: (1 - pension_stress_share) * borrower_share[borrower_type="pensioner"] / 100%

salary_multiple:
  title: Multiple of expected gross loss, lowered for pensioners
  cite: ["§Default Risk: Assessment of Generic Default Rate"]
  unit: multiple
  formula: applied_multiple - (applied_multiple - 1) * stress_spared

sovereign_rating:
  title: Rating of Italy
  note: The default is its rating in December 2017.
  cite: Table 7
  input: rating
  default: BBB (high)

sovereign_stress:
  title: Cut in pensions and state salaries, and redundancies at state-owned companies
  cite: ["§Default Risk: The Special Case of the Italian State", Table 7]
  unit: rate
  table:
    key: rating - sovereign_rating
    rows: {up to 0: 0%, 1: 10%, 2: 20%, 3: 30%, 4: 40%, 5: 50%, from 6: 100%}

state_paid:
  title: Whether the state itself pays the borrower
  cite: ["§Default Risk: The Special Case of the Italian State"]
  unit: flag
  formula: borrower_type in ["pensioner", "civil_servant"]

state_paid_share:
  title: Share of the pool that the state pays
  cite: ["§Default Risk: The Special Case of the Italian State"]
  unit: rate
  formula: sum(borrower_share, where=state_paid, over=borrower_type)

redundancy_default:
  title: Defaults from job losses at state-owned companies, over the whole pool
  cite: ["§Default Risk: Publicly Held Private Companies", Table 7]
  unit: rate
  formula: borrower_share[borrower_type="state_company"] * sovereign_stress

extension_default:
  title: Defaults from the extension of loans that the state pays, over the whole pool
  cite: ["§Default Risk: The Special Case of the Italian State"]
  unit: rate
  formula: >
    if(state_paid_share > 0%, sum(borrower_share * (extra_deaths + left_at_final), where=state_paid, over=borrower_type), 0%)

sovereign_default:
  title: Defaults added by the state's distress
  cite: [§Framework, Table 7]
  unit: rate
  formula: redundancy_default + extension_default
