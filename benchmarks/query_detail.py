"""The rows of the table detail for the made-up history: each a whole table of levels, boxes, channels, stations or members."""

CYCLES = 420
SOUNDER_CHANNELS = 600
COUNTS = (
    "total used monitored outliers omb_count oma_count prior_spread_count posterior_spread_count posterior_dfs_count prior_dfs_count "
    "departures_dfs_count crps_count monitored_omb_count monitored_oma_count count cycles"
).split()
FIT = (
    "error_variance omb omb_squared oma oma_squared prior_variance crps posterior_variance posterior_dfs departures_dfs "
    "monitored_omb monitored_omb_squared"
).split()
SCALED = ["scaled_omb", "scaled_omb_squared"]
OF_CHANNELS = (
    "prior_dfs prior_variance_ratio innovation_ratio scaled_innovation scaled_innovation_squared innovation_variance_ratio monitored_oma "
    "monitored_oma_squared departure_product scaled_product scaled_product_squared scaled_increment_product"
).split()
GRID = """'{"domain":"sphere","rows":12}'"""
BOXES = {"row": "(i - 1) / 24", "column": "(i - 1) % 24"}


def table(kind: str, length: int, keys: dict[str, str], sums: list[str], **given: str) -> dict[str, str]:
    """The columns of a row. A key is an expression of the cell's number, i. All counts share one column, as they mostly do."""
    cells = f"FROM generate_series(1, {length}) AS i"
    integers = [f"ARRAY(SELECT {value} {cells})" for value in [*keys.values(), "100"]]
    places = [*range(len(keys)), *[len(keys)] * len(COUNTS), *range(len(integers), len(integers) + len(sums))]
    return {
        "kind": f"'{kind}'",
        "subject": "'type' || t",
        "region": "'global'",
        "length": str(length),
        "names": f"ARRAY{[*keys, *COUNTS, *sums]}",
        "starts": f"ARRAY{[place * length for place in places]}",
        "integers": " || ".join(integers),
        "numbers": f"ARRAY(SELECT 100 + 100 * random() FROM generate_series(1, {length * len(sums)}))",
        **given,
    }


def tables(regions: str) -> list[tuple[str, str, dict[str, str]]]:
    """Types 1 to 20 have levels and stations, and 21 to 25 have channels. Type 21 has all of them, and the most channels."""

    def of_types(first: int, last: int) -> str:
        return f"detailed, generate_series({first}, {last}) AS t"

    def channels(count: int) -> dict[str, str]:
        return table("channels", count, {"channel": "i"}, FIT + OF_CHANNELS)

    levels = table("levels", 18, {"level": "5000 * i"}, FIT + SCALED, region="region", about="""'"pressure"'""")
    station_sums = ["latitude", "longitude", "omb", "omb_squared", "error_variance", "z", "z_squared"]
    names = "ARRAY(SELECT 'station' || i FROM generate_series(1, 100) AS i)"
    stations = table("stations", 100, {"abridged_cycles": "0"}, station_sums, labels=names, about="""'{"stations":[]}'""")
    state_sums = ["prior_area", "prior_variance", "analysis_area", "analysis_variance"]
    rows = [
        (f"{of_types(1, 21)}, {regions}", levels),
        (of_types(1, 25), table("boxes", 288, BOXES, FIT + SCALED, about=GRID)),
        (of_types(1, 21), stations),
        (of_types(1, 25), table("members", 50, {"member": "i"}, ["offset", "scaled_offset", "scaled_squares", "usual_squares"])),
        (of_types(0, 3), table("state_boxes", 288, BOXES, state_sums, subject="'variable' || t", about=GRID)),
        (of_types(21, 21), channels(SOUNDER_CHANNELS)),
        (of_types(22, 25), channels(100)),
    ]
    return [("detail", source, columns) for source, columns in rows]
