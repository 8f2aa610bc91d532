"""Tables as plain text and as HTML, in which users' text stays text."""

import html
from collections.abc import Sequence
from dataclasses import dataclass

from airlift_core.units import format_number

FAILED = "✗ FAILED"
NOT_CHECKED = "? NOT CHECKED"


def escape(text: object) -> str:
    """HTML that shows the text literally. MathJax pairs no delimiters across tags."""
    return html.escape(str(text)).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def cell_text(value: object, digits: int = 4) -> str:
    """How a table shows one value."""
    if value is None or value != value:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return format_number(value, digits) if isinstance(value, float) else str(value)


@dataclass(frozen=True, repr=False)
class Sheet:
    """A titled table that prints as text and displays as HTML. Numbers align to the right."""

    title: str
    heads: Sequence[str]
    rows: Sequence[Sequence[object]]
    note: str = ""
    digits: int = 4

    def __repr__(self) -> str:
        rows = self._shown_rows()
        lines = [list(self.heads), *([cell_text(v, self.digits) for v in r] for r in rows)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        sides = ["<" if side == "left" else ">" for side in self._sides()]
        body = [
            "  ".join(f"{t:{s}{w}}" for t, s, w in zip(line, sides, widths, strict=True)).rstrip()
            for line in lines
        ]
        return "\n".join(filter(None, [self.title, *body, self.note]))

    def _repr_html_(self) -> str:
        sides = self._sides()

        def line(tag: str, cells: Sequence[object]) -> str:
            return "".join(
                f'<{tag} style="text-align:{side}">{self._cell_html(cell)}</{tag}>'
                for side, cell in zip(sides, cells, strict=True)
            )

        body = "".join(f"<tr>{line('td', row)}</tr>\n" for row in self._shown_rows())
        title = f"<p><strong>{escape(self.title)}</strong></p>" if self.title else ""
        note = f"<p><small>{escape(self.note)}</small></p>" if self.note else ""
        return (
            f'<div class="airlift-sheet">{title}<div class="airlift-scroll"><table>'
            f"<thead><tr>{line('th', self.heads)}</tr></thead>\n<tbody>{body}</tbody>"
            f"</table></div>{note}</div>"
        )

    def _shown_rows(self) -> Sequence[Sequence[object]]:
        return self.rows

    def _cell_html(self, cell: object) -> str:
        markup = escape(cell_text(cell, self.digits))
        markup = markup.replace(NOT_CHECKED, f"<strong>{NOT_CHECKED}</strong>")
        return markup.replace(FAILED, f'<strong style="color:#d55e00">{FAILED}</strong>')

    def _sides(self) -> list[str]:
        return [
            "right" if any(type(row[i]) is int or isinstance(row[i], float) for row in self.rows)
            else "left"
            for i in range(len(self.heads))
        ]  # fmt: skip
