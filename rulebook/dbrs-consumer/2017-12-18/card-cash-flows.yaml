normal_months:
  title: Months of base-case performance before the stress starts
  cite: §Cash Flow Stress Scenarios
  unit: months
  value: 5

longest_ramp:
  title: Most months that the stress may take to build
  cite: §Cash Flow Stress Scenarios
  unit: months
  table:
    key: rating
    rows: {from AAA: 12, otherwise: 18}

ramp_months:
  title: Months that the stress takes to build
  note: Pick fewer for a pool of many transactors.
  cite: §Cash Flow Stress Scenarios
  assumption: The text allows junior notes longer than AAA. Unless the deal picks, they get no more.
  unit: months
  judgement: {low: 1, high: longest_ramp, default: 'longest_ramp[rating="AAA"]'}

stress_month:
  title: Month of the stress scenario that each month of the cash flows stands for
  cite: [§Cash Flow Stress Scenarios, §Early amortisation stress]
  unit: months
  formula: month + if(phase == "amortisation", round(early_amortisation_month) - 1, 0)

stress_reached:
  title: Share of the stress reached in each month
  cite: §Cash Flow Stress Scenarios
  unit: rate
  formula: clamp((stress_month - normal_months) / ramp_months, 0%, 100%)

early_amortisation_range:
  title: Months in which the trigger is usually breached
  cite: §Early amortisation stress
  assumption: The text sets senior against subordinate rating categories. We count AAA alone as senior.
  unit: months
  table:
    key: rating
    columns: [low, high]
    rows: {from AAA: [8, 10], otherwise: [10, 18]}

usual_early_amortisation:
  title: Month of the breach, unless the deal picks
  assumption: A milder stress breaches later. AAA takes the end of its range, as a later breach is the harsher.
  unit: months
  value: {AAA: 10, AA: 10, A: 12, BBB: 14, BB: 16, B: 18}

early_amortisation_month:
  title: Month by which early amortisation starts
  note: The deal's own triggers may start it sooner.
  cite: §Early amortisation stress
  unit: months
  judgement: {low: early_amortisation_range.low, high: early_amortisation_range.high, default: usual_early_amortisation}

floating_card_share:
  title: Share of the receivables whose rate follows the index
  cite: §Interest Rate and Basis Risk
  input: rate
  min: 0%
  max: 100%
  default: 0%

repricing_lag:
  title: Months that the originator takes to reprice floating cards
  cite: §Interest Rate and Basis Risk
  assumption: The text gives no lag. We allow three months.
  input: months
  min: 0
  max: 60
  default: 3

index_repriced_to:
  title: Index rate that floating cards have caught up with, in each month
  cite: §Interest Rate and Basis Risk
  unit: rate
  formula: index_path[month=clamp(stress_month - round(repricing_lag), 1, projection_months)]

repricing:
  title: Change in yield as floating cards follow the index
  note: >
    The text tests cards that reprice late and cards that do not reprice. The worse of the two is taken, so the yield
    follows a fall in the index and gains nothing from a rise.
  cite: §Interest Rate and Basis Risk
  unit: rate
  cases:
    - {when: floating_card_share > 0%, then: "floating_card_share * min(index_repriced_to - index_path[month=1], 0%)"}
    - {otherwise: 0%}

monthly_yield:
  title: Yearly yield in each month
  cite: [§Cash Flow Stress Scenarios, §Interest Rate and Basis Risk]
  unit: rate
  formula: max(base_yield + (stressed_yield - base_yield) * stress_reached + repricing, 0%)

monthly_payment_rate:
  title: Principal payment rate in each month
  cite: §Cash Flow Stress Scenarios
  unit: rate
  formula: base_payment_rate + (stressed_principal_payment_rate - base_payment_rate) * stress_reached

monthly_charge_off:
  title: Yearly charge-off rate in each month
  cite: §Cash Flow Stress Scenarios
  unit: rate
  formula: expected_charge_off + (stressed_charge_off - expected_charge_off) * stress_reached

monthly_purchase_rate:
  title: Purchase rate in each month
  cite: §Purchase rate stress
  assumption: >
    The stressed rate starts with amortisation. Purchases never make the pool grow, which would build a seller's
    interest for the notes to lean on.
  unit: rate
  formula: >
    min(if(stress_month < min(round(early_amortisation_month), revolving_months + 1), base_purchase_rate, stressed_purchase_rate),
    monthly_payment_rate + monthly_charge_off / 12 + base_dilution)

spare_seller_interest:
  title: Seller's interest beyond what dilution will use up, over the receivables
  cite: §Master Trust
  unit: rate
  formula: >
    max(1 - pool_balance / card_receivables
    - if(base_dilution > 0%, base_dilution / (stressed_principal_payment_rate + base_dilution), 0%), 0%)

monthly_dilution:
  title: Dilution rate in each month
  cite: §Master Trust
  assumption: >
    The seller's interest is no enhancement, yet under a fixed allocation it would speed up repayment. The run from
    amortisation takes out what is spare of it in the first month.
  unit: rate
  formula: >
    base_dilution + if(phase == "amortisation" and month == 1,
    spare_seller_interest * max(1 - monthly_payment_rate - monthly_charge_off / 12 - base_dilution, 0%), 0%)

card_amortisation_start:
  title: Month of the cash flows in which early amortisation starts, at the latest
  cite: §Early amortisation stress
  unit: months
  formula: if(phase == "amortisation", 0, round(early_amortisation_month))

card_cash_flows:
  title: Cash flows of the card series, in each scenario
  note: >
    Collections are shared as the deal's allocation says. Left out, that is Table 6: finance charges and charge-offs
    float, and principal is fixed once the series stops revolving. The seller's interest takes dilution, and its own
    share of the charge-offs only.
  cite:
    - §Cash Flow Stress Scenarios
    - §Early amortisation stress
    - §Master Trust
    - §Master Trust Cash Flow Allocations
    - §Fixed and Floating Allocation Methods
    - §Master Trust Cash Flow Analysis
    - Table 6
  formula: >
    pay_notes(portfolio_yield=monthly_yield, charge_off_rate=monthly_charge_off, payment_rate=monthly_payment_rate,
    purchase_rate=monthly_purchase_rate, dilution_rate=monthly_dilution,
    amortise_from=if(path_is_run, card_amortisation_start, na), index_rate=stressed_index_rate,
    recovery_rate=stressed_recovery, recovery_lag=if(credited_recovery > 0%, stressed_recovery_lag, 0),
    commingling_months=commingled_months, commingling_at=max(card_amortisation_start, 1), fee_rate=replacement_servicing_fee)

card_set_off_is_absent:
  title: A card pool has no unprotected set-off
  cite: §Master Trust
  when: is_card and given(set_off_exposure)
  check: set_off_exposure <= 0%
  message: Set-off is not modelled for cards. Check that the minimum seller's interest covers {set_off_exposure}.
