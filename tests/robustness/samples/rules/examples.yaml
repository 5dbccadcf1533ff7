- name: Midpoints
  given: {loss: 4%, multiple: {position: 50%}, timing: {1: 50%}, support: {A: 30%}}
  expect: {stressed: {AAA: 20.0%, CCC: n/a}, band.low: {A: 2}, grade: {A: AAA}, day: 2026-03-15}
  within: {stressed: 0.1%}
