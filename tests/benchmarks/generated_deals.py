"""Invented auto loan deals, no two alike, and the same on every run."""

import random

DEAL = """\
# An invented deal, generated for a benchmark.
format: 1
name: Generated Auto Trust {number} (invented)
asset_class: auto_loan
country: DE
currency: EUR
dates: {{cutoff: 2026-02-28, closing: 2026-03-18, first_payment: 2026-04-15, calendar: TARGET}}
pool:
  lines:
{lines}
fees:
  servicing: {{rate: {servicing:.2f}%}}
reserve: {{initial: {reserve}, target: "min({reserve}, notes_balance)"}}
notes:
{notes}
overcollateralisation: {{target: {target:.1f}% * pool_balance}}
waterfall:
  - {{fee: servicing, draw: reserve}}
{interest}
  - reserve: fill
  - {{principal: [{names}], amount: regular_principal}}
  - release: seller
inputs:
  base_default: {default:.2f}%
  base_recovery: {recovery}%
  recovery_lag: {lag}
"""


def deal(number):
    draw = random.Random(number)
    default = draw.uniform(1.5, 12)
    balances = [draw.randrange(20, 200) * 1_000_000 for _ in range(draw.randint(2, 5))]
    lines = [
        f"    - {{balance: {balance}, rate: {draw.uniform(4, 8) + default:.1f}%, "
        f"remaining_term: {draw.randint(30, 66)}, age: {draw.randint(3, 18)}}}"
        for balance in balances
    ]
    juniors = [draw.uniform(0.02, 0.08) for _ in range(draw.randint(1, 3))]
    shares = dict(zip("ABCD", [draw.uniform(0.93, 0.99) - sum(juniors), *juniors], strict=False))
    notes = [
        f"  {name}: {{balance: {round(share * sum(balances), -4):.0f}, coupon: {4 + 0.5 * rank}%, "
        "day_count: 30/360, legal_final: 2033-03-15}"
        for rank, (name, share) in enumerate(shares.items())
    ]
    return DEAL.format(
        number=number,
        lines="\n".join(lines),
        servicing=draw.uniform(0.75, 2),
        reserve=sum(balances) // draw.choice((100, 200, 400)),
        notes="\n".join(notes),
        target=draw.uniform(2, 10),
        interest="\n".join(f"  - {{interest: {name}, draw: reserve}}" for name in shares),
        names=", ".join(shares),
        default=default,
        recovery=draw.randint(30, 55),
        lag=draw.randint(2, 5),
    )


def write_deals(folder, count):
    folder.mkdir()
    for number in range(1, count + 1):
        (folder / f"deal-{number:05}.yaml").write_text(deal(number), encoding="utf-8")
