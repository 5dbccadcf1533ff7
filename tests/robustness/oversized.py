"""Writers of files that are at or past a limit."""

import gzip
import io
import zipfile

import xlsxwriter

HEADER = "balance,rate,remaining_term\n"
DEAL = """\
format: 1
name: Invented deal
asset_class: auto_loan
country: NO
dates: {cutoff: 2026-01-31, closing: 2026-02-10, first_payment: 2026-03-15, frequency: monthly, calendar: US}
pool: {lines: [{balance: 100, rate: 5%, remaining_term: 12}]}
notes: {A: {balance: 80, coupon: 3%, day_count: 30/360, legal_final: 2028-03-15}}
waterfall: [{interest: A}, {principal: A}, {release: seller}]
"""


def nodes(**bodies):
    return "".join(f"{name}: {{title: T, cite: ¶1, {body}}}\n" for name, body in bodies.items())


def formula(text, unit="number"):
    return f'unit: {unit}, formula: "{text}"'


def axes(**counts):
    return nodes(**{name: f"axis: {{count: {count}}}" for name, count in counts.items()})


def chain(length, start="toy_loss"):
    """`link_N` is `start` plus N millionths."""
    steps = {f"link_{n}": formula(f"link_{n - 1} + 0.0001%", "rate") for n in range(1, length + 1)}
    return nodes(link_0=formula(start, "rate"), **steps)


def aliases(levels, first="[a, b]"):
    lines = (f"k{n}: &k{n} [{', '.join([f'*k{n - 1}'] * 10)}]\n" for n in range(1, levels + 1))
    return f"k0: &k0 {first}\n" + "".join(lines)


def packed(piece, times, head=b""):
    """Members of a gzip file follow one another, so a large one costs little to make."""
    return gzip.compress(head) + gzip.compress(piece) * times


def workbook(rows="", strings=None):
    """A sheet with a tape's header, and then these rows of raw XML."""
    with xlsxwriter.Workbook(plain := io.BytesIO()) as book:
        book.add_worksheet().write_row(0, 0, HEADER.strip().split(","))
    with (
        zipfile.ZipFile(plain) as old,
        zipfile.ZipFile(made := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            text = old.read(name).decode().replace("</sheetData>", f"{rows}</sheetData>")
            new.writestr(name, strings(text) if strings and "sharedStrings" in name else text)
    return made.getvalue()


def open_document(rows):
    space = "urn:oasis:names:tc:opendocument:xmlns"
    content = (
        f'<office:document-content xmlns:office="{space}:office:1.0" xmlns:table="{space}:table:1.0">'
        f'<office:body><office:spreadsheet><table:table table:name="S">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    with zipfile.ZipFile(made := io.BytesIO(), "w") as new:
        new.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        new.writestr("META-INF/manifest.xml", "<manifest/>")
        new.writestr("content.xml", content)
    return made.getvalue()
