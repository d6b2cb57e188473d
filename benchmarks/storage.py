#!/usr/bin/python3
"""Measures what a stored cycle takes on SQLite and PostgreSQL, with and without its detail, and fails if one passes its limit.

Usage: storage.py ENSMON. It needs psql and PostgreSQL's server programs, and takes a few minutes.
"""

import contextlib
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from collections.abc import Callable
from datetime import datetime, timedelta
from pathlib import Path

import netCDF4
import queries

sys.path.append(str(Path(__file__).resolve().parent / "baseline"))
import make_ioda  # noqa: E402

CYCLES_IN_TEN_YEARS = 14_610
CYCLES_IN_90_DAYS = 360
MEMBERS = 50
FIRST = "2013071006"
# Name, obs spaces, observations, cycles to measure over, and the limit in bytes.
CASES = [
    ("5 types, 110 channels", list(make_ioda.SPACES), 100_000, 10, 1_500_000),
    ("8,461 channels", [("iasi_metop-b", "brightnessTemperature", 8461, 1.0, 250.0, 0.6)], 400_000, 2, 6_750_000),
]


def write_cycle(folder: Path, spaces: list[tuple[str, str, int, float, float, float]], observations: int) -> None:
    make_ioda.SPACES[:] = spaces
    sys.argv[1:] = [str(folder), "--obs", str(observations), "--members", str(MEMBERS)]
    make_ioda.main()


def copy_cycle(first: Path, cycle: int) -> None:
    """The same numbers serve at a later time, since no table is compressed against another cycle's."""
    time = datetime(2013, 7, 10, 6) + timedelta(hours=6 * cycle)
    folder = first.with_name(f"{time:%Y%m%d%H}")
    folder.mkdir()
    for path in first.iterdir():
        with netCDF4.Dataset(shutil.copy(path, folder / path.name.replace(first.name, folder.name)), "a") as file:
            file["MetaData/dateTime"].units = f"seconds since {time.isoformat()}Z"


def sqlite_bytes(path: str) -> int:
    with contextlib.closing(sqlite3.connect(path)) as database:
        pages, free, size = (database.execute(f"PRAGMA {name}").fetchone()[0] for name in ["page_count", "freelist_count", "page_size"])
    return int((pages - free) * size)


def postgres_bytes(url: str) -> int:
    tables = "pg_class WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace"
    return int(queries.psql(url, f"VACUUM FULL;\nSELECT sum(pg_total_relation_size(oid)) FROM {tables}"))


def growth(ensmon: str, folder: Path, database: str, size: Callable[[str], int]) -> tuple[float, float]:
    """The bytes that a further cycle adds, with its detail and without. The first is left out: it also fills each table's first page."""

    def size_after(setting: str) -> int:
        # The replay is slow, and stores one short row.
        settings = ["completion.quiet_period=0s", "daemon.log_level=warning", "replay.enabled=false", setting]
        options = [word for one in settings for word in ["--set", one]]
        subprocess.run([ensmon, "watch", folder, "--once", "--database", database, *options], check=True)
        return size(database)

    cycles = sorted(cycle.name for cycle in folder.iterdir())
    first = size_after(f"input.include=[{FIRST}/*]")
    all_but_last = size_after(f"input.exclude=[{cycles[-1]}/*]")
    last_in_detail = size_after("daemon.keep_detail=1h")
    return (all_but_last - first) / (len(cycles) - 2), (last_in_detail - first) / (len(cycles) - 1)


def measure(ensmon: str, folder: Path, engine: str) -> tuple[float, float]:
    if engine == "SQLite":
        with tempfile.TemporaryDirectory() as place:
            return growth(ensmon, folder, f"{place}/ensmon.db", sqlite_bytes)
    with queries.postgres() as url:
        return growth(ensmon, folder, url, postgres_bytes)


def main(ensmon: str) -> int:
    print("| A cycle of | Database | With its detail | Without | Ten years | With `keep_detail: 90d` |\n|---|---|---|---|---|---|")
    exceeded = False
    for name, spaces, observations, cycles, limit in CASES:
        with tempfile.TemporaryDirectory() as place:
            write_cycle(Path(place, FIRST), spaces, observations)
            for cycle in range(1, cycles + 1):
                copy_cycle(Path(place, FIRST), cycle)
            for engine in ["SQLite", "PostgreSQL"]:
                whole, bare = measure(ensmon, Path(place), engine)
                pruned = CYCLES_IN_TEN_YEARS * bare + CYCLES_IN_90_DAYS * (whole - bare)
                totals = f"{CYCLES_IN_TEN_YEARS * whole / 1e9:.1f} GB | {pruned / 1e9:.1f} GB"
                print(f"| {name} | {engine} | {whole / 1e6:.2f} MB | {bare / 1e6:.2f} MB | {totals} |", flush=True)
                exceeded |= whole > limit
    return 1 if exceeded else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
