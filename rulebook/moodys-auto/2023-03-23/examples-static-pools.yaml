- name: Growth rate extrapolation
  cite: Exhibit 9
  note: >
    The exhibit works from unrounded rates and prints two decimals, so the rounding of a young vintage's few
    observations is multiplied. The youngest, whose rates have one digit, are left out of the comparison.
  given:
    vintage_min_history: 0
    static_defaults:
      2001Q1: {1q: 0.01%, 2q: 0.07%, 3q: 0.14%, 4q: 0.20%, 5q: 0.24%, 6q: 0.31%, 7q: 0.56%, 8q: 0.71%,
               9q: 0.76%, 10q: 0.88%, 11q: 1.10%, 12q: 1.13%, 13q: 1.17%, 14q: 1.22%, 15q: 1.27%, 16q: 1.28%}
      2001Q2: {1q: 0.00%, 2q: 0.02%, 3q: 0.10%, 4q: 0.29%, 5q: 0.53%, 6q: 0.70%, 7q: 0.85%, 8q: 0.95%,
               9q: 1.01%, 10q: 1.17%, 11q: 1.27%, 12q: 1.46%, 13q: 1.49%, 14q: 1.51%, 15q: 1.58%, 16q: n/a}
      2001Q3: {1q: 0.00%, 2q: 0.03%, 3q: 0.04%, 4q: 0.23%, 5q: 0.34%, 6q: 0.42%, 7q: 0.50%, 8q: 0.66%,
               9q: 0.79%, 10q: 0.88%, 11q: 1.12%, 12q: 1.18%, 13q: 1.24%, 14q: 1.31%, 15q: n/a, 16q: n/a}
      2001Q4: {1q: 0.03%, 2q: 0.07%, 3q: 0.07%, 4q: 0.12%, 5q: 0.24%, 6q: 0.44%, 7q: 0.64%, 8q: 0.80%,
               9q: 0.91%, 10q: 1.11%, 11q: 1.27%, 12q: 1.33%, 13q: 1.36%, 14q: n/a, 15q: n/a, 16q: n/a}
      2002Q1: {1q: 0.02%, 2q: 0.06%, 3q: 0.11%, 4q: 0.18%, 5q: 0.30%, 6q: 0.44%, 7q: 0.52%, 8q: 0.61%,
               9q: 0.89%, 10q: 1.05%, 11q: 1.19%, 12q: 1.25%, 13q: n/a, 14q: n/a, 15q: n/a, 16q: n/a}
      2002Q2: {1q: 0.00%, 2q: 0.03%, 3q: 0.14%, 4q: 0.31%, 5q: 0.41%, 6q: 0.51%, 7q: 0.70%, 8q: 0.80%,
               9q: 0.90%, 10q: 0.97%, 11q: 1.32%, 12q: n/a, 13q: n/a, 14q: n/a, 15q: n/a, 16q: n/a}
      2002Q3: {1q: 0.00%, 2q: 0.04%, 3q: 0.21%, 4q: 0.33%, 5q: 0.50%, 6q: 0.68%, 7q: 0.94%, 8q: 1.04%,
               9q: 1.23%, 10q: 1.40%, 11q: n/a, 12q: n/a, 13q: n/a, 14q: n/a, 15q: n/a, 16q: n/a}
      2002Q4: {1q: 0.01%, 2q: 0.05%, 3q: 0.17%, 4q: 0.43%, 5q: 0.56%, 6q: 0.75%, 7q: 0.99%, 8q: 1.10%,
               9q: 1.12%, 10q: n/a, 11q: n/a, 12q: n/a, 13q: n/a, 14q: n/a, 15q: n/a, 16q: n/a}
      2003Q1: {1q: 0.00%, 2q: 0.04%, 3q: 0.16%, 4q: 0.46%, 5q: 0.60%, 6q: 0.71%, 7q: 0.90%, 8q: 1.08%,
               9q: n/a, 10q: n/a, 11q: n/a, 12q: n/a, 13q: n/a, 14q: n/a, 15q: n/a, 16q: n/a}
      2003Q2: {1q: 0.00%, 2q: 0.10%, 3q: 0.23%, 4q: 0.41%, 5q: 0.61%, 6q: 0.73%, 7q: 0.88%, 8q: n/a,
               9q: n/a, 10q: n/a, 11q: n/a, 12q: n/a, 13q: n/a, 14q: n/a, 15q: n/a, 16q: n/a}
      2003Q3: {1q: 0.01%, 2q: 0.04%, 3q: 0.18%, 4q: 0.37%, 5q: 0.49%, 6q: 0.62%, 7q: n/a, 8q: n/a,
               9q: n/a, 10q: n/a, 11q: n/a, 12q: n/a, 13q: n/a, 14q: n/a, 15q: n/a, 16q: n/a}
      2003Q4: {1q: 0.02%, 2q: 0.06%, 3q: 0.21%, 4q: 0.39%, 5q: 0.58%, 6q: n/a, 7q: n/a, 8q: n/a,
               9q: n/a, 10q: n/a, 11q: n/a, 12q: n/a, 13q: n/a, 14q: n/a, 15q: n/a, 16q: n/a}
      2004Q1: {1q: 0.03%, 2q: 0.08%, 3q: 0.15%, 4q: 0.41%, 5q: n/a, 6q: n/a, 7q: n/a, 8q: n/a,
               9q: n/a, 10q: n/a, 11q: n/a, 12q: n/a, 13q: n/a, 14q: n/a, 15q: n/a, 16q: n/a}
      2004Q2: {1q: 0.00%, 2q: 0.02%, 3q: 0.20%, 4q: n/a, 5q: n/a, 6q: n/a, 7q: n/a, 8q: n/a,
               9q: n/a, 10q: n/a, 11q: n/a, 12q: n/a, 13q: n/a, 14q: n/a, 15q: n/a, 16q: n/a}
      2004Q3: {1q: 0.03%, 2q: 0.06%, 3q: n/a, 4q: n/a, 5q: n/a, 6q: n/a, 7q: n/a, 8q: n/a,
               9q: n/a, 10q: n/a, 11q: n/a, 12q: n/a, 13q: n/a, 14q: n/a, 15q: n/a, 16q: n/a}
      2004Q4: {1q: 0.01%, 2q: n/a, 3q: n/a, 4q: n/a, 5q: n/a, 6q: n/a, 7q: n/a, 8q: n/a,
               9q: n/a, 10q: n/a, 11q: n/a, 12q: n/a, 13q: n/a, 14q: n/a, 15q: n/a, 16q: n/a}
  expect:
    projected_vintages:
      {2001Q1: 1.28%, 2001Q2: 1.59%, 2001Q3: 1.38%, 2001Q4: 1.48%, 2002Q1: 1.41%, 2002Q2: 1.58%,
       2002Q3: 2.01%, 2002Q4: 1.85%, 2003Q1: 2.04%, 2003Q2: 1.95%, 2003Q3: 1.81%, 2003Q4: 2.21%}
  within: 0.02%

