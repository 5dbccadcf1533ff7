# An invented deal: leases with the concentrations of Tables 11 and 12.
format: 1
name: Leases like those of Appendix 1 (invented)
asset_class: auto_lease
country: US
currency: USD

pool: {tape: leases.csv}

inputs: {manufacturer_rating: BB}

methodologies:
  sp-auto:
    rv_case: 1
    rv_adjusted_haircut: {AAA: 28%, AA: 21.7%, A: 17.8%, BBB: 14%, BB: 9.6%, B: 5.2%}
    new_model: {ACME BRIO: true, ACME CIMA: true}
    discontinued_model: {ACME JOTA: true}
    model_segment: {ACME BRIO: plug_in, ACME CIMA: large_ice, ACME DUNA: large_ice, ACME ERGO: small_ice, ACME FARO: small_ice, ACME GALA: large_ice, ACME JOTA: small_ice}
