"""Writes the same analysis as each of JEDI's versions and run modes leaves it, one folder a case."""
import shutil
import sys
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parents[1] / "NetCdfObservations"))
from truth import *

FILL, INT_FILL = -3.3687953e38, -2147483643
NAME = "diag_sondes_2024031812.nc"
qc = np.where(used, 0, np.resize([1, 10, 11, 13, 15, 19, INT_FILL], N))
shuffled = rng.permutation(N)


def members(stage, values, numbers=range(1, MEMBERS + 1)):
    return {f"hofx{stage}_{m}": values[m - 1] for m in numbers}


INPUT = dict(ObsValue=y, ObsError=3 * sigma)
FLAGS = dict(EffectiveQC0=qc, EffectiveError0=np.where(used, sigma, FILL))
OBSERVER = INPUT | FLAGS | members(0, prior) | dict(hofx_y_mean_xb0=prior[0], ombg=y - prior.mean(0), ObsBias0=y * 0 + 5)
ONE_STEP = OBSERVER | members(1, posterior) | dict(EffectiveQC1=qc * 0, EffectiveError1=2 * sigma, oman=y - posterior.mean(0))
MASKED = {name: values for name, values in ONE_STEP.items() if "Effective" not in name} | dict(ObsError=np.where(used, sigma, FILL))


def write(name, groups, rows=slice(None), version=3, channels=False, fill=FILL, time_units="seconds since 2024-03-18T09:00:00Z"):
    step = len(CHANNELS) if channels else 1
    location = "Location" if version == 3 else "nlocs"
    with create(name, format="NETCDF3_CLASSIC" if version == 1 else "NETCDF4") as file:
        file.createDimension(location, None)
        if channels and version > 1:
            file.createDimension("Channel", step)
            file.createVariable("Channel", "i4", ("Channel",))[:] = CHANNELS

        def put(group, variable, values, kind="f4"):
            kind = "i4" if "QC" in group else kind
            target, label = (file, f"{variable}@{group}") if version == 1 else (file.createGroup(group), variable)
            marker = {"f4": fill, "i4": INT_FILL}.get(kind)
            created = target.createVariable(label, kind, (location, "Channel")[:values.ndim], fill_value=marker)
            created[:] = np.where(values == FILL, fill or FILL, values) if kind == "f4" else values
            return created

        put("MetaData", "latitude", lat[::step][rows])
        put("MetaData", "longitude", lon[::step][rows]).valid_range = np.float32([-180, 180])
        put("MetaData", "pressure" if version == 3 else "air_pressure", pressure[::step][rows] / 100).units = "hPa"
        seconds = np.linspace(0, 21600, N).astype("i8")[::step][rows]
        if version == 3:
            put("MetaData", "dateTime", np.where(seconds == 0, 7258118400, seconds), "i8").units = time_units
        if version == 2:
            put("MetaData", "datetime", np.array([f"2024-03-18T{9 + s // 3600:02}:00:00Z" for s in seconds], object), str)
        for group, values in groups.items():
            if not channels:
                put(group, "airTemperature" if version == 3 else "air_temperature", values[rows])
            elif version > 1:
                put(group, "brightnessTemperature", values.reshape(-1, step)[rows])
            else:
                for i, channel in enumerate(CHANNELS):
                    put(group, f"brightness_temperature_{channel}", values[i::step][rows])


def case(name, groups, expected={}, file=NAME, **options):
    write(f"{name}/{file}", groups, **options)
    expect(name, **expected)


def without(groups, *prefixes):
    return {name: values for name, values in groups.items() if not name.startswith(prefixes)}


