"""Seeded ways to spoil a file, and to make up a formula. Each takes a `random.Random`."""

import copy
import csv
import io
import json
import re
import zipfile

import yaml

ODD = (
    *("", "~", "0", "-0", "1", "-1", "2", "0.5", "1.5", "7", "13", "600", "601", "100000", "1e9", "1e15"),
    *("1e99", "-1e99", "1e-99", "1e308", "1e999", "1e-320", "9" * 400, "0." + "0" * 400 + "1", "9" * 5000),
    *("nan", ".nan", "inf", "-.inf", "n/a", "true", "false", "0%", "100%", "-100%", "99.9999999%", "1e99%"),
    *("-5%", "1e-99%", "0.001", "1_", "1__0", "0x10", "1,2,3", "²", "٣", "１２", "½", "1/0", "0/0", "1e99^9"),
    *(
        "0001-01-01",
        "1900-01-01",
        "2026-02-30",
        "2026-03-31",
        "2199-12-31",
        "9999-12-31",
        "2026Q5",
        "2026-13",
    ),
    *(
        "A",
        "AAA",
        "rating",
        "note",
        "month",
        "na",
        "é",
        "İ",
        "\u202e",
        "\u200b",
        "😀",
        "x" * 300,
        " ",
        "{0}",
        "%s",
    ),
    *(
        "{",
        "[/b]",
        "a.b",
        "a@b",
        "@",
        "..",
        "/",
        ".",
        "¶",
        "¶" + "9" * 5000,
        "below",
        "up to 1e99",
        "otherwise",
    ),
)
_EXTREMES = (
    (
        r"%$",
        ("0%", "100%", "99.9999999%", "1e-99%", "-1%", "-100%", "50%", "1000%", "1e99%", "9" * 305 + "%"),
    ),
    (r"^\d{4}-", ("1900-01-01", "2026-02-28", "2026-12-31", "2027-06-15", "2070-01-31", "2200-12-31")),
    (r"^[\d_.]+$", ("0", "1", "2", "0.01", "-1", "1e-99", "120", "600", "1e6", "1e15", "1e99", "9" * 308)),
)
_SHAPES = ([], {}, [[]], [{}], [""], {"": ""}, {"a": {}}, ["1", "1"], [["1"]], {"AAA": "1"}, {"1": "1"})
_BYTES = (
    *(bytes([code]) for code in b"\0\xff\x80\r\n\t\"',;:-[]{}#&*!|>%<0 "),
    *(
        b"\xef\xbb\xbf",
        b"\xed\xa0\x80",
        b"\xc2\x85",
        b"\xe2\x80\xa8",
        b"\n---\n",
        b"<<: ",
        b"e999",
        b"\\ud800",
    ),
)


def spoilt_bytes(data, random):
    data = bytearray(data)
    for _ in range(random.choice((1, 1, 2, 5))):
        start = random.randrange(len(data) + 1)
        end = start + random.choice((0, 1, 1, 4, 60))
        piece = data[(other := random.randrange(len(data) + 1)) : other + 40]
        choices = (b"", random.randbytes(1), piece, random.choice(_BYTES), random.choice(ODD).encode())
        data[start:end] = random.choice(choices)
    return bytes(data[: random.randrange(len(data) + 1)] if random.random() < 0.05 else data)


def _slots(tree):
    if isinstance(tree, dict | list):
        for key in list(tree) if isinstance(tree, dict) else range(len(tree)):
            yield tree, key
            yield from _slots(tree[key])


def _extreme(value, random):
    """Another value of the same kind, which gets past the schema and into the arithmetic."""
    found = (choices for pattern, choices in _EXTREMES if re.search(pattern, str(value)))
    return random.choice(next(found, ODD))


def spoilt_tree(tree, random):
    """With figures made extreme, or a value or two replaced, dropped, repeated, wrapped or renamed."""
    figures = [(parent, key) for parent, key in _slots(tree) if re.match(r"[\d.]", str(parent[key]))]
    if figures and random.random() < 0.5:
        for parent, key in random.choices(figures, k=random.choice((1, 1, 2))):
            parent[key] = _extreme(parent[key], random)
        return tree
    for _ in range(random.choice((1, 1, 1, 2))):
        if not (slots := list(_slots(tree))):
            break
        (parent, key), (other, other_key) = random.choice(slots), random.choice(slots)
        match random.randrange(12):
            case 0 | 1:
                del parent[key]
            case 2:
                parent[key] = copy.deepcopy(random.choice(_SHAPES))
            case 3 | 4:
                parent[key] = copy.deepcopy(other[other_key])
            case 5 if isinstance(parent, dict):
                name = random.choice((random.choice(ODD), str(other_key), f"{key} "))
                parent[name] = copy.deepcopy(random.choice((parent[key], other[other_key])))
            case 5:
                parent.append(copy.deepcopy(parent[key]))
            case 6:
                parent[key] = [parent[key]]
            case _:
                parent[key] = random.choice(ODD)
    return tree


