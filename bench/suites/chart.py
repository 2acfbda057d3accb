"""Draws times in units of B as bars on a logarithmic scale."""

import math
from dataclasses import dataclass
from html import escape

WIDTH = 800
LEFT = 350
RIGHT = 60
TOP = 48
ROW = 22
OURS = "#1f6fb2"
PEERS = "#9aa3ab"


@dataclass(frozen=True)
class Bar:
    label: str
    value: float
    is_peer: bool = False


def svg(title: str, bars: list[Bar]) -> str:
    low = math.floor(math.log10(min(bar.value for bar in bars)))
    high = math.ceil(math.log10(max(bar.value for bar in bars)))
    bottom = TOP + ROW * len(bars)

    def x(value: float) -> int:
        return round(LEFT + (WIDTH - LEFT - RIGHT) * (math.log10(value) - low) / max(1, high - low))

    def text(left: int, base: int, words: str, anchor: str = "start") -> str:
        return f'<text x="{left}" y="{base}" text-anchor="{anchor}">{escape(words)}</text>'

    parts = [
        '<rect width="100%" height="100%" fill="white"/>',
        text(10, 18, title),
        text(10, 36, "Blue is Byway, and grey is a peer."),
    ]
    for value in (10.0**power for power in range(low, high + 1)):
        parts += [
            f'<path d="M{x(value)} {TOP}V{bottom}" stroke="#ddd"/>',
            text(x(value), bottom + 16, f"{value:,g} B", "middle"),
        ]
    for row, bar in enumerate(sorted(bars, key=lambda bar: bar.value)):
        top = TOP + ROW * row
        parts.append(text(LEFT - 8, top + 15, bar.label, "end"))
        colour = PEERS if bar.is_peer else OURS
        parts.append(f'<rect x="{LEFT}" y="{top + 4}" width="{x(bar.value) - LEFT}" height="14" fill="{colour}"/>')
        parts.append(text(WIDTH - 10, top + 15, f"{bar.value:,.0f}" if bar.value >= 10 else f"{bar.value:.2g}", "end"))
    size = f'width="{WIDTH}" height="{bottom + 26}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    return "\n".join([head, *parts, "</svg>", ""])
