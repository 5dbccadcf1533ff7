"""Compares what a deal says that its assets are with the form of its pool."""

from calcgraph.documents.yaml import Item
from calcgraph.finance.pool.cards import Cards
from calcgraph.finance.pool.lines import Lines
from calcgraph.finance.pool.projection import Pool
from calcgraph.intake.deal.fields import Fields


def check_asset_class(item: Item, pool: Pool, fields: Fields) -> None:
    """The class picks the methodologies and the form picks the projection, so the two must agree."""
    stated = item.text.strip()
    what = f"asset_class is {stated}, but the pool"
    if isinstance(pool, Cards) and stated != "credit_card":
        fields.problems.add(f"{what} is a card trust", "write credit_card", item.place)
    if not isinstance(pool, Lines):
        return
    if stated == "credit_card":
        fields.problems.add(f"{what} amortises by contract", "give it as `pool: {cards: ...}`", item.place)
    elif pool.residual is not None and stated not in ("auto_loan", "auto_lease"):
        fields.problems.add(f"{what} has residual values", "write auto_loan or auto_lease", item.place)
    elif stated == "auto_lease" and pool.residual is None:
        fields.warn(
            f"{what} has no residual values, so none is stressed; give residual_value if any", item.place
        )
    elif stated != "auto_lease" and pool.leased_share > 1 / 2:
        fields.warn(f"{what} is {pool.leased_share:.0%} leases; auto_lease may fit better", item.place)
