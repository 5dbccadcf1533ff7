"""An invented methodology: a chain of formulas, each of which reads the one before."""

FORMULA = "min({} * 1.01 + 0.001, 5)"
LINK = "x{at}: {{title: Step {at}, source: Invented, unit: number, formula: '{formula}'}}\n"
MANIFEST = "format: 1\nid: chain\ntitle: Invented rules\neffective: 2020-01-01\nscale: sp\n"


def write_chain(rulebook, length):
    """From the input `x0`, which may be one figure or a list of cases, to the node `x<length>`."""
    version = rulebook / "chain/2020-01-01"
    version.mkdir(parents=True)
    (version / "methodology.yaml").write_text(MANIFEST)
    links = (LINK.format(at=at, formula=FORMULA.format(f"x{at - 1}")) for at in range(1, length + 1))
    (version / "rules.yaml").write_text("x0: {title: Start, input: number, by: scenario}\n" + "".join(links))
