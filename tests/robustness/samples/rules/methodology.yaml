format: 1
id: sample
title: Invented criteria
publisher: calcgraph
effective: 2020-01-01
scale: sp
uses: [common]
applies: [{asset_class: [auto_loan], country: [DE, FR], cite: ¶1}]
supersedes: [{methodology: toy, for: {country: DE}, cite: ¶1}]
outputs: [stressed, limit, addon, cap, weighted]
notes: {rating: grade, support: support}
compare: {stressed_default: stressed}
exhibits:
  break_even: [{achieved: support, required: stressed}]
