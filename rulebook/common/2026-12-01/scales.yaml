sp:
  title: S&P Global Ratings' long-term scale
  source: S&P Global Ratings Definitions
  ratings: &plus_and_minus
    AAA: [AAA]
    AA: [AA+, AA, AA-]
    A: [A+, A, A-]
    BBB: [BBB+, BBB, BBB-]
    BB: [BB+, BB, BB-]
    B: [B+, B, B-]
    CCC: [CCC+, CCC, CCC-]
    CC: [CC]
    C: [C]

moodys:
  title: Moody's global long-term scale
  source: Moody's Rating Symbols and Definitions
  ratings:
    Aaa: [Aaa]
    Aa: [Aa1, Aa2, Aa3]
    A: [A1, A2, A3]
    Baa: [Baa1, Baa2, Baa3]
    Ba: [Ba1, Ba2, Ba3]
    B: [B1, B2, B3]
    Caa: [Caa1, Caa2, Caa3]
    Ca: [Ca]
    C: [C]

scope:
  title: Scope's long-term scale, with CCC notched so that it lines up with the others
  source: Scope Ratings' rating definitions
  ratings: *plus_and_minus

dbrs:
  title: DBRS's long-term scale, with CC and C left without notches
  source: DBRS's long-term obligations rating scale
  ratings:
    AAA: [AAA]
    AA: [AA (high), AA, AA (low)]
    A: [A (high), A, A (low)]
    BBB: [BBB (high), BBB, BBB (low)]
    BB: [BB (high), BB, BB (low)]
    B: [B (high), B, B (low)]
    CCC: [CCC (high), CCC, CCC (low)]
    CC: [CC]
    C: [C]
