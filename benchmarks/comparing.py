"""The row of 'ensmon compare': one cycle of 1 M observations in each of two runs."""
import json
from pathlib import Path

from processes import check, compare, generate, run


def measure(program: Path, data: Path, runs: int) -> tuple[str, str, str, str, bool]:
    control = generate(data / "ioda-1m", "make_ioda.py")
    experiment = generate(data / "ioda-1m-experiment", "make_experiment.py", control)
    ours, first = compare([program, "compare", control, experiment, "--json"], [program, "analyze", control, "--json"], runs)
    second = sorted(run([program, "analyze", experiment, "--json"]).seconds for _ in range(runs))[runs // 2]
    rows = [row for row in ours.json["rows"] if (row["statistic"], row["region"]) == ("ombRms", "global") and "channel" not in row]
    by_space = {row["type"].split("/")[0]: row for row in rows}
    for space, expected in json.loads((experiment / "expected.json").read_text()).items():
        for field, value in expected.items():
            check(f"{field} of {space}", by_space[space][field], value)
    both = first.seconds + second
    return (
        "Two cycles of 1 M observations, compared",
        f"`analyze` of both: {both:.2f} s",
        f"{ours.seconds:.2f} s, {ours.megabytes:,.0f} MB: {ours.seconds / both:.1f}× as long",
        "under 3×, in 600 MB",
        ours.seconds < 3 * both and ours.megabytes <= 600,
    )
