# The criteria call for these stresses and leave their size to other documents.

rate_case:
  title: Paths of the floating rate index
  cite: ¶115
  axis: [rising, falling]

assumed_rising_index:
  title: Index path for a deal that gives none
  assumption: >
    The stressed paths are in another document. Ours starts at the deal's own, and rises by two
    points a year for two years.
  unit: rate
  formula: starting_index_rate + 2% * min(month / 12, 2)

stressed_index:
  title: Floating rate index under stress
  cite: ¶115
  unit: rate
  cases:
    - {when: rate_case == "falling" and given(falling_index_rate), then: falling_index_rate}
    - {when: given(rising_index_rate), then: rising_index_rate}
    - {when: has_floating_notes, then: assumed_rising_index}
    - {otherwise: 0%}

index_is_stressed:
  title: A deal with floating notes gives its stressed index
  cite: ¶115
  when: has_floating_notes
  check: given(rising_index_rate)
  message: >
    Floating notes are run on an assumed rise of four points in the index, in place of the deal's own path. Unless
    a swap covers them, give rising_index_rate and falling_index_rate from the interest rate criteria.

originator_fails:
  title: Whether the originator is insolvent in a rating's scenario
  cite: ¶116
  assumption: It fails above its own rating or, if the deal gives none, in every investment-grade scenario.
  unit: flag
  formula: if(given(originator_rating), rating > originator_rating, rating >= "BBB-")

commingled_months:
  title: Months of collections lost with the servicer
  cite: ¶116
  assumption: The exposure that the deal states is lost in full, in the first month.
  unit: months
  formula: if(given(commingling_exposure) and originator_fails, commingling_exposure, 0)

set_off_amount:
  title: Balance that obligors set off
  cite: ¶116
  assumption: The exposure that the deal states is lost in full, in the first month.
  unit: money
  formula: if(given(set_off_exposure) and originator_fails, set_off_exposure * pool_balance, 0)

sovereign_limit_is_stated:
  title: A country rated below the top categories has its limit on ratings stated
  cite: ¶44
  assumption: The limit is in other criteria. We look for one where the sovereign is below AA-.
  when: given(sovereign_rating) and not given(rating_cap)
  check: sovereign_rating >= "AA-"
  message: >
    The sovereign is rated {sovereign_rating}, and S&P's criteria for ratings above the sovereign are not in the
    rulebook, so these ratings may be too high. Give rating_cap.
