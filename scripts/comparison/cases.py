"""The inputs, and the commands and requests that both builds must answer alike."""
import json
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from comparison.build import DATABASE, Build, Server

SIMULATE = ["--cycles", "14", "--members", "10", "--scenario", "collapse", "--onset", "11", "--states", "stacked", "--json"]
ANALYZED = ["dart/real", "dart/twins", "dart/runs/*", "gsi/*", "ioda", "state/*", "simulated"]
# Storing costs far more than analysing, so only some of DART's runs are stored.
STORED = ["dart/real", "dart/runs/bgrid", "dart/runs/collapsed", "gsi", "ioda", "state"]
LOCAL = {"samples": 50, "grid": {"points": 20}}


@dataclass(frozen=True)
class Inputs:
    folder: Path
    config: Path
    streams: dict[str, Path]

    @property
    def stored(self) -> list[str]:
        return ["--config", str(self.config), "--database", DATABASE]


def prepare(folder: Path, real_data: Path, released: Build) -> Inputs:
    shutil.copytree(real_data, folder)
    simulated = folder / "simulated"
    released.run(["simulate", str(simulated), *SIMULATE]).check_returncode()

    streams = {name: folder / name for name in STORED}
    settings: list[dict[str, object]] = [{"name": name, "path": str(path)} for name, path in streams.items()]
    matrices = [{"file": str(path), "types": [path.stem], "method": "ridge", "kappa": 10} for path in sorted(simulated.glob("obserror/*"))]
    settings.append(
        {
            "name": "simulated",
            "path": str(simulated),
            "covariances": matrices,
            "local": LOCAL | {"cutoff_km": 5000, "probes": [{"name": "Europe", "lat": 50, "lon": 10}]},
            "health": {"spin_up_cycles": 0},
        }
    )
    config = folder / "ensmon.yaml"
    config.write_text(json.dumps({"completion": {"quiet_period": "0s"}, "streams": settings}))
    return Inputs(folder, config, streams | {"simulated": simulated})


def commands(inputs: Inputs) -> Iterator[list[str]]:
    """They run after the streams are stored."""
    config = ["--config", str(inputs.config)]
    simulated = inputs.streams["simulated"]
    cycle = str(simulated / "2026010100")
    aircraft = str(inputs.folder / "dart/real/obs_seq.final.1000")
    ring = str(inputs.folder / "dart/runs/exact")
    matrices = [str(path) for path in sorted(inputs.folder.glob("covariance/*"))]

    yield ["simulate", "simulated", *SIMULATE]
    for pattern in ANALYZED:
        for path in sorted(inputs.folder.glob(pattern)):
            yield ["analyze", str(path), *config, "--json"]
    for matrix in matrices:
        yield ["recondition", matrix, "--method", "min-eigenvalue", "--kappa", "25", "--json"]
    yield ["analyze", cycle, *config, "--detail"]
    yield ["analyze", str(inputs.folder / "state/bgrid"), "--detail"]
    yield ["analyze", str(inputs.folder / "gsi"), str(inputs.folder / "ioda")]
    yield ["status", *inputs.stored, "--json"]
    yield ["status", *inputs.stored]

    in_both_forms = [
        ["analyze", aircraft, "--cutoff-km", "2500", "--at", "40,270", "--grid-points", "50"],
        ["inspect", *(str(inputs.folder / name) for name in ["dart/real", "gsi", "ioda", "state"]), "--all"],
        ["inspect", str(simulated), *config],
        ["check", str(inputs.folder / "dart/runs/deflated")],
        ["check", "--stream", "simulated", *inputs.stored],
        ["whatif", cycle, "--points", "10", *config],
        ["whatif", ring, "--ring-cutoff", "0.2"],
        ["recondition", matrices[0], "--compare"],
        ["recondition", "--stream", "simulated", "--type", "iasi*", "--method", "ridge", "--kappa", "5", *inputs.stored],
    ]
    for command in in_both_forms:
        yield command
        yield [*command, "--json"]


def requests(server: Server, inputs: Inputs) -> Iterator[str]:
    """Each route that the server describes, for each stream: plain, with each value of each parameter, and as CSV."""
    description = "/api/v1/openapi.json"
    yield from ["/metrics", description]
    document: Any = server.get(description)["body"]
    for stream in inputs.streams:
        choices: Any = server.get(f"/api/v1/choices?{urlencode({'stream': stream})}")["body"]
        values = [(row["parameter"], row["value"]) for row in choices["rows"]]
        for path, route in document["paths"].items():
            parameters = {parameter["name"]: parameter.get("required", False) for parameter in route["get"].get("parameters", [])}
            required = {name: value for name, value in [*values, ("stream", stream)] if parameters.get(name)}
            varied = [{}, *({name: value} for name, value in [*values, ("last", "3")] if name in parameters)]
            # The simulated stream has every kind of choice. The others are asked for each route once.
            for variation in varied if stream == "simulated" else varied[:1]:
                yield f"{path}?{urlencode(required | variation)}"
                if "format" in parameters:
                    yield f"{path}?{urlencode(required | variation | {'format': 'csv'})}"
