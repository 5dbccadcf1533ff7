"""The steps of a waterfall. `books.reached` notes the rare events, so that tests know they were tried."""

from tests.reference.payees import members, share, total_owed

DEBTS = ("fee", "swap", "liquidity", "interest", "principal")


def debt_of(step):
    return next((kind for kind in DEBTS if kind in step), None)


def run_step(books, step):
    if not books.read(step.get("when", True)):
        return
    limit = max(books.read(step.get("amount", float("inf"))), 0.0)
    if kind := debt_of(step):
        if "parity" in step:
            ahead = total_owed(step["parity"], books.owed["principal"])
            limit = min(limit, max(ahead - books["asset_balance"], 0.0))
        sources = step.get("draw", [])
        pay(books, step, books.owed[kind], limit, [sources] if isinstance(sources, str) else sources)
    elif step.get("reserve") == "fill":
        fill_reserve(books, limit)
    elif "reserve" in step:
        books.cash[books.running] += draw(books, "reserve", limit)
    elif "cure" in step:
        ledger = tuple(members(step["cure"]))
        cured = take(books, min(limit, books.ledgers[ledger]))
        books.ledgers[ledger] -= cured
        books.cash["principal"] += cured
        note(books, "cure", cured)
    elif "purchase" in step:
        purchase(books, step, limit)
    else:
        books.released += take(books, limit)


def note(books, event, amount):
    if amount > 1:
        books.reached.add(event)


def take(books, wanted):
    taken = max(min(wanted, books.cash[books.running]), 0.0)
    books.cash[books.running] -= taken
    return taken


def draw(books, source, wanted):
    if source == "reserve":
        drawn = min(wanted, books.reserve)
        books.reserve -= drawn
    elif source == "liquidity":
        drawn = 0.0 if books.last else min(wanted, books.undrawn)
        books.undrawn -= drawn
        books.owed["liquidity"]["repay"] += drawn
        books.drawn += drawn
    else:
        drawn = min(wanted, books.cash["principal"])
        books.cash["principal"] -= drawn
        books.debit(drawn)
    note(books, f"draw on {source}", drawn)
    return drawn


def pay(books, step, owed, limit, sources):
    kind = debt_of(step)
    due = min(total_owed(step[kind], owed), limit)
    found = take(books, due)
    for source in sources:
        found += draw(books, source, max(due - found, 0.0))
    split = step.get("split", "sequential" if kind == "principal" else "pro_rata")
    if "sequential_when" in step:
        split = "sequential" if books.read(step["sequential_when"]) else "pro_rata"
        note(books, f"switch at {split}", found)
    for name, amount in share(found, step[kind], owed, split).items():
        books.owed[kind][name] = max(books.owed[kind][name] - amount, 0.0)
        books.paid[kind][name] += amount


def fill_reserve(books, limit):
    terms = books.deal["reserve"]
    target = max(books.read(terms.get("target", terms["initial"])), books.read(terms.get("floor", 0.0)), 0.0)
    gap = (0.0 if books.last else target) - books.reserve
    if gap > 0:
        books.reserve += take(books, min(gap, limit))
    else:
        books.reserve += gap
        books.cash[books.running] -= gap
        note(books, "reserve amortises", 0.0 if books.last else -gap)


def buy(books, amount):
    books.assets.purchase(amount)
    books.bought += amount
    note(books, "purchase", amount)


def purchase(books, step, limit):
    if books.revolving:
        buy(books, take(books, min(limit, books["replenishment_amount"], books.assets.for_sale())))
        if step.get("unspent") == "hold":
            books.unspent += take(books, books["replenishment_amount"])
            note(books, "cash held", books.unspent)


def pay_matured(books, steps):
    debts = [step for step in steps if debt_of(step)]
    for step in debts:
        if books.read(step.get("when", True)):
            pay_if_matured(books, step)
    for step in debts:
        if "when" in step:
            pay_if_matured(books, step)


def pay_if_matured(books, step):
    kind = debt_of(step)
    matured = {
        name: owed
        for name, owed in books.owed[kind].items()
        if books.last or (kind in ("interest", "principal") and books.final[name] <= books.period)
    }
    pay(books, step, matured, float("inf"), ["reserve"])
