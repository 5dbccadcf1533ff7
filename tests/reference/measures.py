"""What a note's holder got, from the records of one path."""


def measures(name, records):
    repayments = [(record["years"], record["paid"]["principal"][name]) for record in records]
    principal = sum(amount for _, amount in repayments)
    initial = principal + records[-1]["owed"]["principal"][name]
    value, discount = 0.0, 1.0
    for record in records:
        discount /= 1 + record["coupons"][name]
        value += (record["paid"]["interest"][name] + record["paid"]["principal"][name]) * discount
        if name in record["matured"]:
            maturity = record
            break
    repaid = name not in maturity["unpaid"]
    return {
        "repaid": repaid,
        "paid_in_full": repaid and not any(name in record["missed"] for record in records),
        "pv_loss": 1 - value / initial,
        "principal_loss": maturity["owed"]["principal"][name] / initial,
        "wal": sum(years * amount for years, amount in repayments) / principal if principal > 0.005 else None,
    }