case("one_step", ONE_STEP)
case("channels", ONE_STEP, channels=True)
case("version_2", ONE_STEP, version=2, file="sondes.nc4")
case("version_1", ONE_STEP, version=1, file="sondes_2024031812_0000.nc4")
case("version_1_channels", ONE_STEP, version=1, channels=True)
case("time_from_observations", ONE_STEP, file="sondes.nc")
case("observer_only", OBSERVER, dict(posterior=None))
case("linear_observer", MASKED)
case("converter_fill", MASKED, fill=9.96921e36)
case("small_fill", MASKED, fill=-999.0)
case("undeclared_fill", MASKED, fill=None)
case("modulated", ONE_STEP | {f"hofxm0_{e}_{m}": y + e * m for e in (1, 2) for m in (1, 2, 3)})
case("derived_values", ONE_STEP | dict(ObsValue=y + 9, DerivedObsValue=y))
case("member_gap", without(ONE_STEP, "hofx0_3", "hofx1_3"), dict(prior=np.delete(prior, 2, 0), posterior=np.delete(posterior, 2, 0)))
case("missing_in_one_member", ONE_STEP | dict(hofx0_2=np.where(np.arange(N) == 0, FILL, prior[1])), dict(used=used & (np.arange(N) > 0)))
case("members_and_oman", without(ONE_STEP, "hofx1", "ombg") | dict(oman=y - posterior[0]), dict(posterior=posterior[:1]))
single = dict(prior=prior[:1], posterior=posterior[:1])
case("departures_only", INPUT | FLAGS | dict(ombg=y - prior[0], oman=y - posterior[0]), single)
case("outer_loops", INPUT | FLAGS | dict(hofx0=prior[0], hofx2=y, hofx10=posterior[0]), single)
case("hofx_application", dict(ObsValue=y, hofx=prior[0], EffectiveQC=qc, EffectiveError=sigma), dict(prior=prior[:1], posterior=None))

case("observer_and_solver", ONE_STEP, file="diag_solv_sondes_2024031812.nc", rows=shuffled)
write("observer_and_solver/diag_lobs_sondes_2024031812.nc", OBSERVER)
case("linear_observer_and_solver", MASKED | dict(ObsError=5 * sigma), file="diag_solv_sondes_2024031812.nc", rows=shuffled)
write("linear_observer_and_solver/diag_lobs_sondes_2024031812.nc", without(MASKED, "hofx1", "oman"))
case("later_posterior", OBSERVER, channels=True)
write(f"later_posterior/late/{NAME}", INPUT | members(1, posterior), channels=True, rows=rng.permutation(SITES))
ON_ANALYSIS = INPUT | members(0, posterior) | dict(EffectiveQC0=qc * 0)
case("renamed_ombg", OBSERVER, file="2024031812/a/jdiag_sondes.nc")
write("renamed_ombg/2024031812/b/jdiag_sondes.nc", ON_ANALYSIS | dict(oman=y - posterior.mean(0)), rows=shuffled)
case("posterior_by_folder", OBSERVER, file="rrfs.20240318/12/getkf_observer/enkf/jdiag_sondes.nc")
write("posterior_by_folder/rrfs.20240318/12/getkf_post/enkf/jdiag_sondes.nc", ON_ANALYSIS)
case("posterior_by_setting", OBSERVER)
write(f"posterior_by_setting/second/{NAME}", ON_ANALYSIS)

for name, parts in dict(ranks=[slice(0, 30), slice(0, 0), slice(30, N)], halo=[slice(0, 50), slice(30, N)]).items():
    for rank, rows in enumerate(parts):
        case(name, ONE_STEP, file=f"sondes_2024031812_{rank:04}.nc4", rows=rows)
shutil.copytree(ROOT / "ranks", ROOT / "ranks_and_merged")
case("ranks_and_merged", ONE_STEP)
shutil.copytree(ROOT / "ranks", ROOT / "rank_missing", ignore=shutil.ignore_patterns("*_0001.nc4"))
expect("rank_missing")

for m in range(MEMBERS + 1):
    flags = np.where(np.arange(N) == m - 1, 19, qc) if m else qc * 0 + 19
    own = dict(EffectiveQC0=flags, hofx0=prior[m - 1], hofx1=y, hofx2=posterior[m - 1], EffectiveObsValue=y + m, ombg=y + m - prior[m - 1])
    case("file_per_member", INPUT | FLAGS | own, dict(used=used & (np.arange(N) >= MEMBERS)), rows=rng.permutation(N),
         file=f"2024031812/mem{m:03}/obsout_da_sondes.h5")
    if m:
        perturbed = dict(EffectiveObsValue=y + m, ombg=y + m - prior[m - 1], oman=y + m - posterior[m - 1])
        for rank, rows in enumerate([slice(0, 30), slice(30, N)]):
            case("members_and_ranks", INPUT | FLAGS | perturbed, rows=rows, file=f"sondes_mem{m}_2024031812_{rank:04}.nc")

