"""The worked sample's quantities: their names, their equations and where those come from.

An equation names other quantities in braces. Each is true in any units, so a constant that has a
unit is a quantity too. A source with † was not checked against its original.
Each module has the steps that the module of its name in `analyses.column.worked` fills in.
"""

from seiscorr.report.words.equations import capacity, corrosion, demand, mechanism
from seiscorr.report.words.equations.givens import GIVENS

__all__ = ["GIVENS", "QUANTITIES"]

QUANTITIES = corrosion.QUANTITIES | capacity.QUANTITIES | mechanism.QUANTITIES | demand.QUANTITIES
