is_card:
  title: Whether the pool is of cards or revolving lines
  cite: §Credit Cards and Revolving Lines of Credit
  unit: flag
  formula: if(given(pool_kind), pool_kind == "cards", given(asset_class) and asset_class == "credit_card")

is_salary_assignment:
  title: Whether the pool is of salary-assignment loans
  cite: §Italian Salary-Assignment Loan Asset-Backed Securitisations
  unit: flag
  formula: given(asset_class) and asset_class == "salary_assignment"

default_multiple_range:
  title: Multiples of expected gross loss
  cite: §Default Stress Multiples and Rating Specific Recoveries
  unit: multiple
  table:
    by: rating
    interpolate: notch
    columns: [low, middle, high]
    rows:
      AAA: [4.0, 5.0, 6.0]
      AA: [3.0, 3.5, 4.0]
      A: [2.0, 2.5, 3.0]
      BBB: [1.5, 1.75, 2.0]
      BB: [1.2, 1.35, 1.5]

default_multiple:
  title: Multiple of expected gross loss
  cite: §Default Stress Multiples and Rating Specific Recoveries
  unit: multiple
  judgement: {low: default_multiple_range.low, high: default_multiple_range.high, default: default_multiple_range.middle}

share_of_bb_stress:
  title: Share of the BB stress that is left at the notches below it
  assumption: >
    The tables end at BB. The text likens the base case of a card pool to B, and we do so for every pool, with even
    steps between. Nothing is rated below B.
  unit: number
  value: {BB: 1, B: 0}

applied_multiple:
  title: Multiple of expected gross loss, down to B
  cite: §Default Stress Multiples and Rating Specific Recoveries
  unit: multiple
  formula: if(rating >= "BB", default_multiple, 1 + (default_multiple[rating="BB"] - 1) * share_of_bb_stress)

granular_default:
  title: Stressed default rate of the granular part of the pool
  cite: [§Default Stress Multiples and Rating Specific Recoveries, §Loss Coverage and Rating Stresses]
  unit: rate
  formula: min(expected_default * if(is_salary_assignment, salary_multiple, applied_multiple), 100%)

generic_default:
  title: Stressed default rate, with the concentrated part set apart
  cite: [§Concentration of Risk, "§Default Risk: Credit Risk of Private Sector Employers"]
  unit: rate
  formula: >
    granular_default + if(concentrated_share > 0%, max(concentrated_default - concentrated_share * granular_default, 0%), 0%)

stressed_default:
  title: Stressed cumulative default rate
  unit: rate
  cases:
    - {when: is_card, then: na, cite: §Dynamic Data Analysis}
    - {when: is_salary_assignment, then: "min(generic_default + sovereign_default, 100%)", cite: §Framework}
    - {otherwise: generic_default, cite: §Default Stress Multiples and Rating Specific Recoveries}

greatest_recovery_haircut:
  title: Upper end of the haircut on recoveries
  assumption: The text allows recoveries to vary by rating, or not, and prints no haircuts.
  unit: rate
  value: {AAA: 60%, AA: 50%, A: 40%, BBB: 30%, BB: 20%, B: 0%}

recovery_haircut:
  title: Haircut on the expected recovery rate
  note: For salary-assignment loans the failure of insurers is the stress, so none is added unless the deal picks one.
  cite: [§Recoveries, §Default Stress Multiples and Rating Specific Recoveries]
  unit: rate
  judgement:
    low: 0% * greatest_recovery_haircut
    high: greatest_recovery_haircut
    default: if(is_salary_assignment, 0%, 50%) * greatest_recovery_haircut

credited_recovery:
  title: Expected recovery rate that the cash flows start from
  note: Cards recover nothing, unless the deal has data.
  cite: [§Recoveries, §Charge-Off Rate]
  unit: rate
  formula: if(is_card and not given(base_recovery) and not given(static_recoveries), 0%, base_recovery)

stressed_recovery:
  title: Stressed recovery rate
  cite: [§Recoveries, §Default Stress Multiples and Rating Specific Recoveries]
  unit: rate
  formula: credited_recovery * (1 - recovery_haircut) * if(is_salary_assignment, covered_share * (1 - insurer_default), 1)

stressed_net_loss:
  title: Stressed cumulative net loss
  cite: [§Static Default Analysis, §Cumulative Net Loss]
  unit: rate
  formula: stressed_default * (1 - stressed_recovery)

term_base_default:
  title: Expected cumulative default rate, which a card pool does not have
  cite: §Dynamic Data Analysis
  unit: rate
  formula: if(is_card, na, base_default)

recovery_lag:
  title: Time from a default to its recovery
  cite: §Cash Flow Analysis
  assumption: The text gives no delay. Where the deal states none, we wait a year and a half.
  input: months
  min: 0
  max: 120
  default: 18

stressed_recovery_lag:
  title: Months from a default to its recovery in the cash flows
  cite: [§Cash Flow Analysis, §Liquidity Considerations]
  unit: months
  formula: recovery_lag + if(is_salary_assignment, claim_delay, 0)
