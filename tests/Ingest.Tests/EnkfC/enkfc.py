"""Writes the same analysis as EnKF-C leaves it after each of its steps, one folder a case."""
import shutil
import sys
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parents[1] / "NetCdfObservations"))
from truth import MEMBERS, N, create, expect, lat, lon, path_of, posterior, prior, sigma, used, y  # noqa: E402

PREPARED, FORECAST, MODERATED, ANALYSED = range(4)
kind = np.arange(N) % 3
status = np.where(used, 0, np.arange(N) // 6 % 10 + 1)


def stored(values):
    return np.asarray(values).astype("f4").astype("f8")


def observations(name, step=ANALYSED, prior=prior, posterior=posterior, kind=kind, form="NETCDF4", day=12495.5, without=()):
    columns = dict(
        id=np.arange(N),
        id_orig=np.arange(N),
        status=status,
        type=kind,
        product=0 * kind,
        instrument=0 * kind,
        value=y,
        estd=sigma,
        lon=lon,
        lat=lat,
        depth=np.where(kind == 2, 150.0, 0.0),
        time=0.0 * y,
    )
    if step >= FORECAST:
        columns |= dict(Hx_f=prior.mean(0), std_f=prior.std(0, ddof=1))
    if step >= MODERATED:
        columns |= dict(estd_orig=sigma / 2)
    if step >= ANALYSED:
        columns |= dict(Hx_a=posterior.mean(0), std_a=posterior.std(0, ddof=1))
    with create(name, format=form) as file:
        file.createDimension("nobs", N)
        for variable, values in columns.items():
            if variable not in without:
                size = dict(status="i1", type="i2").get(variable, "i4" if values.dtype.kind == "i" else "f4")
                file.createVariable(variable, size, ("nobs",))[:] = values
        file["type"].setncatts({"long_name": "observation type ID", "TEM": np.int32(2), "SLA": np.int32(0), "CHL": np.int32(1)})
        file["type"].setncattr("CHL:LOGAPPLIED", "true")
        file["time"].units = f"days from {day} days since 1990-01-01"


def members(name, values=prior):
    with create(name, format="NETCDF4_CLASSIC") as file:
        file.createDimension("nmem", values.shape[0])
        file.createDimension("nobs", values.shape[1])
        file.createVariable("HE", "f4", ("nmem", "nobs"))[:] = values


def expect_run(case, *, has_members=True, analysis="ensemble"):
    prior_variance, posterior_variance = (stored(ensemble.std(0, ddof=1)) ** 2 for ensemble in (prior, posterior))
    mean = stored(prior.mean(0))
    expect(
        case,
        prior=prior if has_members else mean[None],
        mean=mean,
        posterior=stored(posterior.mean(0))[None] if analysis else None,
        variances=(prior_variance, posterior_variance if analysis == "ensemble" else None),
    )


def run(case, **options):
    observations(f"{case}/observations.nc", **options)
    members(f"{case}/HE.nc")


for case in ("whole", "with_byproducts", "beside_forecast_run", "two_experiments/a"):
    run(case)
run("classic", form="NETCDF3_64BIT_OFFSET")
observations("with_byproducts/observations-orig.nc", PREPARED)
path_of("with_byproducts/transforms.nc").write_bytes(path_of("whole/observations.nc").read_bytes()[:3000])
shutil.copy(path_of("with_byproducts/transforms.nc"), path_of("with_byproducts/pointlog_150.000,-40.000.nc"))
with create("with_byproducts/spread.nc") as file:
    file.createDimension("j", 4)
    file.createDimension("i", 5)
    for variable in ("eta", "eta_an"):
        file.createVariable(variable, "f4", ("j", "i"))[:] = 1
observations("beside_forecast_run/check/observations.nc", FORECAST)
observations("two_experiments/b/observations.nc", prior=prior + 1)
for case in ("whole", "classic", "with_byproducts", "beside_forecast_run", "two_experiments"):
    expect_run(case)

for case, values in dict(no_members=None, stale_members=prior + 0.25, other_rows=prior[:, 1:]).items():
    observations(f"{case}/observations.nc")
    if values is not None:
        members(f"{case}/HE.nc", values)
    expect_run(case, has_members=False)

run("enoi", posterior=prior - prior.mean(0) + posterior.mean(0))
expect_run("enoi", analysis="mean")
observations("enoi_forecast/observations.nc", FORECAST, without=["std_f"])
members("enoi_forecast/HE.nc", np.tile(prior.mean(0), (MEMBERS, 1)))
expect("enoi_forecast", prior=prior.mean(0)[None], posterior=None)
for case, step in dict(prepared=PREPARED, forecast=FORECAST, moderated=MODERATED).items():
    run(case, step=step)
    expect_run(case, analysis=None)
members("members_alone/2024031812/HE.nc")
run("unnamed_type", kind=kind + 1)
run("no_position", without=["lat"])
for day in (12495, 12496):
    run(f"days/20240101/{day}", day=day + 0.5)
