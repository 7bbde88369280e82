"""The time-history method: each life's bridge in OpenSees, and the curves that follow."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from pandas import DataFrame

from seiscorr.analyses.bridge import components
from seiscorr.analyses.bridge.assembly import AgeingBridge, BridgeState, Held
from seiscorr.analyses.bridge.keys import BridgeHistory, BridgeKeys
from seiscorr.analyses.bridge.tables import mean_bents
from seiscorr.analyses.fragility import runs
from seiscorr.analyses.fragility.damage_states import STATES
from seiscorr.analyses.fragility.fitting import expected_loss, fitted_runs
from seiscorr.analyses.fragility.keys import governing_state
from seiscorr.analyses.fragility.time_history import specimens
from seiscorr.analyses.parts import Conclusions, Evidence, Lives, Outcome, joined, side_by_side
from seiscorr.arrays import Array, Indices
from seiscorr.bridge.opensees.model import BridgeModel, Members, bridge_model
from seiscorr.bridge.opensees.shaking import BridgeDamage, shake
from seiscorr.bridge.structure import Component
from seiscorr.fiber import dynamics
from seiscorr.notes import collecting
from seiscorr.probability.tree import realise
from seiscorr.seismic import Fragility, Record, Spectrum

_COLUMNS = [*runs.ANALYSIS, *runs.RATIOS]
Pair = tuple[Record | None, Record | None]  # by Direction


@dataclass(frozen=True, slots=True)
class Shaker:
    """What time histories need besides realised keys."""

    held: Held
    spectrum: Spectrum  # as it was read, so that every block has the same motions

    def evaluate(self, keys: BridgeKeys, ages: Array, lives: Lives) -> Outcome:
        """A row for each analysis, with every component's demand over each of its limits."""
        assert keys.time_history
        numbers = np.arange(lives.count) if lives.numbers is None else lives.numbers
        phases, standings = zip(*AgeingBridge(keys, self.held, lives).through(ages), strict=True)
        shape, state = (lives.count, len(ages)), STATES.index(governing_state(keys))
        rows, ratios = [], []
        capacities = np.zeros((*shape, len(Component), len(STATES)))
        first, where, reached = np.zeros(shape, int), np.zeros(shape, int), np.zeros(shape)
        for phase, standing in zip(phases, standings, strict=True):
            for life, own, model in models(standing, keys.time_history, numbers):
                at = life, phase.years.start + own
                levels, damages = zip(*self._shaken(keys, model, life, numbers[life]), strict=True)
                for level, damage in zip(levels, damages, strict=True):
                    worst = damage.ratios.max(axis=0)
                    rows.append([numbers[life], ages[at[1]], level, damage.outcome, *worst])
                    ratios.append(damage.ratios)
                capacities[at] = _capacities(np.array(levels), damages)
                if part := next(filter(None, (each.first(state) for each in damages)), None):
                    (first[at], where[at]), reached[at] = part, 1.0
        system = capacities.min(axis=2)
        kept = {"runs": np.array(rows), "ratios": np.array(ratios)}
        if keys.time_history.scheme == "ida":
            kept |= {"capacities": system, "component capacities": capacities}
        return Outcome(
            {},
            side_by_side([each.wear for each in standings], phases, lives),
            loss=expected_loss(keys, ages, system),
            sums={"governing": components.governing_sums(keys, first, where, reached)},
            rows=kept,
        )

    def conclude(self, keys: BridgeKeys, evidence: Evidence) -> Conclusions:
        """The system's fitted curves, which also give pf, and each component's."""
        ages, count = evidence.ages, len(self._records(keys))
        names = [" and ".join(r.name for r in self._pair(keys, n) if r) for n in range(count)]
        table = runs.run_table(evidence.rows, names, _COLUMNS)
        bents = [keys.bent(number).corrosion for number in keys.bent_numbers]
        changed = any(action.start == 0 for action in keys.interventions)
        as_built = not (changed or any(each and each.timeless for each in bents))
        system = fitted_runs(realise(keys), evidence, table, as_built)
        curves = _component_curves(keys, evidence, table)
        own = {
            "component_fragility": components.component_table(
                system.tables["fragility"], ages, curves
            ),
            "mean_bents": mean_bents(keys, self.held, ages),
        }
        governing = components.governing_parts(keys, ages, evidence.sums["governing"])
        return joined([system, governing, Conclusions(own)])

    def _records(self, keys: BridgeKeys) -> tuple[Record, ...]:
        assert keys.time_history
        return keys.time_history.records.load(self.spectrum, keys.simulation.seed)

    def _pair(self, keys: BridgeKeys, life: int) -> Pair:
        """A life's record, and that half the list away: in FEMA P695's set, its other component."""
        assert keys.time_history
        records, way = self._records(keys), keys.time_history.shaking
        one, other = (records[(life + shift) % len(records)] for shift in (0, len(records) // 2))
        return {"both": (one, other), "along": (one, None), "across": (None, one)}[way]

    def _shaken(
        self, keys: BridgeKeys, model: BridgeModel, life: int, number: int
    ) -> Iterator[tuple[float, BridgeDamage]]:
        assert keys.time_history
        pair, factor = self._pair(keys, number), keys.demand.factor[life].item()
        logs = [math.log(each.intensity(keys.fragility.intensity)) for each in pair if each]
        own = math.exp(sum(logs) / len(logs))
        for level in keys.time_history.intensities(number, own):
            damage = shake(model, *(each and each.scaled(factor * level / own) for each in pair))
            yield level, damage
            if keys.time_history.scheme == "ida" and damage.outcome != dynamics.Outcome.FINISHED:
                return


def models(
    standing: BridgeState, keys: BridgeHistory, numbers: Indices
) -> Iterator[tuple[int, int, BridgeModel]]:
    """The OpenSees model of each life in each year of a phase, with their indices."""
    years = np.zeros(standing.bridge.shape[1])
    each_way = {
        bent: [list(specimens(state, keys, numbers, years)) for state in states]
        for bent, states in standing.states.items()
    }
    for index, (life, year) in enumerate(np.ndindex(standing.bridge.shape)):
        members: Members = {}
        for bent, ways in each_way.items():
            along, across = (way[index][2] for way in ways)
            members[bent] = along.section, along.column, across.column
        damping = float(np.broadcast_to(keys.damping_ratio, (len(numbers), 1))[life, 0])
        plain = keys.columns == "fibers"
        yield life, year, bridge_model(standing.bridge, members, (life, year), damping, plain)


def _capacities(levels: Array, damages: tuple[BridgeDamage, ...]) -> Array:
    """Where one IDA curve brings each component to each state, (components, states)."""
    ended = np.array([each.outcome != dynamics.Outcome.FINISHED for each in damages])
    ratios = np.array([each.ratios for each in damages])
    ratios[ended] = np.where(ratios[ended] < 0, -1, np.inf)
    found = np.apply_along_axis(lambda r: runs.ida_capacities(levels, r, np.ones(1))[0], 0, ratios)
    return np.minimum.accumulate(found[:, ::-1], axis=1)[:, ::-1]


def _component_curves(
    keys: BridgeKeys, evidence: Evidence, table: DataFrame
) -> dict[Component, dict[int, list[Fragility]]]:
    assert keys.time_history
    scheme, curves = keys.time_history.scheme, dict[Component, dict[int, list[Fragility]]]()
    for component in Component:
        curves[component] = {}
        for year, age in enumerate(evidence.ages):
            chosen = (table["year"] == age).to_numpy()
            ratios = evidence.rows["ratios"][chosen, component]
            if not (states := int((ratios >= 0).any(axis=0).sum())):
                continue
            own = dict(zip(runs.RATIOS[:states], np.maximum(ratios, 1e-6).T, strict=False))
            found = None
            if scheme == "ida":
                found = evidence.rows["component capacities"][:, year, component, :states]
            with collecting():  # Each curve's treatment is in its row.
                of_year = table.loc[chosen, runs.ANALYSIS].assign(**own)
                curves[component][year] = runs.fitted(of_year, scheme, found)
    return curves