case("twins_and_temporaries", ONE_STEP)
shutil.copy(path_of(f"one_step/{NAME}"), path_of("twins_and_temporaries/other_name_2024031812.nc"))
zipped("twins_and_temporaries/other_name_2024031812.nc")
path_of("twins_and_temporaries/diag_sfc_2024031812_flenstr.nc").write_bytes(path_of(f"one_step/{NAME}").read_bytes()[:3000])
with create("twins_and_temporaries/diag_satwind_2024031812.nc") as empty:
    empty.createDimension("Location", None)
    empty.createVariable("Location", "i8", ("Location",))
case("archive", ONE_STEP, file="packed/" + NAME)
zipped("archive/packed/" + NAME)
pack("archive/packed", "archive/gdas.t12z.atmensstat")

case("converted_twin", ONE_STEP)
write("converted_twin/radiosondes_2024031812.nc4", ONE_STEP, version=2, rows=shuffled)
case("observer_of_another_name", ONE_STEP)
write("observer_of_another_name/first_pass_2024031812.nc", OBSERVER, rows=shuffled)
for half in (0, 1):
    flags = dict(EffectiveQC0=np.where(np.arange(N) // (N // 2) == half, qc, 13))
    case("one_input_two_spaces", ONE_STEP | flags, dict(total=2 * N), file=f"diag_sondes_t12{half}_2024031812.nc")

# An observer and its solver that deal their rows to the ranks in different ways.
for rank, (observer, solver) in enumerate([(slice(0, N, 2), slice(0, 50)), (slice(1, N, 2), slice(30, N))]):
    write(f"solver_with_halo/diag_lobs_sondes_2024031812_{rank:04}.nc", OBSERVER, rows=observer)
    for name in ("solver_with_halo", "whole_observer"):
        case(name, ONE_STEP, file=f"diag_solv_sondes_2024031812_{rank:04}.nc", rows=solver)
for name in ("whole_observer", "joined_halos"):
    write(f"{name}/diag_lobs_sondes_2024031812.nc", OBSERVER)
case("joined_halos", ONE_STEP, file="diag_solv_sondes_2024031812.nc", rows=np.r_[0:50, 30:N])
for step, groups in dict(observer=OBSERVER, solver=ONE_STEP, post=ON_ANALYSIS).items():
    case("three_steps", groups, file=f"rrfs.20240318/12/getkf_{step}/enkf/jdiag_sondes.nc")

# One column of equal values, dealt to two ranks with a halo. Only a coordinate that nothing else reads tells its rows apart.
for rank, rows in enumerate([slice(0, 40), slice(32, N)]):
    case("column_on_ranks", ONE_STEP, dict(y=1), file=f"gnssro_2024031812_{rank:04}.nc", rows=rows)
    with netCDF4.Dataset(path_of(f"column_on_ranks/gnssro_2024031812_{rank:04}.nc"), "a") as file:
        for variable in ("MetaData/latitude", "MetaData/longitude", "MetaData/dateTime", "MetaData/pressure", "ObsValue/airTemperature"):
            file[variable][:] = np.ones(40)
        file["MetaData"].createVariable("impactParameterRO", "f4", ("Location",))[:] = 6.4e6 + 100 * np.arange(N)[rows]

# The same columns and values on each rank, at another tilt, and a single state: all that members would have in common.
for rank in range(2):
    rows, name = slice(rank, N, 2), f"one_level_a_rank/radar_2024031812_{rank:04}.nc"
    case("one_level_a_rank", INPUT | FLAGS | dict(hofx0=prior[0]), dict(prior=prior[:1], posterior=None), file=Path(name).name, rows=rows)
    with netCDF4.Dataset(path_of(name), "a") as file:
        for variable in ("MetaData/latitude", "MetaData/longitude", "MetaData/dateTime", "MetaData/pressure", "ObsValue/airTemperature"):
            file[variable][:] = np.arange(1, N // 2 + 1)
        file["MetaData"].createVariable("beamTilt", "f4", ("Location",))[:] = np.full(N // 2, rank)

for name, pattern, first in [("numbered_last", "{:02}", 1), ("numbered_like_ranks", "{:04}", 0)]:
    for m in range(MEMBERS):
        own = dict(ObsValue=y, hofx=prior[m], EffectiveQC=np.where(np.arange(N) == m, 19, qc), EffectiveError=sigma)
        case(name, own, dict(used=used & (np.arange(N) >= MEMBERS), posterior=None), rows=rng.permutation(N),
             file=f"swell-hofx.sondes.20240318T120000Z_{pattern.format(m + first)}.nc4")

for name, pattern in dict(numbered_folders="ens_{}/sondes.nc", numbered_within="hofx_{:03}_sondes.nc", hours="fc_{:03}_sondes.nc").items():
    for m in range(MEMBERS):
        file = "2024031812/" + pattern.format(6 * m if name == "hours" else m)
        case(name, INPUT | FLAGS | dict(hofx0=prior[m]), dict(posterior=None), file=file)
expect("hours", prior=prior[:1], posterior=None)
for m in range(1, 4):
    write(f"equal_members/2024031812/sondes_{m:02}.nc", INPUT | FLAGS | dict(hofx0=prior[0]))
    flags = dict(EffectiveQC0=np.where(np.arange(N) % 3 == m - 1, qc, 13))
    case("numbered_types", INPUT | FLAGS | flags | dict(hofx0=prior[0]), dict(total=3 * N, prior=prior[:1], posterior=None),
         file=f"2024031812/sondes_{m:02}.nc")

# Two quantities at the same places, both mostly zero.
for name, shift in dict(rain=0, snow=1).items():
    write(f"mostly_zero/2024031812/{name}.nc", OBSERVER | members(0, prior + shift) | dict(ObsValue=(y + shift) * (np.arange(N) < 9)))

for name, states in dict(deterministic_of_other_format=prior[0], experiment_of_other_format=prior + 1).items():
    case(name, ONE_STEP, file=f"exp1/{NAME}")
    with create(f"{name}/exp2/obs_2024031812.nc") as file:
        file.createDimension("member", MEMBERS)
        file.createDimension("obs", N)
        for label, values in dict(observation=y, error=sigma, latitude=lat, longitude=lon - 360, prior=states).items():
            file.createVariable(label, "f8", ("member", "obs")[-values.ndim:])[:] = values

case("named_for_inflation", OBSERVER, dict(posterior=None), file=f"no_inf/{NAME}")
write(f"named_for_inflation/post_inf/{NAME}", OBSERVER | members(0, 2 * prior - prior.mean(0)))

ANALYSED = INPUT | FLAGS | members(0, posterior)
for name, (before, after) in dict(mpas=("dbOut/obsout_da_sondes.h5", "dbAna/obsout_da_sondes.h5"), contrast=("fg/s.nc", "hofx_an/s.nc"),
                                  by_content=("z/s.nc", "a/s.nc"), by_content_in_one_folder=("s_z.nc", "s_a.nc")).items():
    case(name, OBSERVER, file=f"2024031812/{before}")
    write(f"{name}/2024031812/{after}", ANALYSED | dict(EffectiveQC0=qc * 0), rows=shuffled)
for m in range(MEMBERS):
    for folder, states in dict(z=prior, a=posterior).items():
        case("member_files_by_content", INPUT | FLAGS | dict(hofx0=states[m]), file=f"2024031812/{folder}/mem{m + 1:03}/s.nc")

case("combined_members", OBSERVER, dict(posterior=None), file="2024031812/dbOut/obsout_da_sondes.h5")
for m in range(1, MEMBERS + 1):
    write(f"combined_members/2024031812/dbOut/mem{m:03}/obsout_da_sondes.h5", INPUT | FLAGS | members(0, prior, [m]))

VARIATIONAL = INPUT | FLAGS | dict(hofx0=y + 1, hofx1=y)
case("beside_deterministic", ONE_STEP, file="rrfs.20240318/12/getkf/jdiag_sondes.nc")
write("beside_deterministic/rrfs.20240318/12/det/jdiag_raob.nc", VARIATIONAL | dict(EffectiveQC0=qc * 0, EffectiveError0=sigma))
write("beside_deterministic/rrfs.20240318/12/det/jdiag_iasi.nc", VARIATIONAL | dict(ObsValue=y + 7), channels=True)
shutil.copytree(ROOT / "beside_deterministic", ROOT / "deterministic_in_archive/packed")
pack("deterministic_in_archive/packed", "deterministic_in_archive/all_2024031812.tar")
expect("deterministic_in_archive")

RIVALS = dict(
    other_prior=(ONE_STEP, ONE_STEP | members(0, prior + 1)),
    other_flags=(ONE_STEP, ONE_STEP | dict(EffectiveQC0=np.where(np.arange(N) < 9, 19, qc))),
    other_posterior=(ONE_STEP, ONE_STEP | members(1, posterior + 1)),
    better_experiment=(ONE_STEP, ONE_STEP | members(0, posterior)),
    unrelated_members=(OBSERVER, OBSERVER | members(0, np.roll(posterior, 1, 0))))
for name, (first, second) in RIVALS.items():
    case(name, first, {} if first is ONE_STEP else dict(posterior=None), file=f"exp1/2024031812/{NAME}")
    write(f"{name}/exp2/2024031812/{NAME}", second, rows=shuffled)
    write(f"{name}/exp2/2024031818/diag_sondes.nc", second)
for experiment, shift in dict(a=0, b=1).items():
    for folder, groups in dict(z=prior, y=posterior).items():
        case("experiments_with_stages", INPUT | FLAGS | members(0, groups + shift), file=f"{experiment}/2024031812/{folder}/s.nc")

write(f"two_variables/{NAME}", OBSERVER)
with netCDF4.Dataset(path_of(f"two_variables/{NAME}"), "a") as file:
    for group, values in OBSERVER.items():
        file[group].createVariable("windEastward", "f4", ("Location",))[:] = values

# One profile whose levels all observe the same value, so that only the pressure tells its rows apart.
case("profile", OBSERVER)
write(f"profile/late/{NAME}", INPUT | members(1, posterior), rows=shuffled)
for name, rows in {NAME: np.arange(N), f"late/{NAME}": shuffled}.items():
    with netCDF4.Dataset(path_of(f"profile/{name}"), "a") as file:
        for variable in ("MetaData/latitude", "MetaData/longitude", "MetaData/dateTime", "ObsValue/airTemperature"):
            file[variable][:] = np.ones(N)
        file["MetaData/pressure"][:] = 1000 - rows
expect("profile", y=1)

write(f"other_members/{NAME}", without(ONE_STEP, "hofx0_3", "hofx1_3"), rows=slice(0, 30))
write("other_members/diag_winds_2024031812.nc", without(ONE_STEP, "hofx0_5", "hofx1_5"), rows=slice(30, N))
write(f"damaged_entry/packed/{NAME}", ONE_STEP)
path_of("damaged_entry/packed/diag_winds_2024031812.nc").write_bytes(b"")
pack("damaged_entry/packed", "damaged_entry/atmensstat")
write(f"input_only/{NAME}", INPUT)
write(f"no_errors/{NAME}", without(ONE_STEP, "ObsError", "EffectiveError"))
write(f"no_values/{NAME}", without(ONE_STEP, "ObsValue"))
for name, groups, rows in [("other_values", INPUT | dict(ObsValue=y + (np.arange(N) == 6)), slice(None)),
                           ("fewer_rows", INPUT, slice(1, N))]:
    write(f"{name}/{NAME}", OBSERVER)
    write(f"{name}/late/{NAME}", groups | members(1, posterior), rows=rows)
for name, dimensions in dict(member_without_variable=None, member_of_other_shape=("three",)).items():
    write(f"{name}/{NAME}", without(ONE_STEP, "hofx0_5"))
    with netCDF4.Dataset(path_of(f"{name}/{NAME}"), "a") as file:
        file.createDimension("three", 3)
        group = file.createGroup("hofx0_5")
        if dimensions:
            group.createVariable("airTemperature", "f4", dimensions)
with create(f"too_many_observations/{NAME}") as file:
    file.createDimension("Location", 3_000_000_000)
    for group in ("ObsValue", "ObsError", "hofx"):
        file.createGroup(group).createVariable("airTemperature", "f4", ("Location",))
