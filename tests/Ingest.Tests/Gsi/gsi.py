"""Writes the same analysis as GSI and its EnKF leave it, one folder a case."""
import shutil
import struct
import sys
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parents[1] / "NetCdfObservations"))
from truth import *

DENORMAL = 2.94e-39
row = np.arange(N)
saturation = 2.0 ** -rng.integers(6, 12, N)
spreads = prior.var(0, ddof=1).astype("f4").astype("f8"), posterior.var(0, ddof=1).astype("f4").astype("f8")


def write(name, variables, rows=slice(None), date=2024031812):
    with create(name) as file:
        file.createDimension("nobs", None)
        file.createDimension("nchans", len(CHANNELS))
        if date:
            file.date_time = np.int32(date)
        for variable, values in variables.items():
            by_row = len(values) == N
            kind = "i4" if values.dtype.kind == "i" else "f4"
            file.createVariable(variable, kind, ("nobs" if by_row else "nchans",), zlib=True)[:] = values[rows] if by_row else values


def state_class(name, text):
    with netCDF4.Dataset(path_of(name), "a") as file:
        file.createDimension("letters", 7)
        file.createVariable("Observation_Class", "S1", ("nobs", "letters"))[:] = np.array([list(text.rjust(7))] * N, "S1")


def conventional(state, flags=used, value=y, unit=1):
    """Half of the unused rows show it in the flag, and half only in the error."""
    return dict(Latitude=lat, Longitude=lon, Time=row / 64, Observation_Type=120 + 10 * (row % 2), Pressure=pressure / 100 + state % 1,
                Height=row * 0 + 1e11, Observation=value * unit, Obs_Minus_Forecast_adjusted=(y - state) * unit,
                Obs_Minus_Forecast_unadjusted=y, Analysis_Use_Flag=np.where(flags | (~used & (row < N / 2)), 1.0, -1.0),
                Errinv_Final=np.where(used | (row >= N / 2), 1 / sigma / unit, DENORMAL))


def radiance(state):
    """The last channel is monitored, so its flags are negated. Code 7 only inflates the error."""
    return dict(Latitude=lat[::3].repeat(3), Longitude=lon[::3].repeat(3), Obs_Time=row // 3 / 64, Channel_Index=row % 3 + 1,
                sensor_chan=np.array(CHANNELS), use_flag=np.array([1, 1, -1]), error_variance=np.array([0.5, 1.5, 2.5]), Observation=y,
                Obs_Minus_Forecast_adjusted=y - state, Inverse_Observation_Error=np.where(used, 1 / sigma, 0),
                QC_Flag=np.where(used, 7.0 * (row == 0), 3.0) * np.where(row % 3 == 2, -1, 1))


def ozone(state):
    return dict(Latitude=lat, Longitude=lon, Time=row / 64, Reference_Pressure=pressure / 100, Observation=y,
                Obs_Minus_Forecast_adjusted=y - state, Inverse_Observation_Error=1 / sigma, Analysis_Use_Flag=np.where(used, 1, -1))


def spread(scale=1, analysis=1, prefix=""):
    values = dict(fit_ges=(y - prior[0]) * scale, fit_anl=(y - posterior[0]) * scale * analysis,
                  spread_ges=spreads[0] * scale**2, spread_anl=spreads[1] * scale**2 * analysis)
    return {f"{prefix}EnKF_{name}": np.where(used, v, -9999) for name, v in values.items()} | dict(EnKF_use_flag=np.where(used, 1, -1))


def ensemble(pattern, kind, stages=("ges", "anl"), **options):
    for stage, states in zip(stages, (prior, posterior)):
        for m, state in enumerate(states, 1):
            write(pattern.format(stage=stage, m=m), kind(state), **options)


single = dict(prior=prior[:1], posterior=posterior[:1])
ensemble("members/mem{m:04}/diag_conv_t_{stage}.2024031812.nc4", conventional)
write("members/mem0002/diag_conv_t_ges.2024031812.nc4", conventional(prior[1], used & (row > 0)) | dict(Errinv_Final=3 / sigma))
expect("members", used=used & (row > 0))

ensemble("with_mean/diag_conv_t_{stage}.mem{m:03}.nc4", lambda state: conventional(state, ~used) | dict(Errinv_Final=3 / sigma))
write("with_mean/diag_conv_t_ges.ensmean.nc4", conventional(prior[0]))
expect("with_mean", mean=prior[0])
shutil.copytree(ROOT / "with_mean", ROOT / "with_control")
write("with_control/diag_conv_t_ges.2024031812.nc4", conventional(y), rows=slice(5, N))
expect("with_control", mean=prior[0])

