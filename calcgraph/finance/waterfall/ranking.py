"""Which notes rank ahead of which, as the waterfall implies."""

from calcgraph.finance.waterfall.structure import Kind, Structure


def ranks(structure: Structure) -> dict[str, int]:
    """Each note's rank, 0 for the most senior.

    Notes rank in the order in which their interest is paid, and level where they share it pro rata.
    A note with no interest step ranks by its place in the order of principal.
    """
    classes: list[list[str]] = []
    for step in structure.steps:
        if step.kind == Kind.INTEREST:
            new = [name for name in step.payees if not any(name in known for known in classes)]
            classes += [new] if step.pro_rata and new else [[name] for name in new]
    repaid = [name for step in structure.steps if step.kind == Kind.PRINCIPAL for name in step.payees]
    before = len(classes)
    for name in reversed(dict.fromkeys(repaid)):
        found = next((rank for rank, known in enumerate(classes) if name in known), None)
        if found is None:
            classes.insert(before, [name])
        else:
            before = found
    return {name: rank for rank, names in enumerate(classes) for name in names}


def senior_balances(structure: Structure) -> list[float]:
    """For each note, its initial balance and that of all notes ahead of it or level with it."""
    rank = ranks(structure)
    return [
        sum(other.balance for other in structure.notes if rank[other.name] <= rank[note.name])
        for note in structure.notes
    ]


def shares_principal(structure: Structure) -> bool:
    """Whether some step can repay a note while one that ranks ahead of it is outstanding."""
    rank = ranks(structure)
    repaid: set[str] = set()
    for step in structure.steps:
        if step.kind != Kind.PRINCIPAL:
            continue
        for position, name in enumerate(step.payees):
            ahead = repaid if step.pro_rata else repaid | set(step.payees[:position])
            if any(rank[other] < rank[name] and other not in ahead for other in rank):
                return True
        if step.is_unlimited:
            repaid.update(step.payees)
    return False
