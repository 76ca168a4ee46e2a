"""Time against term size, as an SVG with a panel for each theory."""

import math

# For each number of variables, the leaves of a side and the milliseconds that a goal takes.
Panel = dict[int, list[tuple[int, float]]]

WIDTH, HEIGHT, LEFT, TOP, GAP = 320, 220, 64, 40, 56
# Colours that stay apart for colour-blind readers, and dashes that stay apart in grey.
STYLES = [("#0072b2", "none"), ("#d55e00", "7 3"), ("#009e73", "2 3"), ("#7b3294", "9 3 2 3")]


def text(x: float, y: float, words: str, anchor: str = "middle", more: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {more}>{words}</text>'


def line(points: list[tuple[float, float]], colour: str, dashes: str = "none", width: float = 1) -> str:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dashes}"/>'


def ticks(largest: float) -> list[float]:
    """At most seven round numbers, from zero to at least `largest`."""
    unit = 10.0 ** math.floor(math.log10(largest / 6))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor * 6 >= largest)
    return [step * i for i in range(math.ceil(largest / step) + 1)]


def draw(title: str, panel: Panel, left: int, xs: list[float], ys: list[float]) -> list[str]:
    def at(x: float, y: float) -> tuple[float, float]:
        return left + WIDTH * x / xs[-1], TOP + HEIGHT * (1 - max(y, 0) / ys[-1])

    parts = [text(left + WIDTH / 2, TOP - 16, title, more='font-weight="bold"')]
    for y in ys:
        parts += [
            line([at(0, y), at(xs[-1], y)], "#ddd" if y else "#555"),
            text(left - 8, at(0, y)[1] + 4, f"{y:g}", "end"),
        ]
    parts += [text(at(x, 0)[0], TOP + HEIGHT + 18, f"{x:g}") for x in xs]
    parts.append(text(left + WIDTH / 2, TOP + HEIGHT + 38, "leaves on each side"))
    for series, (colour, dashes) in zip(panel.values(), STYLES):
        points = [at(x, y) for x, y in series]
        parts.append(line(points, colour, dashes, 1.8))
        parts += [f'<circle cx="{x:.1f}" cy="{y:.1f}" r="2.5" fill="{colour}"/>' for x, y in points]
    return parts


def svg(panels: dict[str, Panel]) -> str:
    points = [point for panel in panels.values() for series in panel.values() for point in series]
    xs, ys = ticks(max(x for x, _ in points)), ticks(max(0.1, *(y for _, y in points)))
    width, height = LEFT + len(panels) * (WIDTH + GAP) - GAP + 24, TOP + HEIGHT + 84
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" height="{height}"'
        ' font-family="sans-serif" font-size="13" fill="#222">',
        "<title>The time that a goal adds to cargo check, against its size</title>",
        f'<rect width="{width}" height="{height}" fill="white"/>',
        text(-TOP - HEIGHT / 2, 20, "milliseconds a goal", more='transform="rotate(-90)"'),
    ]
    for place, (title, panel) in enumerate(panels.items()):
        parts += draw(title, panel, LEFT + place * (WIDTH + GAP), xs, ys)
    for place, (variables, (colour, dashes)) in enumerate(zip(next(iter(panels.values())), STYLES)):
        x, y = width / 2 + (place - 2) * 140, height - 18
        label = f"{variables} variable{'s' * (variables > 1)}"
        parts += [line([(x, y), (x + 30, y)], colour, dashes, 1.8), text(x + 36, y + 4, label, "start")]
    return "\n".join([*parts, "</svg>\n"])
