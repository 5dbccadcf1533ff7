"""Turns a text file's content into UTF-8, a chunk at a time."""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from calcgraph.documents.text import marked_encoding
from calcgraph.errors import Place, refuse
from calcgraph.intake.tape.grid.reading import Progress, setting
from calcgraph.intake.tape.grid.source import Source

_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")


def whole_utf8(source: Source, encoding: str | None) -> bytes:
    if not encoding and not source.packed:
        data = source.whole()
        if data.isascii() and b"\0" not in data:
            return data
        del data
    content = io.BytesIO()
    content.writelines(utf8_chunks(source, encoding))
    return content.getvalue()


def utf8_chunks(source: Source, encoding: str | None, progress: Progress | None = None) -> Iterator[bytes]:
    """A byte-order mark decides, then `encoding`. Else UTF-8 is tried, then the file's code page."""
    chunks = source.chunks(progress)
    head = next(chunks, b"")
    known = marked_encoding(head) or encoding
    name, fallback = known or "utf-8", None if known else _code_page(head)
    decoder = codecs.getincrementaldecoder(name)()
    for chunk in chain([head], chunks, [b""]):
        pending = decoder.getstate()[0]
        if known or pending or not chunk.isascii():
            text = _decoded(decoder, chunk)
            if text is None and fallback:
                decoder, fallback = codecs.getincrementaldecoder(fallback)(), None
                text = _decoded(decoder, pending + chunk)
            chunk = b"\0" if text is None else text.replace("\ufeff", "").encode(errors="replace")
        if b"\0" in chunk:
            what = f"the file is not text in {known or 'UTF-8, UTF-16 or Windows-1252'}"
            raise refuse(what, f"save it as UTF-8, or {setting('encoding', 'NAME')}", Place(source.file))
        yield chunk


def _decoded(decoder: codecs.IncrementalDecoder, chunk: bytes) -> str | None:
    try:
        return decoder.decode(chunk, final=not chunk)
    except UnicodeError:
        return None


def _code_page(head: bytes) -> str:
    """What XML declares, unless the file has since been saved in a way that belies it."""
    if match := _DECLARED.match(head):
        with suppress(LookupError, ValueError):
            name = codecs.lookup(match[1].decode()).name
            if name not in ("utf-8", "ascii") and "<".encode(name) == b"<":
                return name
    return "cp1252"
