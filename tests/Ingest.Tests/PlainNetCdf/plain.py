"""Writes the same analysis as home-grown systems might, one folder a case."""
import sys
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parents[1] / "NetCdfObservations"))
from truth import *

OBS, BOTH = ("obs",), ("member", "obs")
BASE = dict(observation=(OBS, y), error=(OBS, sigma), qc=(OBS, 1 - used), latitude=(OBS, lat), longitude=(OBS, lon))
FULL = BASE | dict(prior=(BOTH, prior), posterior=(BOTH, posterior))


def write(name, variables, form="NETCDF4", **attributes):
    """A variable is its dimensions, its values and perhaps its attributes."""
    with create(name, format=form) as file:
        file.setncatts(attributes)
        for label, (dimensions, values, *described) in variables.items():
            values, described = np.asarray(values), dict(*described)
            for dimension, length in zip(dimensions, values.shape):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, length)
            kind = {"i8": "i4", "O": str}.get(values.dtype.str[1:], values.dtype)
            variable = file.createVariable(label, kind, dimensions, fill_value=described.pop("_FillValue", None))
            variable[...] = values
            variable.setncatts(described)


def case(name, variables, expected={}, file="cycle_2024031812.nc", **options):
    write(f"{name}/{file}", variables, **options)
    expect(name, **expected)


def packed(values):
    return np.round((values - 250) * 128).astype("i2"), dict(scale_factor=1 / 128, add_offset=250.0, _FillValue=np.int16(-32000))


case("standard", FULL | dict(type=(OBS, np.resize(["buoy", "ship"], N).astype(object))))
case("members_last", BASE | dict(prior=(BOTH[::-1], prior.T.astype("f4")), posterior=(BOTH[::-1], posterior.T)), form="NETCDF3_CLASSIC")
case("other_case", {name.upper(): value for name, value in FULL.items()})
case("variances", {k: v for k, v in FULL.items() if k != "error"} | dict(error_variance=(OBS, sigma**2)))
case("stated_time", FULL, file="a.nc", cycle_time="2024-03-18T14:00:00+02:00")
case("scalar_time", FULL | dict(time=((), 1.5, dict(units="days since 2024-03-17"))), file="a.nc")
case("coded_types", FULL | dict(type=(OBS, np.arange(N) % 3, dict(flag_values=[0, 1], flag_meanings="buoy ship"))))
flags = np.arange(N) % 6
meanings = dict(flag_values=[0, 1, 2, 3, 4], flag_meanings="used Failed_Gross_Check passive passed_gross_check_but_thinned blacklisted")
write("named_flags/a_2024031812.nc", FULL | dict(qc=(OBS, flags, meanings)))
write("outlier_variable/a_2024031812.nc", FULL | dict(qc=(OBS, flags), outlier=(OBS, 1 * (flags == 1))))
holed = packed(prior)
holed[0][3, 0] = -32000
case("packed", FULL | dict(prior=(BOTH, *holed), observation=(OBS, *packed(y))), dict(used=used & (np.arange(N) > 0)))
case("mean_and_spread", BASE | {f"{stage}_{name}": (OBS, value) for stage, e in dict(prior=prior, posterior=posterior).items()
                                for name, value in dict(mean=e.mean(0), spread=e.std(0, ddof=1)).items()},
     dict(prior=prior.mean(0)[None], posterior=posterior.mean(0)[None], variances=(prior.var(0, ddof=1), posterior.var(0, ddof=1))))
for m in range(MEMBERS):
    case("file_per_member", BASE | dict(prior=(OBS, prior[m]), posterior=(OBS, posterior[m])), file=f"2024031812/mem{m + 1:02}/hx.nc")
case("posterior_apart", BASE | dict(prior=(BOTH, prior)), file="2024031812/forecast.nc")
write("posterior_apart/2024031812/analysis.nc", BASE | dict(posterior=(BOTH, posterior), error=(OBS, 2 * sigma)))
case("posterior_by_content", BASE | dict(prior=(BOTH, prior)), file="2024031812/z.nc")
write("posterior_by_content/2024031812/a.nc", BASE | dict(prior=(BOTH, posterior)))
for m in range(MEMBERS):
    case("numbered_last", BASE | dict(prior=(OBS, prior[m]), posterior=(OBS, posterior[m])), file=f"2024031812/hx_{m + 1}.nc")
case("two_experiments", FULL, file="2024031812/a.nc")
write("two_experiments/2024031812/b.nc", FULL | dict(prior=(BOTH, prior + 1)))
case("second_copy", FULL)
write("second_copy/other_2024031812.nc", BASE | dict(prior=(BOTH, prior)))
case("mapped", {"in/yo": (OBS, y), "r": (OBS, sigma**2), "flag": (OBS, np.where(used, 1, 5)),
                "phi": (OBS, np.radians(lat), dict(units="radians")),
                "xb": (OBS, prior.mean(0)), "dxb": (BOTH[::-1], (prior - prior.mean(0)).T),
                "xa": (OBS, posterior.mean(0)), "dxa": (BOTH, posterior - posterior.mean(0))})
case("departures", BASE | dict(omb=(BOTH, y - prior), oma=(BOTH, y - posterior)))

hours = dict(units="hours since 2024-03-18 12:00")
write("time_dimension/run.nc", dict(time=(("time",), [0.0, 6.0], hours), observation=(("time", "obs"), [y, y + 1]), error=((), 2.0),
                                    prior=(("time", *BOTH), [prior, prior + 3])))
write("ring/run.nc", FULL | dict(time=(OBS, 6.0 * (np.arange(N) >= 20), hours), position=(OBS, np.arange(N) / N)))
write("no_error/a_2024031812.nc", {k: v for k, v in FULL.items() if k != "error"})
write("other_dimension/a_2024031812.nc", FULL | dict(prior=(("member", "other"), prior)))
write("gridded/a_2024031812.nc", FULL | dict(observation=(("y", "x"), y.reshape(8, -1))))
write("steps_without_units/run.nc", FULL | dict(time=(("time",), [1, 2]), observation=(("time", "obs"), [y, y])))
