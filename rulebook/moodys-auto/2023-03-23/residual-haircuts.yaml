# The US and Canada (Appendix 4)

historical_residual_loss:
  title: The sponsor's long-term loss on residual values
  cite: Appendix 4
  input: rate
  min: -100%
  max: 100%

historical_loss_multiple:
  title: Least Aaa market value stress, over the sponsor's long-term loss
  cite: Appendix 4
  unit: multiple
  value: 4

market_value_stress:
  title: Aaa stress on the market value of US and Canadian vehicles
  note: The midpoint is twice the worst fall of 2008 and 2009. A pool of a lowly rated manufacturer takes the top.
  cite: Appendix 4
  assumption: We count a manufacturer below investment grade, or with no rating, as lowly rated.
  unit: rate
  judgement:
    low: 30%
    high: 50%
    default: if(given(manufacturer_rating) and largest_manufacturer_rating >= "Baa3", 40%, 50%)

# Other markets (Appendix 7)

baseline_haircut:
  title: Baseline Aaa haircut of the market
  cite: [Appendix 7, Exhibit 35, Exhibit 36]
  unit: rate
  table:
    key: country
    rows: {"FR, DE, IT, ES, CH, NL, GB, AU": 40%, NZ: 45%, otherwise: 40%}

market_penalty:
  title: Addition to the haircut for a small or illiquid market, or for what the scorecard misses
  cite: [Appendix 7, Exhibit 35, Exhibit 41]
  input: rate
  min: 0%
  max: 50%
  default: 0%

forecaster_score:
  title: Score of the residual value forecaster, from 1 (best) to 5
  cite: Exhibit 37
  assumption: A party that has not been assessed scores one worse than the market.
  input: number
  min: 1
  max: 5
  default: 4

servicer_score:
  title: Score of the servicer at selling vehicles, from 1 (best) to 5
  cite: Exhibit 37
  assumption: A party that has not been assessed scores one worse than the market.
  input: number
  min: 1
  max: 5
  default: 4

manufacturer_concentration_score:
  title: Score for concentration in one manufacturer, from 3 to 5
  cite: Exhibit 37
  input: number
  min: 3
  max: 5
  derive: if(captive_originator, 5, 3)

maturity_score_by_share:
  title: Score by the largest share of residual values that matures in one year
  cite: Exhibit 37
  assumption: The text prints no bands, so these are ours.
  unit: number
  table: {key: largest_residual_12_months_share, rows: {up to 30%: 1, up to 40%: 2, up to 50%: 3, up to 65%: 4, otherwise: 5}}

maturity_score:
  title: Score for the spread of maturities, from 1 (best) to 5
  cite: Exhibit 37
  input: number
  min: 1
  max: 5
  derive: maturity_score_by_share

strength_score_by_rating:
  title: Score of each manufacturer's rating
  cite: Exhibit 37
  assumption: The text gives the scores of Aa and B. Each category between them adds one.
  unit: number
  table:
    key: manufacturer_rating.rating
    rows: {from Aa3: 1, from A3: 2, from Baa3: 3, from Ba3: 4, otherwise: 5}

manufacturer_strength_score:
  title: Score for the manufacturers' strength, from 1 (best) to 5
  note: A manufacturer with no rating scores 5. State a better score for one in its home market.
  cite: Exhibit 37
  input: number
  min: 1
  max: 5
  derive: if(given(manufacturer_rating), mean(strength_score_by_rating, weights=manufacturer_rating.share, over=manufacturer), 5)

niche_score:
  title: Score for niche, costly, sport utility and commercial vehicles, from 3 to 5
  cite: Exhibit 37
  input: number
  min: 3
  max: 5
  default: 3

neutral_score:
  title: Score that leaves the haircut as it is
  cite: Exhibit 41
  unit: number
  value: 3

score_step:
  title: Change in the haircut for each point of a score
  cite: [Exhibit 37, Exhibit 41]
  unit: rate
  value: 1.5%

scorecard_adjustment:
  title: Sum of the six scores' adjustments
  cite: [Appendix 7A, Exhibit 37, Exhibit 41]
  unit: rate
  formula: >
    score_step * (forecaster_score + servicer_score + manufacturer_concentration_score + maturity_score
    + manufacturer_strength_score + niche_score - 6 * neutral_score)

transaction_haircut:
  title: Aaa haircut on the vehicles' forecast value
  unit: rate
  cases:
    - when: north_american and given(historical_residual_loss)
      then: min(max(market_value_stress, historical_loss_multiple * historical_residual_loss), 100%)
      cite: Appendix 4
    - {when: north_american, then: market_value_stress, cite: [§7.5, Appendix 4]}
    - {otherwise: "min(baseline_haircut + market_penalty + scorecard_adjustment, 100%)", cite: [§7.5, Exhibit 35, Exhibit 41]}

# Ratings below Aaa

haircut_column:
  title: Column of the table of mezzanine haircuts
  note: The example reads 35.5% in the column of 35%, so we take the nearest.
  cite: [Exhibit 38, Exhibit 42]
  unit: rate
  table:
    key: transaction_haircut
    rows: {below 32.5%: 30%, below 37.5%: 35%, below 42.5%: 40%, below 47.5%: 45%, otherwise: 50%}

mezzanine_low:
  title: Low end of the haircut for each rating
  note: Every notch of a category has the same range.
  cite: [Exhibit 38, Exhibit 42]
  unit: rate
  table:
    key: rating
    across: {key: haircut_column}
    columns: [30%, 35%, 40%, 45%, 50%]
    rows:
      from Aaa: [30%, 35%, 40%, 45%, 50%]
      from Aa3: [23%, 25%, 28%, 33%, 38%]
      from A3: [18%, 20%, 23%, 28%, 31%]
      from Baa3: [15%, 18%, 21%, 23%, 26%]
      from Ba3: [10%, 10%, 13%, 16%, 18%]
      otherwise: [5%, 5%, 8%, 8%, 11%]

mezzanine_range:
  title: Width of each range below Aaa
  cite: [Exhibit 38, Exhibit 42]
  unit: rate
  table: {key: rating, rows: {from Aaa: 0%, otherwise: 5%}}

mezzanine_haircut:
  title: Haircut for a rating below the highest
  cite: [Appendix 7, Exhibit 38]
  unit: rate
  judgement: {low: mezzanine_low, high: mezzanine_low + mezzanine_range}

scaled_haircut:
  title: That haircut, within the Aaa haircut, and raised where the Aaa haircut is beyond the table
  cite: Exhibit 38
  assumption: >
    Ratings below B3 take the haircut of B, and beyond the last column haircuts rise in proportion.
    Appendix 4 has no figures below Aaa, so the US and Canada use this table too.
  unit: rate
  formula: >
    min(mezzanine_haircut * if(transaction_haircut > 50%, transaction_haircut / haircut_column, 1), transaction_haircut)

rating_haircut:
  title: Haircut on the vehicles' forecast value for each rating
  note: The highest rating in the country takes the Aaa haircut (footnote 89).
  cite: [§7.5, Appendix 7]
  unit: rate
  formula: if(rating >= country_ceiling, transaction_haircut, scaled_haircut)
