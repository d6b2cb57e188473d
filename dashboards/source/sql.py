"""Pieces of SQL that the dashboards share."""

# Grafana finds macros even within quotes, and decodes a link before following it. So a variable's value has Unicode's
# small forms in place of the signs that would then mean something. Its text, which is what the user sees, is the name itself.
SIGNS = "'$&#%+\\'"
SMALL_SIGNS = "'﹩﹠﹟﹪﹢﹨'"


def variable(name):
    """A variable as an SQL string. Grafana's formatter puts a backslash before each double quote, which PostgreSQL would keep."""
    return f"""translate(replace(${{{name}:sqlstring}}, '\\"', '"'), {SMALL_SIGNS}, {SIGNS})"""


def options(sql):
    """A variable's choices, from a query that gives their names."""
    return f"SELECT name AS __text, translate(name, {SIGNS}, {SMALL_SIGNS}) AS __value FROM (\n{sql}\n) AS options (name)"


def chosen(*names):
    """Each of these columns equals the variable of its name."""
    return " AND ".join(f"{name} = {variable(name)}" for name in names)


def last_cycles(count):
    cycles = f"SELECT time FROM ensmon_cycles WHERE {chosen('stream')} AND {IN_RANGE} AND NOT misdated"
    return f"time = ANY (ARRAY({cycles} ORDER BY time DESC LIMIT {count}))"


def median(column):
    """Over the cycles of a bucket, for a figure that has no sums behind it."""
    return f"percentile_cont(0.5) WITHIN GROUP (ORDER BY {column})"


def ratio(part, whole):
    return f"sum({part})::float8 / nullif(sum({whole}), 0)"


def over_time(view, where, columns):
    """A time series with a column for each of the named aggregates."""
    figures = ",\n  ".join(f'{aggregate} AS "{name}"' for name, aggregate in columns.items())
    return f"SELECT {BUCKET} AS time,\n  {figures}\nFROM {view}\nWHERE {where} AND {IN_RANGE}\nGROUP BY 1 ORDER BY 1"


IN_RANGE = "$__timeFilter(time)"
# The macro gives seconds, which Grafana takes for milliseconds before September 2001.
BUCKET = "to_timestamp($__timeGroup(time,$__interval))"
LATEST = last_cycles(1)
RECENT = last_cycles(20)
TYPE_OR_ALL = f"{variable('type')} IN ('all', type)"
