"""A bridge pushed along and across, each way, and the least of what each push finds."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from seiscorr.arrays import Array, Indices, Number
from seiscorr.bridge.static import kernel
from seiscorr.bridge.static.network import Network, network
from seiscorr.bridge.structure import STATE_COUNT, Bent, Bridge, Component, Direction
from seiscorr.jit import is_cached

_PERIODS = np.geomspace(kernel.SHORTEST, kernel.LONGEST, 400)
_A_HAIR = 1e-4


@dataclass(frozen=True, slots=True)
class Capacities:
    """Arrays of (components, states, lives, years). A state that cannot be reached is infinite."""

    scales: Array  # multiples of the earthquake
    supports: Indices  # where each is reached first
    periods: Array  # (directions, lives, years), under slight shaking


def capacities(
    bridge: Bridge, spectrum: Callable[[Array], Array], corner: Number, lots: Array | None = None
) -> Capacities:
    """For an earthquake whose Sa in g is `spectrum(periods)`, with a plateau up to `corner`.

    `lots`, standard normal by life and support, settle which of two like supports is named.
    """
    lives, shape = bridge.shape[0], (*bridge.shape, len(Component), STATE_COUNT)
    table = np.broadcast_to(spectrum(_PERIODS[None]), (lives, len(_PERIODS)))
    shaking = np.array(table, order="C"), _by_life(corner, lives)
    scales, periods = np.full(shape, np.inf), np.zeros((2, *bridge.shape))
    supports = np.zeros(shape, dtype=np.int64)
    for direction, net, signs in _pushes(bridge):
        places = np.array([gauge.support for gauge in net.gauges])
        layout, numbers = _layout(net), _numbers(net, bridge)
        if lots is not None:
            numbers[-1][...] *= 1 + _A_HAIR * lots[:, None, places, None]
        for sign in signs:
            reached, own = np.full(shape, -1), np.zeros(bridge.shape)
            kernel.push(*layout, sign, *numbers, *shaking, scales, reached, own)
            np.copyto(supports, places[reached], where=reached >= 0)
            periods[direction] = np.maximum(periods[direction], own)
    order = 2, 3, 0, 1
    return Capacities(scales.transpose(order), supports.transpose(order), periods)


def is_compiled() -> bool:
    """False if the next push must first compile its kernel."""
    return is_cached(kernel.push)


def _pushes(bridge: Bridge) -> Iterator[tuple[Direction, Network, tuple[float, ...]]]:
    """Only the columns differ from one side to the other; joints differ along the bridge too."""
    bents = [each.base for each in bridge.supports if isinstance(each.base, Bent)]
    for direction in Direction:
        for way in (0, -1)[: max((len(bent.ways[direction]) for bent in bents), default=1)]:
            signs = (1.0, -1.0) if direction == Direction.ALONG else (1.0,)
            yield direction, network(bridge, direction, way), signs


def _layout(net: Network) -> tuple[Indices, Indices, Indices, Indices, Array]:
    links = [(k.of, k.against, k.sign, k.spring.law, k.is_column) for k in net.links]
    gauges = [(g.of, g.against, g.sign, g.component) for g in net.gauges]
    tops = []
    for top, carried in net.tops:
        own = [number for number, link in enumerate(net.links) if top in (link.of, link.against)]
        tops.append((top, carried, own[0], own[-1] + 1))
    return (
        np.array(links, dtype=np.int64),
        np.array(gauges, dtype=np.int64),
        np.array(tops, dtype=np.int64).reshape(-1, 4),
        net.profile().astype(np.int64),
        net.bending(),
    )


def _numbers(net: Network, bridge: Bridge) -> tuple[Array, Array, Array, Array]:
    shape, deck = bridge.shape, bridge.deck
    masses = np.zeros((*shape, net.size))
    for freedom, mass in net.masses:
        masses[..., freedom] += mass
    springs = [
        (each.stiffness, each.strength, each.hardening, each.gap, each.gone)
        for each in (link.spring for link in net.links)
    ]
    return (
        _by_life(deck.modulus * deck.lateral_inertia, shape[0]),
        masses,
        _packed(springs, shape),
        _packed([list(gauge.limits) for gauge in net.gauges], shape),
    )


def _packed(rows: Sequence[Sequence[Number]], shape: tuple[int, int]) -> Array:
    """(lives, years, rows, entries)."""
    table = np.empty((len(rows), len(rows[0]), *shape))
    for row, entries in zip(table, rows, strict=True):
        for place, entry in zip(row, entries, strict=True):
            place[...] = entry
    return np.ascontiguousarray(np.moveaxis(table, (0, 1), (2, 3)))


def _by_life(values: Number, lives: int) -> Array:
    return np.array(np.broadcast_to(values, (lives, 1))[:, 0], dtype=float)
