"""Reinforced-concrete fiber sections, sound or corroded, and their capacity in bending."""

from typing import TYPE_CHECKING

from seiscorr.lazy import public_name

if TYPE_CHECKING:
    from seiscorr.fiber.aged import AgedSections
    from seiscorr.fiber.capacity import (
        BiaxialCapacity,
        Capacity,
        Ending,
        Interaction,
        InteractionSurface,
        MomentCurvature,
        Status,
    )
    from seiscorr.fiber.damage import Damage, Jacket, Shell
    from seiscorr.fiber.engines import (
        Engine,
        interaction_curve,
        interaction_surface,
        is_compiled,
        moment_curvature,
        relative_difference,
        solve,
    )
    from seiscorr.fiber.section import Section, parse_section

__all__ = [
    "AgedSections",
    "BiaxialCapacity",
    "Capacity",
    "Damage",
    "Ending",
    "Engine",
    "Interaction",
    "InteractionSurface",
    "Jacket",
    "MomentCurvature",
    "Section",
    "Shell",
    "Status",
    "interaction_curve",
    "interaction_surface",
    "is_compiled",
    "moment_curvature",
    "parse_section",
    "relative_difference",
    "solve",
]

# An OpenSees worker needs the laws and the fibers, but none of what reads a section.
_HOMES = {
    "AgedSections": "aged",
    "BiaxialCapacity": "capacity",
    "Capacity": "capacity",
    "Ending": "capacity",
    "Interaction": "capacity",
    "InteractionSurface": "capacity",
    "MomentCurvature": "capacity",
    "Status": "capacity",
    "Damage": "damage",
    "Jacket": "damage",
    "Shell": "damage",
    "Engine": "engines",
    "interaction_curve": "engines",
    "interaction_surface": "engines",
    "is_compiled": "engines",
    "moment_curvature": "engines",
    "relative_difference": "engines",
    "solve": "engines",
    "Section": "section",
    "parse_section": "section",
}


def __getattr__(name: str) -> object:
    return public_name(__name__, _HOMES, name)


def __dir__() -> list[str]:
    return __all__
