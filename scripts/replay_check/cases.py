"""The networks and filters that are tried."""
from dataclasses import dataclass, replace

from .cycles import Network
from .filters import Filter


@dataclass(frozen=True)
class Case:
    """Where `may_decline` is set, an absent figure with its reason passes too, and a figure need only lie within its interval."""

    network: Network
    filter: Filter
    may_decline: bool = False
    covariance_is_known: bool = False
    effort: float = 1


GLOBE, LEVELS = Network(), Network(count=2000, levels=True)
DENSE = Network(count=3000, box_km=5000, correlation_length=400)
RING = Network(count=120, ring=True, members=20, correlation_length=0.03)
CHANNELS = Network(count=1600, channels=8)
CORRELATED = replace(CHANNELS, channel_correlation=0.6)
GRID = Network(count=1500, box_km=4000, correlation_length=300, grid_step=80)

CASES = {
    "letkf": Case(GLOBE, Filter(2300, rtps=0.7)),
    "sparse": Case(Network(count=150), Filter(1500, rtps=0.5)),
    "dense": Case(DENSE, Filter(1500, rtps=0.9)),
    "10_km": Case(Network(box_km=60, correlation_length=3), Filter(10, rtps=0.95)),
    "10000_km": Case(Network(count=600, correlation_length=3000), Filter(10000, rtps=0.3)),
    "ring": Case(RING, Filter(0.15, rtps=0.6)),
    "ring_rtpp": Case(RING, Filter(0.15, rtpp=0.5, posterior_inflation=1.1)),
    "ring_correlated": Case(replace(RING, channels=4, channel_correlation=0.6), Filter(0.2, rtps=0.6), covariance_is_known=True),
    "10_members": Case(replace(GLOBE, members=10), Filter(2000)),
    "100_members": Case(replace(GLOBE, members=100, count=700), Filter(3500, rtps=0.8)),
    "large_spread": Case(replace(GLOBE, spread=10), Filter(2500, rtps=0.5)),
    "small_spread": Case(replace(GLOBE, spread=0.05), Filter(2500, rtps=0.5)),
    "mean_and_spread": Case(replace(GLOBE, posterior_members=False), Filter(3000, rtps=0.4)),
    "channels": Case(CHANNELS, Filter(3000, rtps=0.6)),
    "half_rejected": Case(replace(GLOBE, rejected=0.5), Filter(3000, rtps=0.6)),
    "grid": Case(GRID, Filter(1000, rtps=0.7)),
    "ring_grid": Case(replace(RING, grid_step=1 / 120), Filter(0.15, rtps=0.6)),
    "gaussian": Case(GLOBE, Filter(2500, taper="gaussian", rtps=0.5)),
    "enkf_c": Case(GLOBE, Filter(3500, taper="enkf_c")),
    "no_taper": Case(GLOBE, Filter(1500, taper="none", rtps=0.5)),
    "rtpp": Case(DENSE, Filter(1200, rtpp=0.6)),
    "prior_inflation": Case(GLOBE, Filter(2500, prior_inflation=1.2)),
    "posterior_inflation": Case(GLOBE, Filter(2500, posterior_inflation=1.3)),
    "inflation_and_rtps": Case(GLOBE, Filter(2500, prior_inflation=1.1, rtps=0.5)),
    "rtpp_and_inflation": Case(GLOBE, Filter(2500, posterior_inflation=1.1, rtpp=0.5)),
    "grid_inflation": Case(GRID, Filter(1000, posterior_inflation=1.3)),
    "grid_prior_inflation": Case(GRID, Filter(1000, prior_inflation=1.3)),
    "vertical": Case(LEVELS, Filter(3000, vertical=1.0, rtps=0.7)),
    "vertical_joint": Case(LEVELS, Filter(3000, vertical=2.0, joint=True)),
    "no_vertical": Case(LEVELS, Filter(2000, rtps=0.7)),
    "cap": Case(DENSE, Filter(1500, cap=100, rtps=0.7)),
    "types": Case(GLOBE, Filter(3000, types=(1, 0.5, 1), rtps=0.7)),
    "bands": Case(GLOBE, Filter(2000, bands=(1, 1.5, 1), rtps=0.7)),
    "all_at_once": Case(LEVELS, Filter(4000, taper="gaussian", vertical=1.5, types=(1, 0.6, 1), prior_inflation=1.1, rtps=0.6)),
    "serial": Case(GLOBE, Filter(2500, serial=True, rtps=0.7)),
    "serial_dense": Case(DENSE, Filter(1500, serial=True, rtps=0.5)),
    "serial_ring": Case(RING, Filter(0.2, serial=True)),
    "serial_grid": Case(GRID, Filter(1000, serial=True, rtps=0.7)),
    "serial_channels": Case(CHANNELS, Filter(3000, serial=True)),
    "serial_vertical": Case(LEVELS, Filter(4000, serial=True, vertical=1.5, joint=True, rtps=0.9)),
    "serial_patch": Case(Network(count=24000, members=20), Filter(2500, serial=True, rtps=0.7)),
    "serial_other_order": Case(DENSE, Filter(1500, serial=True, in_file_order=False, rtps=0.5), may_decline=True),
    "serial_perturbed": Case(GLOBE, Filter(2500, serial=True, perturbs_observations=True), may_decline=True),
    "serial_unaffordable": Case(DENSE, Filter(1500, serial=True, rtps=0.5), may_decline=True, effort=0.01),
    "few_hidden": Case(replace(GLOBE, hidden=0.03), Filter(2500, rtps=0.5), may_decline=True),
    "some_hidden": Case(replace(GLOBE, hidden=0.15), Filter(2500, rtps=0.5), may_decline=True),
    "most_hidden": Case(replace(DENSE, hidden=0.7), Filter(1500, rtps=0.5), may_decline=True),
    "correlated_known": Case(CORRELATED, Filter(3000, rtps=0.6), covariance_is_known=True),
    "correlated_unknown": Case(CORRELATED, Filter(3000, rtps=0.6), may_decline=True),
    "coarse_grid": Case(replace(GRID, grid_step=300), Filter(1000, rtps=0.7), may_decline=True),
    "isolated": Case(Network(count=60), Filter(100, rtps=0.5), may_decline=True),
    "tiny": Case(Network(count=14, members=10), Filter(6000, rtps=0.5), may_decline=True),
}
