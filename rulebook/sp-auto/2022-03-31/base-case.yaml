base_default:
  title: Base-case cumulative default rate
  cite: [¶7, ¶15]
  input: rate
  min: 0%
  max: 100%

base_recovery:
  title: Base-case recovery rate
  cite: [¶15, ¶57]
  input: rate
  min: 0%
  max: 100%

base_net_loss:
  title: Base-case cumulative net loss
  cite: ¶12
  unit: rate
  formula: base_default * (1 - base_recovery)

north_america:
  title: Whether the North American assumptions apply
  cite: [¶12, Appendix 2]
  unit: flag
  formula: region == "north_america"

credit_segment:
  title: North American credit segment, by expected net loss
  note: The text leaves out losses between 3% and 3.1%. They count as nonprime here.
  cite: ¶134
  unit: text
  table:
    key: base_net_loss
    rows:
      up to 3%: prime
      up to 7.5%: nonprime
      over 7.5%: subprime
