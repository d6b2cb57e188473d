"""Runs one build of the program, and gives its answers as plain data."""
import csv
import io
import json
import socket
import subprocess
import time
import urllib.error
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from comparison.differences import Text

DATABASE = "ensmon.db"
PATIENCE_SECONDS = 600


@dataclass(frozen=True)
class Server:
    url: str

    def get(self, path: str) -> dict[str, object]:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        try:
            response = direct.open(self.url + path, timeout=PATIENCE_SECONDS)
        except urllib.error.HTTPError as refusal:
            response = refusal
        with response:
            media_type = response.headers.get_content_type()
            body = response.read().decode().replace(self.url, "")
            return {"status": response.status, "type": media_type, "body": parse(media_type, body)}

    def has_scanned(self, streams: int) -> bool:
        try:
            metrics = self.get("/metrics")["body"]
        except urllib.error.URLError:
            return False
        assert isinstance(metrics, dict)
        return len(metrics.get("ensmon_last_scan_timestamp_seconds", {})) == streams


@dataclass(frozen=True)
class Build:
    program: Path
    # It works here, so that the files that it writes have the same relative paths as the other build's.
    folder: Path

    def command(self, arguments: list[str]) -> list[str]:
        launcher = ["dotnet"] if self.program.suffix == ".dll" else []
        return [*launcher, str(self.program), *arguments]

    def run(self, arguments: list[str]) -> subprocess.CompletedProcess[str]:
        return subprocess.run(self.command(arguments), cwd=self.folder, capture_output=True, text=True, timeout=PATIENCE_SECONDS)

    def answer(self, arguments: list[str]) -> dict[str, object]:
        result = self.run(arguments)
        output = result.stdout.replace(str(self.folder), ".")
        is_json = "--json" in arguments and output
        return {
            "exit code": result.returncode,
            "output": json.loads(output) if is_json else Text(output.splitlines()),
            "errors": Text(result.stderr.replace(str(self.folder), ".").splitlines()),
        }

    @contextmanager
    def serving(self, config: Path, streams: int) -> Iterator[Server]:
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            server = Server(f"http://127.0.0.1:{probe.getsockname()[1]}")
        log = self.folder / "daemon.log"
        command = self.command(["watch", "--config", str(config), "--database", DATABASE, "--urls", server.url])
        with log.open("w") as errors, subprocess.Popen(command, cwd=self.folder, stderr=errors) as daemon:
            try:
                deadline = time.monotonic() + PATIENCE_SECONDS
                while not server.has_scanned(streams):
                    if daemon.poll() is not None or time.monotonic() > deadline:
                        raise RuntimeError(f"{self.program} does not serve:\n{log.read_text()}")
                    time.sleep(0.5)
                yield server
            finally:
                daemon.terminate()


def parse(media_type: str, body: str) -> object:
    if media_type.endswith("json"):
        answer = json.loads(body)
        # A problem's trace ID is drawn at random.
        return {name: value for name, value in answer.items() if name != "traceId"}
    if media_type == "text/csv":
        table = csv.DictReader(io.StringIO(body, newline=""))
        rows = list(table)
        return {"column positions": {name: index for index, name in enumerate(table.fieldnames or [])}, "rows": rows}
    return parse_metrics(body)


def parse_metrics(text: str) -> dict[str, dict[str, str]]:
    metrics: dict[str, dict[str, str]] = {}
    for line in text.splitlines():
        if line.startswith("#"):
            _, keyword, name, words = line.split(" ", 3)
            metrics.setdefault(f"{keyword} of", {})[name] = words
        else:
            series, _, value = line.rpartition(" ")
            name, brace, labels = series.partition("{")
            metrics.setdefault(name, {})[brace + labels] = value
    return metrics
