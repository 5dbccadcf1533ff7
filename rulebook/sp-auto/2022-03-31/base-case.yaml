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
  cite: [¶12, ¶132]
  unit: flag
  formula: region == "north_america"

credit_segment:
  title: North American credit segment, by expected net loss
  unit: text
  cases:
    - {when: base_net_loss <= 3%, then: "prime", cite: ¶134}
    - when: base_net_loss < 3.1%
      then: "nonprime"
      cite: ¶134
      assumption: The text leaves losses between 3% and 3.1% in no segment. We count them as nonprime.
    - {when: base_net_loss <= 7.5%, then: "nonprime", cite: ¶134}
    - {otherwise: "subprime", cite: ¶134}
