abs_speed_range:
  title: Voluntary prepayment speeds in North America
  cite: ¶134
  unit: rate
  table:
    key: credit_segment
    columns: [low, high]
    rows:
      prime: [1.5%, 1.7%]
      nonprime: [1.4%, 1.6%]
      subprime: [0.75%, 1.2%]

abs_speed:
  title: Voluntary prepayment speed (ABS)
  cite: [¶121, ¶134]
  unit: rate
  judgement: {low: abs_speed_range.low, high: abs_speed_range.high}

prepayment_case:
  title: Prepayment scenarios outside North America
  cite: [¶168, ¶177]
  axis: [high, low]

european_cpr:
  title: Yearly prepayment rates in Europe
  cite: ¶168
  unit: rate
  table:
    by: prepayment_case
    rows: {high: 24%, low: 0.5%}

stressed_cpr:
  title: Yearly prepayment rate outside North America
  unit: rate
  cases:
    - {when: region == "europe", then: european_cpr, cite: ¶168}
    - otherwise: european_cpr
      cite: ¶177
      assumption: The text gives no speeds outside North America and Europe, so Europe's are used.
