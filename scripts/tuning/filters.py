"""Two cycled filters behind one face: run with some settings, and take the advice of 'ensmon tune' to the letter."""
import json
import subprocess
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from tuning import ring_filter

Json = dict[str, Any]


@dataclass(frozen=True)
class Run:
    """The settings of one twin experiment. The last four are the ring filter's alone."""

    on_ring: bool
    cutoff_km: float = 5000
    inflation: float = 1.08
    rtps: float = 0
    model_error: float = 0.25
    imitated: float = 0.8
    assumed: dict[str, float] = field(default_factory=dict)
    tells_cutoff: bool = False  # otherwise the replay has to find it


def ask(program: Path, *arguments: object) -> Json:
    output = subprocess.run([str(word) for word in (program, *arguments, "--json")], check=True, stdout=subprocess.PIPE).stdout
    answer: Json = json.loads(output)
    return answer


def cycle(program: Path, run: Run, seed: int, cycles: int, folder: Path) -> float:
    """Writes the run's files, and gives the mean true error of its analyses."""
    if run.on_ring:
        folder.mkdir()
        settings = ring_filter.Settings(run.cutoff_km, run.inflation, run.rtps, run.model_error, run.imitated, run.assumed)
        return ring_filter.run(settings, seed, cycles, folder)
    flags = {"--seed": seed, "--cycles": cycles, "--cutoff-km": run.cutoff_km, "--inflation": run.inflation, "--rtps": run.rtps}
    rows = ask(program, "simulate", folder, "--states", "none", *(word for flag in flags.items() for word in flag))["cycles"]
    return float(sum(row["analysisError"] for row in rows) / len(rows))


def tune(program: Path, run: Run, folder: Path) -> Json:
    """The simulator's own configuration gives its cut-off and its correlated R."""
    configuration: list[object] = ["--cutoff-km", run.cutoff_km] if run.tells_cutoff else []
    if not run.on_ring:
        configuration = ["--config", folder / "ensmon.yaml"]
    return ask(program, "tune", folder, "--inflation", run.inflation, *configuration)


def follow(run: Run, advice: list[Json]) -> Run:
    for piece in advice:
        if "cutoffKm" in piece:
            run = replace(run, cutoff_km=piece["cutoffKm"])
        # Relaxation is offered in place of inflation, and is what the lines to paste set.
        if "relaxation" in piece:
            run = replace(run, rtps=piece["relaxation"])
        elif "inflation" in piece:
            run = replace(run, inflation=piece["inflation"])
        for change in piece.get("errors", []):
            run = replace(run, assumed=run.assumed | {change["type"]: run.assumed.get(change["type"], 1) * change["factor"]})
    return run


def changes(before: Run, after: Run) -> str:
    names = ("cutoff_km", "inflation", "rtps")
    moved = [f"{name} {getattr(after, name):g}" for name in names if getattr(after, name) != getattr(before, name)]
    steps = sorted(now / before.assumed.get(name, 1) for name, now in after.assumed.items() if now != before.assumed.get(name))
    if steps:
        moved.append(f"{len(steps)} errors × {steps[0]:.2f} to {steps[-1]:.2f}")
    return ", ".join(moved) or "no change"
