"""Fills an ensmon database by SQL with a long history of made-up numbers: 25 types, 4 regions and 50 members.

Sums, baselines and findings cover every cycle. Layers, state levels, local points and Desroziers' sums cover the last 60 days,
as no query reads more than 20 cycles of them. The tables of detail cover the last 420 cycles, of which queries read at most 400.
"""

import json

import query_detail

CHANNELS = 100
REGIONS = "unnest(ARRAY['global', 'nh', 'sh', 'tropics']) AS region"
TYPES = "generate_series(1, 25) AS t"
SOUNDERS = "generate_series(21, 25) AS t"
SPECTRUM = "ARRAY(SELECT 40.0 / i / i FROM generate_series(1, 50) AS i)"
CHANNEL_LIST = f"ARRAY(SELECT generate_series(1, {CHANNELS}))"
DROPPED = """'{"monitored":1000,"outlier":10,"quality_control":100}'"""
FILLERS = {"bigint": "1000", "integer": "1", "double precision": "100 + 100 * random()", "boolean": "false",
    "timestamp with time zone": "time"}


def matrix_document():
    return json.dumps({
        "definiteness": "positive_definite",
        "conditionNumber": CHANNELS,
        "spectrum": [1 / (i + 1) for i in range(CHANNELS)],
        "standardDeviations": [1.0] * CHANNELS,
        "correlations": [0.9 ** abs(i - j) for i in range(CHANNELS) for j in range(CHANNELS)],
    })


def square(entry):
    return f"ARRAY(SELECT {entry} FROM generate_series(1, {CHANNELS}) AS i, generate_series(1, {CHANNELS}) AS j)"


def tables():
    """Each table, what its rows are drawn from, and the columns that need more than a filler."""
    typed = {"type": "'type' || t", "region": "region"}
    finding = {"severity": "'warning'", "message": "repeat('word ', 30)", "advice": "repeat('word ', 20)", "subjects": "ARRAY['type1']"}
    return [
        ("cycle", "times", {"members": "50", "headline": "'posterior'", "newest_input_at": "time", "detail": "'kept'"}),
        ("cycle_detail", "times", {"spectrum": SPECTRUM, "report": "json_build_object('time', time)"}),
        ("judgement", "times", {"severity": "NULL", "vitals": "repeat('x', 1500)"}),
        ("finding", "times WHERE n % 100 < 10",
            {**finding, "kind": "'kind' || n / 100 % 6", "since": "time - n % 100 * interval '6 hours'"}),
        ("region_sums", f"times, {REGIONS}", {"region": "region"}),
        ("type_sums", f"times, {REGIONS}, {TYPES}",
         {**typed, "category": "'type' || t", "dropped": DROPPED, "rank_histogram": "array_fill(20::bigint, ARRAY[51])"}),
        ("baseline", "times, unnest(ARRAY['spread_ratio', 'innovation_ratio']) AS statistic, generate_series(0, 25) AS t",
         {"statistic": "statistic", "subject": "CASE t WHEN 0 THEN 'all' ELSE 'type' || t END", "region": "'global'"}),
        ("layer_sums", f"recent, {REGIONS}, {TYPES}, generate_series(1, 4) AS layer", {**typed, "layer": "layer"}),
        *query_detail.tables(REGIONS),
        ("state_spread", "times, generate_series(0, 15) AS p",
         {"position": "p", "variable": "'variable' || p / 4", "region": "(ARRAY['global', 'nh', 'sh', 'tropics'])[p % 4 + 1]",
             "level": "NULL"}),
        ("state_spread", "recent, generate_series(1, 100) AS level",
         {"position": "15 + level", "variable": "'variable1'", "region": "'global'", "level": "level"}),
        ("filter_fit", "times", {}),
        ("local_region", f"times, {REGIONS}", {"region": "region"}),
        ("local_point", "recent, generate_series(0, 500) AS p",
            {"position": "p", "is_probe": "p = 0", "level": "NULL", "spectrum": SPECTRUM}),
        ("covariance", f"times, {SOUNDERS}", {
            "name": "'type' || t", "channels": CHANNEL_LIST, "definiteness": "'positive_definite'",
            "before_document": "'matrix'", "after_document": "'matrix'"}),
        ("desroziers", f"times, {SOUNDERS}", {**typed, "definiteness": "NULL", "spectrum": f"array_fill(1.0, ARRAY[{CHANNELS}])"}),
        ("desroziers_sums", f"recent, {SOUNDERS}", {
            **typed, "channels": CHANNEL_LIST, "pairs": square("1000"), "products": square("1000 * 0.9 ^ abs(i - j)"),
            "oma_sums": square("random()"), "omb_sums": square("random()")}),
        ("refusal", "recent", {"path": "time::text"}),
    ]


def fill(run, stream, end, cycles):
    """run(sql) executes statements, and returns their rows as psql prints them."""
    columns = {}
    catalog = run("SELECT table_name, column_name, data_type, is_nullable FROM information_schema.columns WHERE table_schema = 'public'")
    for line in catalog.splitlines():
        table, column, kind, nullable = line.split("|")
        columns.setdefault(table, {})[column] = FILLERS.get(kind, "NULL" if nullable == "YES" else "''")
    statements = [
        # The rows agree by construction, so foreign keys need no checking.
        "SET session_replication_role = replica",
        f"CREATE TEMP TABLE times AS SELECT n, timestamptz '{end.isoformat()}Z' - ({cycles} - n) * interval '6 hours' AS time"
        f" FROM generate_series(1, {cycles}) AS n",
        f"CREATE TEMP TABLE recent AS SELECT * FROM times WHERE n > {cycles} - 240",
        f"CREATE TEMP TABLE detailed AS SELECT * FROM times WHERE n > {cycles} - {query_detail.CYCLES}",
        f"INSERT INTO document (hash, json) VALUES ('matrix', '{matrix_document()}')",
    ]
    for table, source, given in tables():
        values = {column: {**given, "stream": f"'{stream}'"}.get(column, filler) for column, filler in columns[table].items()}
        statements.append(f"INSERT INTO {table} ({', '.join(values)}) SELECT {', '.join(values.values())} FROM {source} ORDER BY n")
    summed = ["used", *(f"{estimator}_dfs{suffix}" for estimator in ["posterior", "prior", "departures"] for suffix in ["", "_count"]),
        "local_dfs"]
    statements.append(f"""
        INSERT INTO type_month (stream, month, region, type, category, local_dfs_count, {', '.join(summed)})
        SELECT stream, date_trunc('month', time, 'UTC'), region, type, category, sum(used),
            {', '.join(f'sum({column})' for column in summed)}
        FROM type_sums GROUP BY 1, 2, 3, 4, 5""")
    run(";\n".join([*statements, "VACUUM ANALYZE"]))