ensemble("member_gap/diag_conv_t_{stage}.2024031812_mem{m:03}.nc4", conventional, ["ges"])
path_of("member_gap/diag_conv_t_ges.2024031812_mem003.nc4").unlink()
expect("member_gap", prior=np.delete(prior, 2, 0), posterior=None)

for task, rows in enumerate([slice(0, 30), slice(30, N)]):
    ensemble("unmerged/gsitmp_mem{m:03}/pe%04d.conv_t_{stage}.nc4" % task, conventional, ["01", "03"], rows=rows)
write("unmerged/gsitmp_mem001/pe0002.conv_t_01.nc4", {})
expect("unmerged")

write("pair/diag_conv_t_ges.2024031812.nc4", conventional(prior[0]))
write("pair/diag_conv_t_anl.2024031812.nc4", conventional(posterior[0], used & (row > 0), y + 1) | dict(Errinv_Final=row * 0.0))
expect("pair", used=used & (row > 0), **single)

shutil.copytree(ROOT / "pair", ROOT / "renamed_copy")
shutil.copy(path_of("pair/diag_conv_t_anl.2024031812.nc4"), path_of("renamed_copy/copy.nc4"))
state_class("renamed_copy/copy.nc4", "t")
expect("renamed_copy", used=used & (row > 0), **single)
ensemble("numbered_like_loops/diag_conv_t_{stage}_mem_{m:02}.nc4", conventional)
expect("numbered_like_loops")

ensemble("radiances/diag_amsua_n19_{stage}.2024031812_mem{m:03}.nc4", radiance)
expect("radiances", used=used & (row % 3 < 2))
ensemble("ozone/diag_omi_aura_{stage}.2024031812_mem{m:03}.nc4", ozone)
expect("ozone")
ensemble("humidity/diag_conv_q_{stage}.2024031812_mem{m:03}.nc4",
         lambda state: conventional(state, unit=saturation) | dict(Forecast_Saturation_Spec_Hum=saturation))
expect("humidity")
write("renamed_humidity/diag_moisture_ges.nc4", conventional(prior[0], unit=saturation) | dict(Forecast_Saturation_Spec_Hum=saturation))
state_class("renamed_humidity/diag_moisture_ges.nc4", "q")
expect("renamed_humidity", prior=prior[:1], posterior=None)
for name, gps_type in dict(bending_angle=1, refractivity=0).items():
    write(f"{name}/diag_conv_gps_ges.2024031812.nc4", conventional(prior[0], unit=2.0**-14) | dict(GPS_Type=row * 0 + gps_type))
    expect(name, used=used & bool(gps_type), prior=prior[:1], posterior=None)

for name, kind, diagnostics, variances in [
        ("spread", "t", conventional(prior[0]), spread()),
        ("spread_of_letkf", "t", conventional(prior[0]), spread(analysis=0)),
        ("spread_of_humidity", "q", conventional(prior[0], unit=2.0**-12) | dict(Forecast_Saturation_Spec_Hum=saturation),
         spread(2.0**-12 / saturation)),
        ("spread_of_other_rows", "t", conventional(prior[0]), {k: np.roll(v, 6) for k, v in spread().items()})]:
    write(f"{name}/diag_conv_{kind}_ges.2024031812_ensmean.nc4", diagnostics)
    write(f"{name}/diag_conv_{kind}_ges.ensmean_spread.nc4", variances, date=None)
    expect(name, variances=spreads, **single)
expect("spread_of_letkf", variances=(spreads[0], None), prior=prior[:1], posterior=None)

# R^(-1/2) as GSI applies it: by 1/σ alone, or with a part of the neighbouring channel.
def whitened(values, mixing):
    return (values + mixing * np.roll(values, 1)) / sigma