class _Unquoted(yaml.CSafeDumper):
    yaml_implicit_resolvers = {}  # noqa: RUF012


def spoilt_yaml(data, random):
    if random.random() < 0.15:
        return spoilt_bytes(data, random)
    tree = spoilt_tree(yaml.load(data, Loader=yaml.CBaseLoader), random)
    return yaml.dump(tree, Dumper=_Unquoted, sort_keys=False, allow_unicode=True, width=10**6).encode()


def spoilt_json(data, random):
    if random.random() < 0.3:
        return spoilt_bytes(data, random)
    return json.dumps(spoilt_tree(json.loads(data), random)).replace('"nan"', "NaN").encode()


def spoilt_table(data, random):
    if random.random() < 0.25:
        return spoilt_bytes(data, random)
    rows = list(csv.reader(io.StringIO(data.decode())))
    for _ in range(random.choice((1, 1, 2, 3))):
        row, odd = random.choice(rows) or [""], random.choice(ODD)
        at = random.randrange(len(row))
        odd = random.choice((odd, _extreme(row[at], random)))
        match random.randrange(10):
            case 0:
                rows = rows[: random.randrange(1, 5)]
            case 1:
                rows.insert(random.randrange(len(rows)), [*row])
            case 2:
                rows = [each[:at] + each[at + 1 :] for each in rows]
            case 3:
                row[at:] = random.choice(([], [odd] * len(row)))
            case 4 | 5 | 6:
                rows[2:] = [[*each[:at], odd, *each[at + 1 :]] for each in rows[2:]]
            case _:
                row[at] = odd
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue().encode()


def spoilt_zip(data, random):
    """Mostly a sound archive with a spoilt part, since a checksum stops the rest at the door."""
    if random.random() < 0.3:
        return spoilt_bytes(data, random)
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(packed := io.BytesIO(), "w") as new:
        chosen = random.choices(old.namelist(), [part.file_size for part in old.infolist()])[0]
        for name in old.namelist():
            new.writestr(name, spoilt_bytes(old.read(name), random) if name == chosen else old.read(name))
    return packed.getvalue()


_FIGURES = (
    "0",
    "1",
    "2",
    "-1",
    "0.5",
    "3",
    "1e99",
    "1e-99",
    "1e99^3",
    "400",
    "1e9",
    "5%",
    "0%",
    "100%",
    "na",
)
_WORDS = ("true", "false", '"AA"', '"a"', '""', '"2026-03-15"', "2x", "rating")
_OPERATORS = ("+", "-", "*", "/", "^", "*", "+", "/", "<", ">=", "==", "and", "or")
_CALLS = (
    *("if(_ > _, _, _)", "min(_, _)", "max(_, _)", "clamp(_, _, _)", "abs(_)", "floor(_)", "ceil(_)", "-_"),
    *("round(_, _)", "round(_)", "exp(_)", "ln(_)", "sqrt(_)", "months_between(day + _, day)", "if_na(_, _)"),
    *("applicable(_)", "given(_)", "not _", "_ in [_, _]", "_[step=_]", "_[rating=_]", "_.low", "day + _"),
    *(
        "sum(_ * step)",
        "product(_ * step)",
        "mean(step * _, weights=_)",
        "stdev(_ * step)",
        "count(_ > step)",
    ),
    *(
        "sum_largest(step * _, _)",
        "any(_)",
        "min(_, over=step, where=_ > _)",
        "argmax(_)",
        "first(_)",
        "last(_)",
    ),
    *("sum_by(_, _ * step, over=step, into=group)", "cumsum(_ * step)", "cumprod(_ * step)", "lag(step, _)"),
    *("lag(_, _, fill=_)", "normal_cdf(_)", "normal_inverse(_)", "lognormal_cdf(_, _, _)", "rating + _"),
    *("lognormal_excess(_, _, _)", "inverse_gaussian_cdf(_, _, _)", "inverse_gaussian_excess(_, _, _)"),
    *("lognormal_weights(grid * _, _, _)", "inverse_gaussian_weights(grid, _, _)", "sum(_, over=_)"),
    "simulated_weights(grid, grid, grid, _, _, _, obligors=_)",
)


def formula(random, names, depth=3):
    if depth == 0 or random.random() < 0.2:
        return random.choice(random.choices((_FIGURES, names, _WORDS), (12, 6, 1))[0])
    pattern = random.choice(_CALLS) if random.random() < 0.7 else f"(_ {random.choice(_OPERATORS)} _)"
    parts = re.split(r"(?<![a-z])_(?![a-z])", pattern)
    return "".join(part + formula(random, names, depth - 1) for part in parts[:-1]) + parts[-1]
