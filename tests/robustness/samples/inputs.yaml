format: 1
name: Invented deal
asset_class: auto_loan
country: DE
inputs: {loss: 3%, kind: new, support: {A: 20%, B: 9%}, timing: {1: 50%, 2: 50%}}
methodologies:
  sample:
    multiple: {value: {AAA: 5, A: 3, BBB: 2}, reason: Invented.}
    addon: 1%