IN_USE = used & (row % 3 < 2)
for name, mixing, is_scaled in [("scaled_spread", 0, True), ("unscaled_spread", 0, False), ("mixed_spread", 0.5, True),
                                ("unscaled_spread_of_correlated", 0.5, False)]:
    scaled = dict(Observation_scaled=whitened(y, mixing), Obs_Minus_Forecast_adjusted_scaled=whitened(y - prior[0], mixing),
                  Inverse_Observation_Error_scaled=1.0 * used)
    fits = dict(EnKF_fit_ges=np.where(used, whitened(y - prior[0], mixing), -9999))
    write(f"{name}/diag_iasi_metop-b_ges.2024031812_ensmean.nc4", radiance(prior[0]) | scaled)
    write(f"{name}/diag_iasi_metop-b_ges.2024031812_ensmean_spread.nc4", spread(1 / sigma) | fits if is_scaled else spread(), date=None)
    expect(name, used=IN_USE, variances=spreads, **single)
expect("mixed_spread", used=IN_USE, prior=prior[:1], posterior=None)

for instrument, shift in dict(amsua_n18=0, amsua_n19=1).items():
    stem = f"equal_spreads/diag_{instrument}_ges.2024031812_ensmean"
    write(f"{stem}.nc4", radiance(prior[0]) | dict(Latitude=lat / (1 + shift)))
    write(f"{stem}_spread.nc4", spread(), date=None)

# Of the instrument's channels only 4, 6 and 9 are switched on, and only they are listed.
aerosol = {k: v for k, v in radiance(prior[0]).items() if "rror" not in k}
write("aerosol/diag_viirs_aod_npp_ges.2024031812.nc4",
      aerosol | dict(Observation_Error=np.where(used, sigma, -9.99e9), Channel_Index=np.resize([4, 6, 9], N)))
expect("aerosol", used=IN_USE, prior=prior[:1], posterior=None)

for m in range(MEMBERS):
    for folder, states in dict(z=prior, a=posterior).items():
        write(f"by_content/{folder}/diag_conv_t_ges.2024031812_mem{m + 1:03}.nc4", conventional(states[m]))
expect("by_content")
for name, folders in dict(beside_deterministic=("var", "ensmean"), two_experiments=("b", "a")).items():
    for folder, shift in zip(folders, (1, 0)):
        for stage, states in dict(ges=prior, anl=posterior).items():
            write(f"{name}/packed/diag_conv_t_{stage}.2024031812.nc4", conventional(states[0] + shift))
        pack(f"{name}/packed", f"{name}/{folder}/cnvstat")
    expect(name, **single)
write("spread_alone/diag_amsua_n19_ges.2024031812_ensmean_spread.nc4", spread(), date=None)

for m in range(1, MEMBERS + 1):
    for stage, states in dict(ges=prior, anl=posterior).items():
        write(f"archives/packed/diag_conv_t_{stage}.2024031812.nc4", conventional(states[m - 1]))
    zipped("archives/packed/diag_conv_t_ges.2024031812.nc4")
    path_of("archives/packed/notes.txt").write_text("not an input")
    pack("archives/packed", f"archives/mem{m:03}/analysis/atmos/enkfgdas.t12z.cnvstat", "w:gz" if m == 2 else "w")
expect("archives")
for date in (2024031812, 2024031818):
    write(f"two_cycles/packed/diag_conv_t_ges.{date}.nc4", conventional(prior[0]), slice(date % 100), date)
pack("two_cycles/packed", "two_cycles/cnvstat")

write("other_order/diag_conv_t_ges.2024031812.nc4", conventional(prior[0]))
write("other_order/diag_conv_t_anl.2024031812.nc4", conventional(posterior[0]), np.r_[0, 1, 3, 2, 4:N])
shutil.copytree(ROOT / "other_order", ROOT / "other_order_in_archive/packed")
pack("other_order_in_archive/packed", "other_order_in_archive/cnvstat")
write("no_flags/diag_conv_t_ges.2024031812.nc4", {k: v for k, v in conventional(y).items() if k != "Analysis_Use_Flag"})
write("bad_channel/diag_amsua_n19_ges.2024031812.nc4", radiance(y) | dict(Channel_Index=row))
names = b"amsua_n19".ljust(20) + b"n19".ljust(10) + b"amsua".ljust(10)
records = dict(binary_conventional=struct.pack(">i", 2024031812), binary_radiance=names + struct.pack(">5i", 1, 15, 12, 2024031812, 30))
for name, record in records.items():
    path_of(f"{name}/diag_ges.2024031812").write_bytes(struct.pack(">i", len(record)) + record + struct.pack(">i", len(record)))
shutil.copytree(ROOT / "binary_radiance", ROOT / "binary_in_archive/packed")
zipped("binary_in_archive/packed/diag_ges.2024031812")
pack("binary_in_archive/packed", "binary_in_archive/radstat")
