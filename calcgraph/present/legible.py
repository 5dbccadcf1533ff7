"""Spells out the characters that a terminal's encoding lacks."""

import codecs
import unicodedata

SPELT_OUT = "calcgraph-spelt-out"
"""The name to give as a stream's `errors`."""

_PLAIN = {
    **{"¶": "para ", "§": "section ", "…": "...", "→": "->", "←": "<-", "≤": "<=", "≥": ">=", "≠": "!="},
    **{"×": "x", "÷": "/", "⁄": "/", "±": "+/-", "·": "*", "•": "*", "€": "EUR ", "£": "GBP ", "¥": "JPY "},
    **{"├": "|", "│": "|", "└": "`", "ß": "ss", "æ": "ae", "Æ": "AE", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L"},
    **dict.fromkeys("─━−–—‑‐", "-"),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”„«»", '"'),
    **{"²": "^2", "³": "^3"},
}


def legible(text: str, encoding: str | None) -> str:
    """The text as a stream in this encoding will show it, for whoever must know its width."""
    return text if text.isascii() or not encoding else text.encode(encoding, SPELT_OUT).decode(encoding)


def _plain(character: str) -> str:
    if character in _PLAIN:
        return _PLAIN[character]
    parts = unicodedata.normalize("NFKD", character)
    bare = "".join(_PLAIN.get(part, part) for part in parts if not unicodedata.combining(part))
    return bare if bare.isascii() else character.encode("ascii", "backslashreplace").decode()


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_plain, error.object[error.start : error.end])), error.end


codecs.register_error(SPELT_OUT, _spell_out)
