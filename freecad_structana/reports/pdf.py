"""Blocks as A4 pages, set with matplotlib so that no browser or further package is needed."""

import io
import textwrap
from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.lines import Line2D

from ..steps import Table
from .blocks import Block, Heading, Paragraph, Picture, Working
from .figures import FONT_SIZE, Plate, new_figure, quietly, text_width
from .typesetting import SUBSCRIPT, page_cell, with_powers

_WIDTH, _HEIGHT, _MARGIN = 595.0, 842.0, 52.0
_TEXT = _WIDTH - 2 * _MARGIN
_CAPTION = 22.0  # with a gap above it, for arrows and labels that reach a picture's edge
_HEADINGS = {1: 17.0, 2: 13.0, 3: 10.5, 4: 9.5}


class _Pages:
    def __init__(self, pdf: PdfPages) -> None:
        self._pdf, self._count, self.y = pdf, 0, 0.0
        self._page: Any = None
        self._beside: float | None = None  # the top of a small picture that has room on its right
        self._headings: list[Heading] = []  # held back until it is known what must fit under them

    def finish(self) -> None:
        self._need(0)
        self._close_page()

    def _close_page(self) -> None:
        if self._page:
            self._write(_WIDTH / 2, 34, str(self._count), 8, ha="center")
            self._pdf.savefig(self._page)

    def _need(self, height: float) -> bool:
        headings, self._headings = self._headings, []
        if headings:
            height = max(height, 70) + sum(2.4 * _HEADINGS[heading.level] + 4 for heading in headings)
        full = height > 0 and self.y - height < _MARGIN
        if full:
            self._close_page()
            self._page, self._count, self.y = new_figure(_WIDTH, _HEIGHT), self._count + 1, _HEIGHT - _MARGIN
        for text, level in headings:
            self.y -= 0 if self.y == _HEIGHT - _MARGIN else _HEADINGS[level]
            self._lines(text, _HEADINGS[level], weight="bold", color="#00507d" if level < 3 else "black")
            self.y -= 4
        return full

    def _write(self, x: float, y: float, text: str, size: float, **style: Any) -> None:
        self._page.text(x / _WIDTH, y / _HEIGHT, text, size=size, family="DejaVu Sans", parse_math=False, **style)

    def _write_equation(self, x: float, y: float, text: str, size: float, ha: str = "left", **style: Any) -> None:
        """In pieces, to lower the subscripts. matplotlib's own mathematics would take users' names for markup."""
        pieces = [(each, 0.72 if i % 3 == 2 else 1.0) for i, each in enumerate(SUBSCRIPT.split(text))]
        # The bars make spaces at a piece's ends count.
        widths = [(text_width(f"|{each}|") - text_width("||")) * small * size / FONT_SIZE for each, small in pieces]
        x -= sum(widths) / 2 * (ha == "center")
        for (piece, small), width in zip(pieces, widths, strict=True):
            self._write(x, y - 0.2 * size * (small < 1), piece, small * size, **style)
            x += width

    def _lines(self, text: str, size: float, x: float = _MARGIN, equation: bool = False, **style: Any) -> None:
        room = _TEXT if style.get("ha") else _WIDTH - _MARGIN - x
        letter = (
            text_width(text[:200]) / max(len(text[:200]), 1) * size / FONT_SIZE * (1.2 if "weight" in style else 1.06)
        )
        for line in textwrap.wrap(text, int(room / (letter or 1))):
            self._need(1.4 * size)
            self.y -= 1.4 * size
            write = self._write_equation if equation and SUBSCRIPT.search(line) else self._write
            write(x, self.y + 0.3 * size, line, size, **style)

    def add(self, block: Block) -> None:
        beside, self._beside = self._beside, None
        match block:
            case Heading():
                self._headings.append(block)
                return
            case Paragraph():
                self._lines(block.text, 9, color="#8a5a00" if block.warning else "black")
            case Working():
                self._lines(block.formula, 9, _WIDTH / 2, equation=True, ha="center", style="italic")
                self.y -= 2
                for line in block.lines:
                    self._lines(with_powers(line), 8.5, _MARGIN + 16, equation=True)
            case Picture():
                self._picture(block, beside)
            case _:
                self._table(block)
        self.y -= 4

    def _picture(self, block: Picture, beside: float | None) -> None:
        plate = Plate(block.drawing, block.plane, *((_TEXT / 2, 200) if block.small else (_TEXT, 400)))
        height, left = 200 if block.small else plate.height, _MARGIN
        if block.small and beside:
            self.y, left = beside, _WIDTH / 2
        else:
            self._need(height + _CAPTION)
            self._beside = self.y if block.small else None
        self.y -= height + _CAPTION
        bottom = self.y + _CAPTION + (height - plate.height) / 2
        plate.paint(
            self._page.add_axes((left / _WIDTH, bottom / _HEIGHT, plate.width / _WIDTH, plate.height / _HEIGHT))
        )
        self._write(left + plate.width / 2, self.y + 7, block.caption, 8.5, ha="center", style="italic")

    def _table(self, table: Table) -> None:
        cells = [[page_cell(cell) for cell in row] for row in table.rows]
        columns = list(zip(table.columns, *cells, strict=True))
        widths = np.array(
            [max(1.2 * text_width(column[0]), 1.1 * text_width(max(column, key=len))) + 14 for column in columns]
        )
        # A wide table is set smaller, and one that would then be too small to read is continued underneath.
        scale, start = max(min(1.0, _TEXT / widths.sum()), 0.7), 1
        while start < max(len(widths), 2):
            fits = max(1, int(np.searchsorted(np.cumsum(widths[start:]) * scale, _TEXT - widths[0] * scale + 1e-6)))
            self._table_part(
                table, cells, [0, *range(start, min(start + fits, len(widths)))], widths * scale, FONT_SIZE * scale
            )
            start += fits

    def _table_part(self, table: Table, cells: list[list[str]], shown: list[int], widths: Any, size: float) -> None:
        edges, pitch = (_WIDTH - widths[shown].sum()) / 2 + np.r_[0, np.cumsum(widths[shown])], 1.45 * size
        numeric = [any(not isinstance(row[i], str) for row in table.rows) for i in shown]

        def rule() -> None:
            self._page.add_artist(Line2D(edges[[0, -1]] / _WIDTH, [self.y / _HEIGHT] * 2, color="black", linewidth=0.6))

        def write(row: Any, **style: Any) -> None:
            self.y -= pitch
            for place, (column, right) in enumerate(zip(shown, numeric, strict=True)):
                x = edges[place + 1] - 0.8 * size if right else edges[place] + 0.8 * size
                self._write(x, self.y + 0.38 * size, row[column], size, ha="right" if right else "left", **style)

        self.y -= 4
        self._need(min(len(cells) + 4, 22) * pitch)
        self._lines(table.title, 8.5, _WIDTH / 2, ha="center", weight="bold")
        self.y -= 3
        for number, row in enumerate(cells):
            if self._need(pitch) or not number:
                rule()
                self.y -= 2
                write(table.columns, weight="bold")
                self.y -= 1.5
                rule()
                self.y -= 1.5
            write(row)
        rule()
        self.y -= 4


def pdf_bytes(title: str, blocks: Iterable[Block]) -> bytes:
    buffer = io.BytesIO()
    with quietly(), PdfPages(buffer, metadata={"Title": title, "Creator": "StructAna"}) as pdf:
        pages = _Pages(pdf)
        for block in blocks:
            pages.add(block)
        pages.finish()
    return buffer.getvalue()
