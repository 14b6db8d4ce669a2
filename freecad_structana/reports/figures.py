"""Renders drawings with matplotlib, as SVG, PNG or PDF. It never touches pyplot, so it is safe inside FreeCAD."""

import io
import textwrap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import matplotlib
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.textpath import TextToPath

from ..drawing.canvas import Drawing, Text, themed
from ..drawing.labels import place_labels
from ..model.directions import Floats

FONT_SIZE, LINE = 8.0, 9.6
_FONT = FontProperties(family="DejaVu Sans", size=FONT_SIZE)
# Space models are seen from the front, a little to the right and above.
_OBLIQUE = np.array([[0.87, -0.19], [0.5, 0.32], [0.0, 0.93]])


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    with warnings.catch_warnings(action="ignore"):
        return float(TextToPath().get_text_width_height_descent(text, _FONT, False)[0])


def _measure(text: Text) -> tuple[float, float]:
    return max((text_width(line) for line, _ in text), default=0) + 2, LINE * len(text)


def new_figure(width: float, height: float, **options: Any) -> Figure:
    """Sizes are in points."""
    figure = Figure(figsize=(width / 72, height / 72), dpi=72, **options)
    FigureCanvasAgg(figure)
    return figure


class Plate:
    """A drawing, as large as fits, with its legend underneath."""

    def __init__(self, drawing: Drawing, plane: bool = True, width: float = 480, tallest: float = 520) -> None:
        self._drawing, self._flatten, self.width = drawing, np.eye(3)[:, :2] if plane else _OBLIQUE, width
        points = np.vstack([drawing.points(), *(batch.anchor for batch in drawing.labels)]) @ self._flatten
        low, extent = points.min(axis=0), np.ptp(points, axis=0)
        self._legend = [
            (line, key, not i)
            for key in drawing.legend
            for i, line in enumerate(textwrap.wrap(key.text, int(width / 4.7)))
        ]
        # A label with a line for each method must fit under the lowest point, or the legend would push it out.
        lines = max((len(batch.text(0)) for batch in drawing.labels if len(batch.anchor)), default=1)
        margin = np.array(
            [min(56.0, width / 6), max(32.0 if min(width, 1.5 * tallest) > 300 else 0.0, LINE * lines + 8)]
        )
        foot = 11.5 * len(self._legend)
        with np.errstate(divide="ignore"):
            self._zoom = float(((np.array([width, tallest - foot]) - 2 * margin).clip(20) / extent).min())
        self.height = self._zoom * extent[1] + 2 * margin[1] + foot
        self._origin = np.array([(width - self._zoom * extent[0]) / 2, margin[1] + foot]) - self._zoom * low

    def _to_points(self, values: Floats) -> Floats:
        return values @ self._flatten * self._zoom + self._origin

    def figure(self) -> Figure:
        figure = new_figure(self.width, self.height)
        self.paint(figure.add_axes((0, 0, 1, 1)))
        return figure

    def paint(self, axes: Any) -> None:
        drawing, to_points, legend, width, height = (
            self._drawing,
            self._to_points,
            self._legend,
            self.width,
            self.height,
        )
        foot = 11.5 * len(legend)
        axes.set(xlim=(0, width), ylim=(0, height))
        axes.set_axis_off()
        for (colour, opacity), batches in drawing.fills.items():
            corners = to_points(np.concatenate(batches))
            # One path, wound one way, leaves no seams between the triangles.
            (ax, ay), (bx, by) = (corners[:, 1] - corners[:, 0]).T, (corners[:, 2] - corners[:, 0]).T
            corners = np.where((ax * by < ay * bx)[:, None, None], corners[:, ::-1], corners)
            outline = Path.make_compound_path_from_polys(corners)
            axes.add_artist(
                PathPatch(outline, facecolor=colour, alpha=opacity, linewidth=0, zorder=1 + 2 * (opacity == 1))
            )
        for (colour, thickness, dashed), batches in drawing.strokes.items():
            pairs = to_points(np.concatenate(batches))
            x, y = np.pad(pairs, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2).T
            axes.add_artist(
                Line2D(
                    x,
                    y,
                    color=colour,
                    linewidth=0.6 * thickness,
                    linestyle="--" if dashed else "-",
                    solid_capstyle="round",
                )
            )
        for (colour, style), batches in drawing.dots.items():
            face, size = {"dot": (colour, 2.6), "hinge": ("white", 4.4), "ring": ("none", 7)}[style]
            x, y = to_points(np.concatenate(batches)).T
            axes.add_artist(
                Line2D(x, y, linestyle="", marker="o", color=colour, markerfacecolor=face, markersize=size, zorder=4)
            )

        def write(x: float, y: float, text: str, colour: str, **style: Any) -> None:
            axes.text(
                x,
                y,
                text,
                color=themed(colour, False, True),
                fontproperties=_FONT,
                va="center_baseline",
                parse_math=False,
                zorder=5,
                **style,
            )

        plate = {"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 0.4}
        for anchor, (dx, dy), (_, tall), text in place_labels(
            drawing.labels, to_points, _measure, (width, height), [(0, 0, width, foot)]
        ):
            x, y = to_points(anchor)
            for row, (line, colour) in enumerate(text):
                write(x + dx, y + dy + tall / 2 - LINE * (row + 0.5), line, colour, ha="center", bbox=plate)
        for row, (line, key, leads) in enumerate(legend):
            level = foot - 11.5 * (row + 0.5)
            if key.swatch and leads:
                axes.add_artist(Line2D([4, 18], [level, level], color=key.colour, linewidth=3))
            write(24 if key.swatch else 4, level, line, key.colour)


@contextmanager
def quietly() -> Iterator[None]:
    """Text stays text in SVG and PDF. A letter that the font lacks is no reason for a warning on the console."""
    with (
        matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "StructAna", "pdf.fonttype": 42}),
        warnings.catch_warnings(),
    ):
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        yield


def figure_bytes(figure: Figure, kind: str, dpi: float = 200) -> bytes:
    buffer = io.BytesIO()
    with quietly():
        figure.savefig(
            buffer, format=kind, dpi=dpi, facecolor="white", metadata={"Date": None} if kind == "svg" else None
        )
    return buffer.getvalue()
