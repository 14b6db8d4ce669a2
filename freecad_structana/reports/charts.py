"""Charts: a study's error curves and its map of which method wins, and an oscillator's response."""

import math
import re
import textwrap
from typing import Any, NamedTuple

import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from ..calculators.oscillator import Oscillator
from ..comparison.study import ERRORS, Study
from ..errors import listing
from ..methods.registry import METHODS
from ..model.directions import Floats
from ..steps import Table
from .figures import new_figure

_DASHES: list[Any] = ["-", "--", ":", "-."]


def study_table(study: Study) -> Table:
    rows = [
        (
            *(str(row[name]) if not isinstance(row[name], float | int) else row[name] for name in study.parameters),
            row["method"],
            *("" if row[key] is None else 100 * row[key] for key in ERRORS),
            row["reason"],
        )
        for row in study.rows
    ]
    title = f"Largest error at a member end, as a percentage of the largest value by {study.reference}"
    return Table(
        title + " (unfinished)" * (not study.complete),
        (*study.parameters, "method", *(f"error in {key[:-6]} (%)" for key in ERRORS), "reason"),
        tuple(rows),
    )


def charted(study: Study) -> list[str]:
    """The quantities that have any error, so that a truss is not shown by its moments."""
    return [key[:-6] for key in ERRORS if any(row[key] for row in study.rows)] or ["moment"]


class _Axis(NamedTuple):
    """A parameter's distinct values, in rising order if they are numbers or all have one unit."""

    name: str
    values: list[Any]
    numbers: list[float] | None
    unit: str


def _axis(name: str, given: list[Any]) -> _Axis:
    values = list({repr(value): value for value in given}.values())
    written = [re.fullmatch(r"(-?\d+(?:\.\d+)?) ?([^\d\s.,]\S*)", str(value)) for value in values]
    if all(isinstance(value, int | float) for value in values):
        numbers, unit = values, ""
    elif all(written) and len(units := {each[2] for each in written if each}) == 1 and not set("'′") & set(*units):
        numbers, unit = [float(each[1]) for each in written if each], units.pop()
    else:
        return _Axis(name, values, None, "")
    order = np.argsort(numbers).tolist()
    return _Axis(name, [values[i] for i in order], [numbers[i] for i in order], unit)


def _error_grid(study: Study, quantity: str) -> tuple[list[_Axis], Floats]:
    """The first two parameters that vary, and errors as (methods, first, second): the worst over any others."""
    axes = sorted((_axis(*each) for each in study.parameters.items()), key=lambda axis: len(axis.values) == 1)[:2]
    places = {axis.name: {repr(value): i for i, value in enumerate(axis.values)} for axis in axes}
    grid = np.full((len(study.methods), *[len(axis.values) for axis in axes], 1)[:3], np.nan)
    for row in study.rows:
        if row[f"{quantity}_error"] is not None and math.isfinite(row[f"{quantity}_error"]):
            cell = (
                study.methods.index(row["method"]),
                *(place[repr(row[name])] for name, place in places.items()),
                0,
            )[:3]
            grid[cell] = np.fmax(grid[cell], row[f"{quantity}_error"])
    return axes, grid


def _plain(text: object) -> str:
    return (f"{text:.4g}" if isinstance(text, float) else str(text)).replace("$", r"\$")


def _name_ticks(axis: Any, values: list[Any]) -> None:
    shown = range(0, len(values), math.ceil(len(values) / 8))
    axis.set_ticks(list(shown), [_plain(values[i]) for i in shown])


def study_figure(study: Study, quantity: str = "moment", width: float = 620, height: float = 290) -> Any:
    axes, grid = _error_grid(study, quantity)
    names, (_, first, numbers, unit) = [axis.name for axis in axes], axes[0]
    second = axes[1].values if len(axes) > 1 else [None]
    figure = new_figure(width, height, layout="constrained")
    has_map = len(study.methods) > 1
    panels = figure.subplots(*((2, 1) if height > width else (1, 2))) if has_map else [figure.subplots()]
    curves, x = panels[0], numbers or range(len(first))
    picks = np.unique(np.linspace(0, len(second) - 1, min(len(second), 3)).round().astype(int))
    # Methods often agree, and one must not hide another.
    widths = np.linspace(2.6 if len(grid) > 1 else 1.5, 1.2, len(grid))
    for method, errors, thickness in zip(study.methods, grid, widths, strict=True):
        for dash, pick in zip(_DASHES, picks, strict=False):
            curves.plot(
                x,
                100 * errors[:, pick],
                dash,
                color=METHODS[method].colour,
                marker="o" if len(x) <= 12 else "",
                markersize=2 * thickness,
                linewidth=thickness,
            )
    keys = [
        Line2D([], [], color=METHODS[method].colour, linewidth=4, label=METHODS[method].title)
        for method in study.methods
    ]
    if len(second) > 1:
        keys += [
            Line2D([], [], color="0.3", linestyle=dash, label=_plain(names[1]) + f" = {_plain(second[pick])}")
            for dash, pick in zip(_DASHES, picks, strict=False)
        ]
    curves.legend(handles=keys, fontsize=7.5, framealpha=0.7)
    curves.margins(y=0.25)
    curves.set(
        xlabel=_plain(names[0] + f" ({unit})" * bool(unit)), ylabel=f"largest {quantity} error (%)", ylim=(0, None)
    )
    curves.grid(color="0.9")
    further = [name for name, values in study.parameters.items() if name not in names and len(values) > 1]
    notes = [study._conditions, f"Each error is the worst over {listing(further)}." if further else ""]
    figure.supxlabel(_plain(textwrap.fill(" ".join(filter(None, notes)), int(width / 4.5))), size=7.5, color="0.3")
    if numbers:
        curves.xaxis.set_major_locator(MaxNLocator(integer=all(isinstance(value, int) for value in first)))
    else:
        _name_ticks(curves.xaxis, first)
    if has_map:
        known = np.where(np.isnan(grid), np.inf, grid.round(9))
        best = np.sort(known, axis=0)
        winner = np.ma.masked_where(np.isinf(best[0]), np.where(best[0] == best[1], len(grid), known.argmin(axis=0)))
        colours = ListedColormap([*(METHODS[method].colour for method in study.methods), "0.8"])
        panels[1].imshow(
            winner.T,
            origin="lower",
            aspect="auto",
            cmap=colours,
            vmin=-0.5,
            vmax=len(grid) + 0.5,
            interpolation="nearest",
        )
        panels[1].set(xlabel=_plain(names[0]), ylabel=_plain(names[1]) if len(names) > 1 else "", yticks=[])
        panels[1].set_title("The closest method (grey: a tie)", size=9)
        _name_ticks(panels[1].xaxis, first)
        if len(names) > 1:
            _name_ticks(panels[1].yaxis, second)
    return figure


def response_figure(oscillator: Oscillator, width: float = 480, height: float = 220) -> Any:
    figure, times = new_figure(width, height, layout="constrained"), np.linspace(0, oscillator.duration, 900)
    axes = figure.subplots()
    axes.axhline(0, color="0.6", linewidth=0.8)
    axes.plot(times, oscillator.response(times), color="#0072B2")
    axes.set(xlabel="time", ylabel="displacement", xlim=(0, times[-1]))
    return figure
