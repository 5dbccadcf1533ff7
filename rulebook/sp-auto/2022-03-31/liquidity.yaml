other_liquidity:
  title: Liquidity line or other liquid funds, beside the reserve
  cite: ¶125
  input: money
  min: 0

liquidity_need:
  title: One period's senior fees and note interest
  cite: ¶125
  unit: money
  formula: senior_fees + sum(note_balance * note_coupon, over=note) * months_between_payments / 12

liquidity_is_enough:
  title: Liquid funds cover a period's senior fees and note interest
  note: The text allows for other mitigants and sets no cap, so a shortfall is left to the analyst.
  cite: ¶125
  check: reserve_balance + if(given(other_liquidity), other_liquidity, 0) >= liquidity_need
  message: >
    Liquid funds do not cover one period's senior fees and note interest of {liquidity_need}. The ratings hold only
    if something else mitigates that; state a liquidity line as other_liquidity.
