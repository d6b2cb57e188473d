"""Checks that a build takes over the released build's database as it is."""
import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from comparison.build import DATABASE, Build
from comparison.cases import Inputs
from comparison.differences import Differences


def take_in(build: Build, inputs: Inputs) -> set[Path]:
    """Runs 'watch --once', and gives the files that it read, by their access times."""
    files = [path for path in inputs.folder.rglob("*") if path.is_file()]
    for path in files:
        os.utime(path, ns=(0, path.stat().st_mtime_ns))
    result = build.run(["watch", "--once", *inputs.stored])
    # The real data hold files that are refused, for which the status is 1.
    if result.returncode not in (0, 1):
        raise RuntimeError(f"{build.program} could not store the streams:\n{result.stderr}")
    read = {path for path in files if path.stat().st_atime_ns > 0}
    if inputs.config not in read:
        raise RuntimeError(f"{inputs.folder} keeps no access times. Set TMPDIR to a folder that does.")
    return read


def tables(database: Path) -> dict[str, list[dict[str, object]]]:
    with closing(sqlite3.connect(database)) as connection:
        connection.row_factory = sqlite3.Row
        names = [row["name"] for row in connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        # EF Core's own tables grow with each migration.
        return {name: [dict(row) for row in connection.execute(f'SELECT * FROM "{name}"')] for name in names if not name.startswith("__EF")}


def check(released: Build, heir: Build, inputs: Inputs, differences: Differences) -> None:
    """The heir's folder is empty, and the released build has stored the streams in its own."""
    # Any start reads the configuration and its matrices.
    always_read = take_in(released, inputs)
    for file in released.folder.glob(f"{DATABASE}*"):
        shutil.copy(file, heir.folder)
    before = tables(heir.folder / DATABASE)

    for path in sorted(take_in(heir, inputs) - always_read):
        differences.change("released database: a file is read again", str(path.relative_to(inputs.folder)))
    differences.compare(before, tables(heir.folder / DATABASE), "released database", "watch --once")
