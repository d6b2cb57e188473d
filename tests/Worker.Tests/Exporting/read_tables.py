"""Opens each NAME.csv and NAME.nc of a folder with no options, checks that they agree cell by cell, and prints the tables as JSON."""
import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

TIMES = {"time", "firstCycle", "lastCycle", "since"}


def as_written(text):
    return "" if pd.isna(text) else str(text).removeprefix("'")


def read(stem):
    rows = pd.read_csv(stem.with_suffix(".csv"))
    dataset = xr.open_dataset(stem.with_suffix(".nc"))
    assert all("long_name" in variable.attrs for variable in dataset.variables.values())
    texts = [name for name in rows if name in dataset.variables and dataset[name].dtype.kind in "OU" and name not in TIMES]
    for name in texts:
        rows[name] = rows[name].map(as_written)
    for name in TIMES.intersection(rows):
        dataset[name] = dataset[name].dt.strftime("%Y-%m-%dT%H:%M:%SZ")
    axes = [name for name in dataset.dims if name != "row"]
    picked = dataset.sel({name: xr.DataArray(rows[name].to_numpy(), dims="row") for name in axes})
    for name in rows:
        if name not in dataset.variables:
            assert rows[name].isna().all(), (stem, name)
        elif name in texts or name in TIMES:
            assert (picked[name].values == rows[name].to_numpy()).all(), (stem, name)
        else:
            np.testing.assert_allclose(picked[name].values, rows[name].astype(float), rtol=1e-11, err_msg=f"{stem} {name}")
            # The cells that no row fills are NaN.
            assert name in axes or not dataset[name].dims or dataset[name].count() == rows[name].count(), (stem, name)
    return {"dimensions": list(dataset.sizes), "rows": json.loads(rows.to_json(orient="records", double_precision=15))}


print(json.dumps({path.stem: read(path.with_suffix("")) for path in Path(sys.argv[1]).glob("*.csv")}))
