"""Witnesses as HTML, for notebooks. The graph is laid out here, because few who
install with pip have Graphviz."""

from collections import defaultdict
from html import escape

from catalia._sexpr import Step, abbreviate, read_derivation

#: A longer derivation shows only its end, and a longer fact only its beginning.
MOST_STEPS, LONGEST_LABEL = 100, 70
#: In pixels, for a monospace font of size 13.
CHARACTER, BOX_HEIGHT, GAP = 8, 42, 24


def show_text(text: str) -> str:
    return f"<pre>{escape(text)}</pre>"


def show_result(heading: str, witness: str | None) -> str:
    if witness and witness.startswith("(derivation"):
        body = draw_derivation(read_derivation(witness))
    else:
        # The lines with the proof are for the checker.
        lines = (witness or "").splitlines()
        body = show_text("\n".join(x for x in lines if not x.strip().startswith(";!")))
    return f"<p><b>{escape(heading)}</b></p>{body}"


def arrange_in_rows(steps: list[Step]) -> list[list[int]]:
    """Puts each step in the row above the highest one that uses it."""
    heights = [0] * len(steps)
    rows = defaultdict(list)
    for index in reversed(range(len(steps))[-MOST_STEPS:]):
        rows[heights[index]].append(index)
        for premise in steps[index].premises:
            heights[premise] = max(heights[premise], heights[index] + 1)
    return [sorted(rows[height]) for height in sorted(rows, reverse=True)]


def draw_derivation(steps: list[Step]) -> str:
    rows = arrange_in_rows(steps)
    labels = {
        index: (
            abbreviate(steps[index].fact, LONGEST_LABEL),
            f"step {index + 1}: "
            + (steps[index].name or f"clause {steps[index].clause + 1}"),
        )
        for row in rows
        for index in row
    }
    widths = {i: CHARACTER * (max(map(len, lines)) + 2) for i, lines in labels.items()}
    row_widths = [sum(widths[index] + GAP for index in row) for row in rows]
    # The middle of each box's upper edge.
    places = {}
    for number, row in enumerate(rows):
        left = (max(row_widths) - row_widths[number] + GAP) // 2
        for index in row:
            places[index] = (left + widths[index] // 2, 1 + number * (BOX_HEIGHT + GAP))
            left += widths[index] + GAP

    edges, boxes = [], []
    for index, (x, y) in places.items():
        for premise in set(steps[index].premises) & places.keys():
            from_x, from_y = places[premise]
            edges.append(
                f'<line x1="{from_x}" y1="{from_y + BOX_HEIGHT}" x2="{x}" y2="{y}" '
                'stroke="#888" marker-end="url(#catalia-arrow)"/>'
            )
        colour = "#f8d7d7" if index == len(steps) - 1 else "#eef3fa"
        fact, origin = map(escape, labels[index])
        boxes.append(
            f'<rect x="{x - widths[index] // 2}" y="{y}" width="{widths[index]}" '
            f'height="{BOX_HEIGHT}" rx="6" fill="{colour}" stroke="#888"/>'
            f'<text x="{x}" y="{y + 17}" fill="#000">{fact}</text>'
            f'<text x="{x}" y="{y + 34}" fill="#555">{origin}</text>'
        )
    left_out = len(steps) - len(places)
    return (
        (f"<p>The first {left_out} steps are left out.</p>" if left_out else "")
        + f'<svg xmlns="http://www.w3.org/2000/svg" width="{max(row_widths)}" '
        f'height="{len(rows) * (BOX_HEIGHT + GAP) - GAP + 2}" '
        'font-family="monospace" font-size="13" text-anchor="middle">'
        '<marker id="catalia-arrow" markerWidth="8" markerHeight="8" refX="8" '
        'refY="4" orient="auto"><path d="M0,0L8,4L0,8z" fill="#888"/></marker>'
        + "".join(edges + boxes)
        + "</svg>"
    )
