- name: Stressed net loss in Germany, at the low end of both ranges
  cite: [Table 1, Table 2]
  given:
    country: DE
    asset_class: auto_loan
    base_default: 4%
    base_recovery: 50%
    default_multiple: {position: 0%}
    recovery_haircut: {position: 0%}
  expect:
    stressed_default: {AAA: 14.00%, AA+: 13.00%, B: 4.00%}
    stressed_net_loss: {AAA: 8.05%, B: 2.00%}
