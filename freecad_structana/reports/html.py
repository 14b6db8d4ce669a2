"""Blocks as one self-contained HTML page. All text is escaped here, and nowhere else."""

import re
from collections.abc import Iterable
from html import escape
from typing import Any

from ..steps import Table
from .blocks import Block, Heading, Paragraph, Picture, Working
from .figures import Plate, figure_bytes
from .typesetting import equation_html, page_cell

STYLE = """
.structana { font: 11pt/1.45 Georgia, "DejaVu Serif", serif; color: #1a1a1a;
  background: #fff; max-width: 46em; margin: auto; padding: 1em }
.structana h1, .structana h2, .structana h3, .structana h4 {
  font-family: Helvetica, Arial, sans-serif; break-after: avoid }
.structana h2 { border-bottom: 2px solid #0072b2; margin-top: 1.8em }
.structana h3, .structana h4 { margin: 1.3em 0 0.2em }
.structana p { margin: 0.4em 0 }
.structana .warning { border-left: 3px solid #e69f00; padding-left: 0.7em }
.structana .formula { font-style: italic; text-align: center; margin: 0.5em; break-before: avoid; break-after: avoid }
.structana .working { font-size: 10pt; margin: 0.1em 0 0.1em 4em; text-indent: -2em }
.structana .table { overflow-x: auto }
.structana table { border-collapse: collapse; margin: 0.9em auto; font: 9pt Helvetica, Arial, sans-serif;
  border-bottom: 1.5px solid }
.structana caption { font-weight: bold; padding: 0.3em; white-space: nowrap }
.structana th { border-top: 1.5px solid; border-bottom: 1px solid }
.structana th, .structana td { padding: 0.15em 0.7em; text-align: left }
.structana .number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
.structana tr, .structana .whole { break-inside: avoid }
.structana sub { font-size: 75%; line-height: 0; font-style: normal }
.structana figure { margin: 1em 0; text-align: center; break-inside: avoid }
.structana figure.small { display: inline-block; width: 49%; vertical-align: bottom }
.structana svg { max-width: 100%; height: auto }
.structana figcaption { font-size: 9.5pt; font-style: italic }
@media print { .structana { max-width: none; padding: 0 } .structana .table { overflow: visible } }
@page { margin: 18mm }
"""


def inline_svg(figure: Any) -> str:
    svg = figure_bytes(figure, "svg").decode()
    return re.sub(r"<metadata>.*?</metadata>", "", svg[svg.index("<svg") :], flags=re.DOTALL)


def table_html(table: Table) -> str:
    kinds = [
        ' class="number"' * any(not isinstance(row[i], str) for row in table.rows) for i in range(len(table.columns))
    ]

    def row_html(tag: str, cells: Iterable[Any]) -> str:
        texts = (escape(page_cell(cell)) for cell in cells)
        return (
            "<tr>" + "".join(f"<{tag}{kind}>{text}</{tag}>" for kind, text in zip(kinds, texts, strict=True)) + "</tr>"
        )

    body = "\n".join(row_html("td", row) for row in table.rows)
    head = f"<caption>{escape(table.title)}</caption><thead>{row_html('th', table.columns)}</thead>"
    return f'<div class="table{" whole" * (len(table.rows) <= 24)}"><table>{head}\n<tbody>{body}</tbody></table></div>'


def block_html(block: Block) -> str:
    match block:
        case Heading():
            return f"<h{block.level}>{escape(block.text)}</h{block.level}>"
        case Paragraph():
            return ('<p class="warning">' if block.warning else "<p>") + f"{escape(block.text)}</p>"
        case Working():
            formula = f'<p class="formula">{equation_html(block.formula)}</p>' * bool(block.formula)
            return formula + "".join(f'<p class="working">{equation_html(line)}</p>' for line in block.lines)
        case Picture():
            svg = inline_svg(Plate(block.drawing, block.plane, *((250, 210) if block.small else (500, 470))).figure())
            opening = '<figure class="small">' if block.small else "<figure>"
            return f"{opening}{svg}<figcaption>{escape(block.caption)}</figcaption></figure>"
    return table_html(block)


def fragment(blocks: Iterable[Block], figures: Iterable[Any] = ()) -> str:
    """`figures` are matplotlib figures, which go after the first block."""
    parts = list(map(block_html, blocks))
    parts[1:1] = [f"<figure>{inline_svg(figure)}</figure>" for figure in figures]
    return f'<style>{STYLE}</style>\n<div class="structana">\n' + "\n".join(parts) + "\n</div>"


def page(title: str, blocks: Iterable[Block], figures: Iterable[Any] = ()) -> str:
    style, _, body = fragment(blocks, figures).partition("</style>")
    head = (
        '<meta charset="utf-8"><meta name="viewport" '
        f'content="width=device-width"><title>{escape(title)}</title>{style}</style>'
    )
    return f'<!DOCTYPE html>\n<html lang="en">\n<head>{head}</head>\n<body>{body}\n</body>\n</html>\n'
