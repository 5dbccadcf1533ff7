"""A temporary folder for copies of users' files."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from calcgraph.documents.text import shown_from
from calcgraph.errors import refuse


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """Within the block, messages and traces name a file in it by its path from the folder."""
    try:
        with tempfile.TemporaryDirectory(prefix="calcgraph-", ignore_cleanup_errors=True) as name:
            root = Path(name).resolve()
            with shown_from(root):
                yield root
    except OSError as error:
        what = f"cannot work on copies in the temporary folder: {error.strerror or error}"
        raise refuse(what, "make room there, or name another in TMPDIR") from None
