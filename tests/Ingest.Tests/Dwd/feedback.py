"""Writes the same analysis as DWD's LETKF and models leave it, one folder a case. It follows their source, and no real file."""
import sys
from pathlib import Path

import netCDF4
import numpy as np

sys.path.append(str(Path(__file__).parents[1] / "NetCdfObservations"))
from truth import MEMBERS, N, SITES, create, expect, lat, lon, path_of, posterior, pressure, prior, rng, sigma, used, y  # noqa: E402

SYNOP, TEMP, RAD, RADAR = 1, 5, 10, 13
GUESS, PRELIMINARY, ANALYSIS, LINEAR = 1, 2, 3, 5
MEAN, DETERMINISTIC, SPREAD, TALAGRAND, MEAN_OBS = 0, -1, -2, -4, -7
FILL = netCDF4.default_fillvals
TYPES = dict(
    obstype="i1",
    r_state="i1",
    r_check="i1",
    state="i1",
    check="i1",
    l_body="i2",
    instype="i2",
    time="i2",
    varno="i2",
    level_typ="i2",
    level_sig="i2",
    i_body="i4",
    ident="i4",
    z_station="i4",
)

# A report has three observations. Every sixth observation is not used: by its own state, whose reasons take turns.
report, row = np.arange(SITES), np.arange(N)
obstype = np.array([TEMP, RAD, SYNOP, RADAR])[report // 2 % 4]
of_row = obstype.repeat(3)
header = dict(
    obstype=obstype,
    lat=lat[::3],
    lon=lon[::3],
    time=report - 30,
    r_state=report % 2,
    r_check=0 * report + 32,
    ident=np.where(obstype == RAD, 3, 10000 + report),
    instype=0 * report + 570,
    z_station=0 * report + 120,
)
reasons = np.array([(5, 0), (7, 18), (7, 16), (7, 13), (9, 18), (11, 32)])[row // 6 % 6]
body = dict(
    obs=y,
    e_o=sigma,
    state=np.where(used, 1, reasons[:, 0]),
    check=np.where(used, 32, reasons[:, 1]),
    varno=np.select([of_row == RAD, of_row == SYNOP, of_row == RADAR], [119, 39, 193], 2 + row % 3),
    level=np.select([of_row == RAD, of_row == RADAR], [np.tile([7, 9, 3], SITES), 2500], pressure),
    level_typ=np.select([of_row == RAD, of_row == RADAR], [0, 156], 251),
    level_sig=np.where(of_row == RAD, np.tile([570, 570, 203], SITES), 2),
    plevel=np.where(of_row == RAD, 30000, FILL["f4"]),
    dlat=np.where(of_row == RADAR, 50, FILL["f4"]),
    dlon=np.where(of_row == RADAR, 10, FILL["f4"]),
)


def stored(values):
    return values.astype("f4").astype("f8")


def each(run_type, ensemble):
    return [(run_type, member + 1, values) for member, values in enumerate(ensemble)]


summaries = [
    (GUESS, DETERMINISTIC, y + 9),
    (PRELIMINARY, DETERMINISTIC, y + 5),
    (GUESS, TALAGRAND, row),
    (GUESS, MEAN, y + 3),
    (GUESS, SPREAD, prior.std(0, ddof=1)),
    (ANALYSIS, SPREAD, posterior.std(0, ddof=1)),
    (GUESS, MEAN_OBS, prior.mean(0)),
    (ANALYSIS, MEAN_OBS, posterior.mean(0)),
]
LETKF = summaries + each(GUESS, prior) + each(LINEAR, posterior)


def write(name, runs=LETKF, *, reports=report, listed=None, origin=1, room=0, clock=1200, window=(0, 0), changes=None, attributes=None):
    """The body has the reports in the order of `reports`; `listed` reorders the header alone."""
    rows = (3 * reports[:, None] + np.arange(3)).ravel()
    heads = {key: values[reports] for key, values in header.items()}
    heads |= dict(i_body=origin + 3 * np.arange(len(reports)), l_body=np.full(len(reports), 3))
    columns = {key: ("d_hdr", values if listed is None else values[listed]) for key, values in heads.items()}
    columns |= {key: ("d_body", values[rows]) for key, values in body.items()}
    with create(name, format="NETCDF3_64BIT_OFFSET") as file:
        for dimension, length in dict(d_hdr=len(reports) + room, d_body=len(rows) + 3 * room, d_veri=None).items():
            file.createDimension(dimension, length)
        stated = dict(
            n_hdr=len(reports),
            n_body=len(rows),
            verification_ref_date=20240318,
            verification_ref_time=clock,
            verification_start=window[0],
            verification_end=window[1],
        )
        file.setncatts({key: np.int32(value) for key, value in (stated | (attributes or {})).items()})
        for key, (dimension, values) in columns.items():
            values = (changes or {}).get(key, lambda same: same)(values)
            if values is not None:
                kind = TYPES.get(key, "f4")
                file.createVariable(key, kind, (dimension,), fill_value=FILL[kind])[: len(values)] = values
        file.createDimension("char10", 10)
        names = np.array([f"{ident:<10}" for ident in columns["ident"][1]], "S10").view("S1").reshape(-1, 10)
        file.createVariable("statid", "S1", ("d_hdr", "char10"))[: len(names)] = names
        data = file.createVariable("veri_data", "f4", ("d_veri", "d_body"), fill_value=FILL["f4"])
        run_types = file.createVariable("veri_run_type", "i1", ("d_veri",))
        numbers = file.createVariable("veri_ens_member", "i4", ("d_veri",))
        for index, (run_type, member, values) in enumerate(runs):
            run_types[index], numbers[index], data[index, : len(rows)] = run_type, member, values[rows]


def fof(folder, member, name="fof_20240318110000_ens{:03}.nc", stated=None, **options):
    runs = [(GUESS, stated or member, prior[member - 1] if member > 0 else y + 9)]
    write(f"{folder}/{name.format(member)}", runs, **dict(origin=0, room=5, clock=1100, window=(1, 60)) | options)


def split(case):
    for name, code in dict(TEMP=TEMP, RAD=RAD, SYNOP=SYNOP, RADAR=RADAR).items():
        write(f"{case}/ekf{name}_20240318120000.nc", reports=report[obstype == code])


write("one_file/ekf.nc")
write("spare_room/ekf.nc", origin=0, room=7)
write("minimal/ekf.nc", changes=dict.fromkeys(("level", "level_typ", "r_state", "r_check", "check", "time"), lambda _: None))
expect("minimal")
write("reports_shuffled/ekf.nc", reports=rng.permutation(SITES), listed=rng.permutation(SITES))
write("runs_shuffled/ekf.nc", [LETKF[i] for i in rng.permutation(len(LETKF))])
write("analysed_states/ekf.nc", each(GUESS, prior) + each(ANALYSIS, posterior))
write("both_analyses/ekf.nc", each(ANALYSIS, 2 * posterior) + LETKF + each(GUESS, prior + 1))
split("by_type")
write("by_type/ekfAIREP_20240318120000.nc", reports=report[:0], room=1)
split("whole_suite")
for member in range(1, MEMBERS + 1):
    fof("whole_suite", member)
fof("whole_suite", DETERMINISTIC, "fof_20240318110000.nc")
write("whole_suite/cofTEMP.nc", summaries, reports=report[:2])
write("whole_suite/verTEMP.nc", reports=report[:4])
write("whole_suite/fof_long_forecast.nc", [(0, DETERMINISTIC, y)])
write("two_experiments/a/ekf.nc")
write("two_experiments/b/ekf.nc", each(GUESS, prior + 1), reports=report[1:])
write("copy/ekf.nc")
write("copy/ekf_again.nc")
for case in (
    "one_file",
    "spare_room",
    "reports_shuffled",
    "runs_shuffled",
    "analysed_states",
    "both_analyses",
    "by_type",
    "whole_suite",
    "two_experiments",
    "copy",
):
    expect(case)

write("mean_and_spread/ekf.nc", summaries)
expect(
    "mean_and_spread",
    prior=stored(prior.mean(0))[None],
    posterior=stored(posterior.mean(0))[None],
    variances=[stored(ensemble.std(0, ddof=1)) ** 2 for ensemble in (prior, posterior)],
)
write("deterministic_beside_guesses/ekf.nc", summaries[:2] + each(GUESS, prior))
expect("deterministic_beside_guesses", posterior=None)
write(
    "deterministic/cofTEMP.nc", [(GUESS, DETERMINISTIC, prior[0]), (PRELIMINARY, DETERMINISTIC, y), (ANALYSIS, DETERMINISTIC, posterior[0])]
)
write("deterministic/monTEMP.nc", [(GUESS, DETERMINISTIC, prior[0])])
expect("deterministic", prior=prior[:1], posterior=posterior[:1])
write("rejected_report/ekf.nc", changes=dict(r_state=lambda states: np.where(report == 0, 7, states)))
expect("rejected_report", used=used & (row >= 3))
write(
    "fill_values/ekf.nc",
    each(GUESS, np.where(row == 1, FILL["f4"], prior)) + each(LINEAR, posterior),
    changes=dict(e_o=lambda errors: np.where(row == 0, FILL["f4"], errors)),
)
expect("fill_values", used=used & (row >= 2))

for member in range(1, MEMBERS + 1):
    fof("members", member)
    fof("members_unnumbered", member, "ens{:03}/fof_20240318110000.nc", stated=DETERMINISTIC)
    fof("members_in_other_orders", member, reports=rng.permutation(SITES))
    fof("one_member_rejects", member, changes=dict(state=lambda states: np.where(row == 0, 7, states)) if member == 5 else None)
    fof("member_of_other_rows", member, reports=report[1:] if member == 3 else report)
    for station, reports in enumerate((report[:10], report[10:])):
        fof("two_radars", member, f"fof_radar_id-{station}_ens{{:03}}.nc", reports=reports)
fof("members", DETERMINISTIC, "fof_20240318110000.nc")
for case in ("members", "members_unnumbered", "members_in_other_orders", "two_radars"):
    expect(case, posterior=None)
expect("one_member_rejects", posterior=None, used=used & (row > 0))
expect("member_of_other_rows", posterior=None, prior=np.delete(prior, 2, 0))

fof("relative_errors", 1)
with netCDF4.Dataset(next(path_of("relative_errors").iterdir()), "a") as file:
    file["e_o"].longname = "relative (not absolute!) observational error"
for clock in (0, 30, 600):
    write(f"early_hours/ekf_{clock}.nc", clock=clock)

write("no_time/ekf.nc", clock=2500)
write("too_many_reports/ekf.nc", attributes=dict(n_hdr=SITES + 1))
write("unwritten_reports/ekf.nc", room=2, attributes=dict(n_hdr=SITES + 1))
write("rows_without_report/ekf.nc", attributes=dict(n_hdr=SITES - 1))
write("overlapping_reports/ekf.nc", changes=dict(i_body=lambda starts: np.where(report == 4, starts - 1, starts)))
write("no_errors/ekf.nc", changes=dict(e_o=lambda _: None))
write("half_an_analysis/ekf.nc", LETKF[:-4])
path_of("cut_short/ekf.nc").write_bytes(path_of("one_file/ekf.nc").read_bytes()[:-500])

# Several blocks of rows, whose cuts would fall inside reports.
TIMES = 500
header, body = ({key: np.tile(values, TIMES) for key, values in part.items()} for part in (header, body))
write(
    "long/ekf.nc",
    each(GUESS, np.tile(prior, TIMES)) + each(LINEAR, np.tile(posterior, TIMES)),
    reports=np.arange(SITES * TIMES),
    listed=rng.permutation(SITES * TIMES),
)
