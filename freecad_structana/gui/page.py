"""A scrolling page of headings, sentences, working and tables."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from typing import Any

from ..reports.blocks import Block, Heading, Paragraph, Working
from ..reports.typesetting import equation_html, page_cell
from ..steps import Step, Table
from .qt import QtGui, QtWidgets, translate

_MOST_ROWS = 150  # Qt lays out a long table slowly


def step_text(steps: Sequence[Step]) -> Iterator[Block]:
    for step in steps:
        yield Heading(step.title)
        yield Paragraph(step.text)
        yield Working(step.formula, step.working)
        yield from step.tables


def _table(table: Table) -> str:
    def cell(value: Any) -> str:
        if isinstance(value, str):
            return f"<td>{escape(value)}</td>"
        return f"<td align=right style='white-space: pre'>{page_cell(value)}</td>"

    head = "".join(
        f"<th bgcolor=#e4edf5><nobr>{escape(column).replace(' (', '<br>(')}</nobr></th>" for column in table.columns
    )
    body = "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in table.rows[:_MOST_ROWS])
    rest = escape(translate("StructAna", "The report holds the rest.")) * (len(table.rows) > _MOST_ROWS)
    return (
        f"<p><i>{escape(table.title)}</i></p><table border=1 cellspacing=0 cellpadding=3 "
        f"style='border-collapse: collapse; border-color: #ccc'><tr>{head}</tr>{body}</table>{rest}"
    )


class Page(QtWidgets.QTextBrowser):
    """With `linked`, each line of working is a link to its own number."""

    def __init__(self, name: str, linked: bool = False) -> None:
        super().__init__(objectName=name, openLinks=False)
        self.setStyleSheet("QTextBrowser { background: white; color: #1a1a1a }")
        self.setWordWrapMode(QtGui.QTextOption.WrapMode.WordWrap)
        self._linked, self._html = linked, ""

    def _block(self, block: Block) -> str:
        match block:
            case Heading():
                return f"<h4>{escape(block.text)}</h4>"
            case Paragraph():
                colour = "#8a1010" if block.warning else "#1a1a1a"
                return f"<p style='margin: 3px 0; color: {colour}'>{escape(block.text)}</p>"
            case Working():
                link = "<a href='#{}' style='color: #1a1a1a; text-decoration: none'>{}</a>" if self._linked else "{1}"
                lines = [f"<i style='color: #005a8d'>{equation_html(block.formula)}</i>"] * bool(block.formula)
                lines += [link.format(number, equation_html(line)) for number, line in enumerate(block.lines)]
                return "".join(f"<p style='margin: 2px 0 2px 14px'>{line}</p>" for line in lines)
            case Table():
                return _table(block) if block.rows else ""
        return ""

    def hold(self, blocks: Iterable[Block]) -> None:
        """The same contents keep their place."""
        if (html := "".join(map(self._block, blocks))) != self._html:
            self._html = html
            self.setHtml(html)
