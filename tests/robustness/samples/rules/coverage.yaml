¶1: {gist: Stress}
Table 1: {gist: Multiples}
§2.1: {gist: Servicer, status: qualitative}
