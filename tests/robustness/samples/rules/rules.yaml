loss: {title: Loss, cite: ¶1, input: rate, default: 2%, min: 0%, max: 100%}
support: {title: Support, cite: ¶1, input: rate, by: note, default: {A: 12%, B: 7%}}
kind: {title: Kind, cite: ¶1, input: text, one_of: [new, used], default: new}
day: {title: Day, cite: ¶1, unit: date, value: 2026-03-15}
step: {title: Step, cite: ¶1, axis: {count: 4}}
curve: {title: Curve, cite: ¶1, axis: [front, back]}
timing: {title: Timing, cite: ¶1, input: rate, by: step, fill: 0%, default: [60%, 40%]}
grid: {title: Grid, cite: ¶1, unit: rate, table: {by: scenario, rows: {1: 0%, 2: 10%, 3: 50%}}}
band:
  title: Range
  cite: [¶1, Table 1]
  unit: multiple
  table: {by: rating, columns: [low, high], interpolate: notch, rows: {AAA: [4, 6], A: [2, 4], BBB: [1, n/a]}}
addon: {title: Add-on, source: Invented, unit: rate, table: {key: loss, rows: {below 1%: 1%, otherwise: 0%}}}
cap:
  title: Cap
  cite: ¶1
  unit: rate
  table:
    by: curve
    across: {key: loss, interpolate: log, outside: nearest}
    columns: [1%, 5%]
    rows: {front: [1%, 5%], back: [2%, 20%]}
multiple: {title: Multiple, cite: ¶1, unit: multiple, judgement: {low: band.low, high: band.high}}
stressed:
  title: Stressed
  unit: rate
  cases:
    - {when: kind == "new", then: loss * multiple + addon, cite: ¶1}
    - {otherwise: 50%, assumption: Invented.}
weighted: {title: Weighted, cite: ¶1, unit: rate, formula: sum(timing * loss)}
limit:
  title: Limit
  cite: ¶1
  unit: rate
  solve: {vary: loss, while: stressed <= 30%, between: [1%, 100%], steps: 8, tolerance: 0.1%, otherwise: 0%}
grade: {title: Rating, cite: ¶1, unit: rating, formula: "first(support >= stressed, over=rating)"}
small: {title: Small, cite: ¶1, check: loss <= 1%, when: loss > 0%, severity: info, message: "It is {loss}."}
