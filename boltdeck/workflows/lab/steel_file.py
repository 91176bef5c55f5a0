"""Writing the file that a specimen names as `steel.file`."""

import os
from pathlib import Path
from typing import Any

from boltdeck.errors import InputError
from boltdeck.files import check_free, exported
from boltdeck.specimens.definition import FORMAT
from boltdeck.specimens.documents import to_toml


def free_steel_file(output: str | os.PathLike[str], force: bool) -> Path:
    """Its path. Raises InputError if a steel may not be written there."""
    path = Path(output)
    if path.suffix.lower() != ".toml":
        raise InputError(f"{path}: a steel file's name must end in .toml")
    check_free(path, force)
    return path


def write_steel(path: Path, keys: dict[str, Any], force: bool) -> None:
    """Write these keys as its [steel] table."""
    with exported(path, force) as scratch:
        scratch.write_bytes(to_toml({"format": FORMAT, "steel": keys}).encode())