- name: The delta loss curve
  cite: Exhibit 10
  note: The exhibit works from unrounded losses and prints two decimals, which moves a projection by up to 0.01%.
  given:
    static_net_losses:
      2001: {1y: 0.68%, 2y: 1.73%, 3y: 2.26%, 4y: 2.49%, 5y: 2.59%, 6y: 2.66%, 7y: 2.67%}
      2002: {1y: 0.86%, 2y: 1.84%, 3y: 2.57%, 4y: 3.28%, 5y: 3.50%, 6y: 3.75%, 7y: n/a}
      2003: {1y: 0.94%, 2y: 2.32%, 3y: 2.64%, 4y: 2.91%, 5y: 3.46%, 6y: n/a, 7y: n/a}
      2004: {1y: 0.76%, 2y: 1.96%, 3y: 2.39%, 4y: 2.75%, 5y: n/a, 6y: n/a, 7y: n/a}
      2005: {1y: 0.74%, 2y: 1.74%, 3y: 2.18%, 4y: n/a, 5y: n/a, 6y: n/a, 7y: n/a}
      2006: {1y: 0.72%, 2y: 1.71%, 3y: n/a, 4y: n/a, 5y: n/a, 6y: n/a, 7y: n/a}
  expect:
    projected_vintages: {2001: 2.67%, 2002: 3.76%, 2003: 3.65%, 2004: 3.21%, 2005: 2.96%, 2006: 2.93%}
