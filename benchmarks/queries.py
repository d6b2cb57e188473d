#!/usr/bin/env python3
"""Times every dashboard query and API call on a long history in a private PostgreSQL.

Usage: queries.py ENSMON [YEARS]. It needs psql and PostgreSQL's server programs, and about 3 GB under /tmp for ten years.
"""

import contextlib
import glob
import json
import os
import re
import shutil
import socket
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.parse
import urllib.request
from datetime import datetime, timedelta
from pathlib import Path

import query_history

sys.path.append(str(Path(__file__).resolve().parent.parent / "dashboards" / "source"))
import expand  # noqa: E402

REPEATS = 5
END = datetime(2025, 12, 20, 18)
CHOICES = {"stream": "reanalysis", "region": "global", "variable": "variable1", "matrix": "type21", "level": "column", "probe": "(global)",
    "profiled": "type21", "mapped": "type21", "sounder": "type21", "channel": "8"}
LOOPBACK = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


@contextlib.contextmanager
def postgres():
    """Yields the URL of an empty database, on a server with default settings but for fsync."""
    binaries = max(glob.glob("/usr/lib/postgresql/*/bin"), default="")
    account = ["setpriv", "--reuid=postgres", "--regid=postgres", "--init-groups"] if os.geteuid() == 0 else []
    port = free_port()
    folder = f"/tmp/ensmon-queries-{port}"

    def run(program, *arguments):
        subprocess.run([*account, os.path.join(binaries, program), "--pgdata", folder, *arguments], check=True, cwd="/",
            stdout=subprocess.DEVNULL)

    run("initdb", "--username=postgres", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync")
    try:
        run("pg_ctl", "start", "--log", f"{folder}/log", "-o", f"-h 127.0.0.1 -p {port} -k '' -c fsync=off")
        try:
            yield f"postgresql://postgres@127.0.0.1:{port}/postgres"
        finally:
            run("pg_ctl", "stop", "--mode=immediate")
    finally:
        shutil.rmtree(folder)


@contextlib.contextmanager
def daemon(ensmon, database):
    """Yields the address of a daemon that has set the database up, and watches an empty folder."""
    url = f"http://127.0.0.1:{free_port()}"
    with tempfile.TemporaryDirectory() as folder:
        process = subprocess.Popen([ensmon, "watch", folder, "--database", database, "--urls", url], stderr=subprocess.DEVNULL)
        try:
            while not answers(f"{url}/readyz"):
                if process.poll() is not None:
                    raise RuntimeError(f"{ensmon} ended with status {process.returncode}")
                time.sleep(0.2)
            yield url
        finally:
            process.terminate()
            process.wait()


def answers(url):
    try:
        return LOOPBACK.open(url).status == 200
    except OSError:
        return False


def psql(database, sql):
    command = ["psql", database, "--no-psqlrc", "--quiet", "--no-align", "--tuples-only", "--set=ON_ERROR_STOP=1"]
    return subprocess.run(command, input=sql, text=True, check=True, stdout=subprocess.PIPE).stdout


def time_sql(database, sql):
    output = psql(database, "SET ROLE ensmon_reader;\n\\timing on\n" + f"{sql};\n" * (REPEATS + 1))
    if output.startswith("Time: "):
        raise RuntimeError(f"no rows from: {sql}")
    return statistics.median(float(ms) for ms in re.findall(r"^Time: ([\d.]+) ms", output, re.MULTILINE)[1:])


def time_call(url):
    def once():
        start = time.perf_counter()
        LOOPBACK.open(url).read()
        return 1000 * (time.perf_counter() - start)

    if not json.load(LOOPBACK.open(url))["rows"]:
        raise RuntimeError(f"no rows from {url}")
    return statistics.median(once() for _ in range(REPEATS))


def cases(database, url, start, choices):
    """Yields what asks, its name, its query, and how to time it."""
    first, last = (f"{instant.isoformat()}Z" for instant in (start, END))
    for query in expand.queries(first, last, choices):
        if "sql" in query:
            yield "dashboard", f"{query['dashboard']}: {query['title']}", query["sql"], lambda sql: time_sql(database, sql)
    values = {name: value for name, value in {**choices, "from": first, "to": last}.items() if value != "all"}
    for path, route in json.load(LOOPBACK.open(f"{url}/api/v1/openapi.json"))["paths"].items():
        names = [parameter["name"] for parameter in route["get"].get("parameters", [])]
        if any(parameter.get("required") and parameter["name"] not in values for parameter in route["get"].get("parameters", [])):
            continue
        yield "api", path, f"{url}{path}?{urllib.parse.urlencode({name: values[name] for name in names if name in values})}", time_call


def time_all(database, url, years):
    figures = {}
    # The longest ranges that are read cycle by cycle are as demanding as the whole history.
    for days in [round(365.25 * years), 399, 99]:
        for observed in ["all", "type21"]:
            choices = {**CHOICES, "type": observed, "estimator": "posterior"}
            for kind, name, query, timer in cases(database, url, END - timedelta(days=days), choices):
                if query not in figures:
                    figures[query] = {"kind": kind, "name": name, "days": days, "type": observed, "milliseconds": timer(query)}
    return sorted(figures.values(), key=lambda figure: -figure["milliseconds"])


def measure(ensmon, years=10):
    """The figures, slowest first. Each is the median of five runs after a first one, and has kind, name, days, type and milliseconds."""
    with postgres() as database, daemon(ensmon, database) as url:
        query_history.fill(lambda sql: psql(database, sql), CHOICES["stream"], END, cycles=round(1461 * years))
        return time_all(database, url, years)


if __name__ == "__main__":
    for figure in measure(sys.argv[1], float(sys.argv[2]) if len(sys.argv) > 2 else 10):
        print("{milliseconds:8.1f} ms  {days:5} days  {type:7} {name}".format(**figure))
