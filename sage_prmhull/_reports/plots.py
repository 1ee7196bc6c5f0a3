"""Pictures of hull dimensions and of Gram matrices."""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from sage.misc.latex import latex
from sage.plot.graphics import Graphics
from sage.plot.line import line2d
from sage.plot.point import point2d
from sage.plot.polygon import polygon2d
from sage.plot.text import text
from sage.rings.integer import Integer

from .._prm.forms.polynomials import Polynomials
from .._recursion.blocks import Decomposition
from .._recursion.cases import Case, case_of, interval_index
from .._recursion.entry_formula import pairing_matrix
from .._recursion.exponents import basis, indices_in, with_degree
from .._recursion.hull_dimension import top_layer_sizes
from .._recursion.layers import principal_set
from .._recursion.parameters import Parameters
from .._support import Array
from .._support.limits import require

# Colours that stay apart for colour-blind readers (Okabe and Ito).
_BLUE = "#0072B2"
_ORANGE = "#E69F00"
_GREEN = "#009E73"
_RED = "#D55E00"
_MOST_LABELLED_INTERVALS = 16
_MOST_LABELLED_MONOMIALS = 16
_FLOAT_DIGITS = 300
_GREATEST_LINEAR_DEFECT = 1000


def _finished(picture: Graphics, title: str, labels: list[str], **options: object) -> Graphics:
    picture.set_legend_options(loc="upper left", bbox_to_anchor=(1.02, 1), back_color="white")
    picture.set_legend_options(shadow=False, handlelength=1.6, labelspacing=0.4)
    # Sage's default weight is one that Matplotlib's own font lacks, which draws a warning.
    picture.set_legend_options(font_weight="normal")
    # Sage has no public way to attach display options to an existing picture.
    look = {"axes_labels_size": 1.1, "frame": True, "axes": False}
    picture._set_extra_kwds({"title": title, "axes_labels": labels, **look, **options})
    return picture


def _rectangle(left: float, right: float, low: float, high: float, **options: object) -> Graphics:
    corners = [(left, low), (right, low), (right, high), (left, high)]
    return polygon2d(corners, aspect_ratio="automatic", **options)


def hull_dimensions(
    parameters: Parameters, dimensions: list[int], hulls: list[int], shows_defect: bool
) -> Graphics:
    """Plot the code and hull dimensions of all degrees, or a defect, up to the whole space."""
    m = parameters.m
    Q = parameters.Q
    curves: dict[str, Sequence[tuple[int, float]]] = {
        "code": list(enumerate(dimensions)),
        "hull": list(enumerate(hulls)),
    }
    if shows_defect:
        n = dimensions[-1]
        defects = (min(k, n - k) - h for k, h in zip(dimensions[:-1], hulls, strict=False))
        curves = {
            "hull defect of the code or\nits dual, whichever is smaller": list(enumerate(defects))
        }
    top = Integer(max(value for points in curves.values() for _, value in points))
    measure = "min(k, n - k) - hull dimension" if shows_defect else "dimension"
    if shows_defect and top > _GREATEST_LINEAR_DEFECT:
        # The defect grows by a factor of about q from each interval to the next.
        ((name, values),) = curves.items()
        curves = {name: [(v, math.log10(int(value) + 1)) for v, value in values]}
        top = Integer(top.ndigits())
        measure = rf"$\log_{{10}}$(1 + {measure})"
    # Dimensions beyond the range of floats are shown as fractions of the length.
    unit = top if top.ndigits() > _FLOAT_DIGITS else 1
    if unit > 1:
        measure += " / n"
    height = 1.1 * float(top / unit)
    picture = Graphics()
    for r in range(2 * m):
        left = r * Q / 2
        right = (r + 1) * Q / 2
        label = {0: "intervals below the midpoint", m: "intervals above it"}.get(r)
        colour = _GREEN if r < m else "gray"
        alpha = 0.08 if r % 2 else 0.18
        shading = {"color": colour, "alpha": alpha, "thickness": 0, "zorder": 0}
        picture += _rectangle(left, right, 0, height, legend_label=label, **shading)
        if 2 * m <= _MOST_LABELLED_INTERVALS:
            # Unclipped text would make Sage crop the legend away.
            anchor = ((left + right) / 2, 0.96 * height)
            picture += text(f"$I_{{{r}}}$", anchor, color="black", clip=True)
    marker = "o" if len(hulls) <= 60 else None
    for (label, values), colour in zip(curves.items(), (_BLUE, _RED)[-len(curves) :], strict=True):
        points = [(v, float(value / unit)) for v, value in values]
        picture += line2d(points, color=colour, marker=marker, markersize=4, legend_label=label)
    boundary = [point for point in points[: m * Q + 1] if 2 * point[0] % Q == 0]
    diamonds = {"color": "black", "marker": "D", "size": 30, "zorder": 5}
    picture += point2d(boundary, legend_label="boundary: Q divides 2v", **diamonds)
    title = f"PRM({parameters.q}, {m}, v)"
    return _finished(picture, title, ["degree v", measure], figsize=(9, 4.5))


class _Region(NamedTuple):
    """A square on the diagonal."""

    start: int
    stop: int
    colour: str
    label: str | None


def _chosen_first(family: Array, chosen: Array) -> Array:
    first = indices_in(chosen, family)
    return family[np.concatenate([first, np.setdiff1d(np.arange(len(family)), first)])]


def _recursion_layout(q: int, v: int) -> tuple[Array, list[_Region]]:
    family = _chosen_first(Decomposition(q, v).active, principal_set(q, v))
    r = interval_index(q, v)
    ends = list(accumulate(top_layer_sizes(q, v, v)))
    regions = [_Region(0, ends[0], _GREEN, f"top layer $T_{{{r}}}({v})$")]
    if len(family) > ends[0]:
        regions.append(_Region(ends[0], len(family), "gray", "remainder"))
    for level in range(1, len(ends)):
        label = f"lifted top layer $T_{{{r - 2 * level}}}({v - level * (q - 1)})$"
        regions.append(_Region(ends[level - 1], ends[level], (_BLUE, _ORANGE)[level % 2], label))
    return family, regions


def gram_matrix(parameters: Parameters, principal: Array, polynomials: Polynomials) -> Graphics:
    """Plot the Gram matrix of a PRM code with its principal monomials first."""
    if case_of(parameters) is Case.LOWER_INTERVAL:
        family, regions = _recursion_layout(parameters.q, parameters.v)
        kind = "active"
    else:
        family = _chosen_first(basis(parameters), principal)
        kind = "basis"
        regions = [_Region(len(principal), len(family), "gray", "other monomials")]
    entries = pairing_matrix(family, family, parameters.q).tocoo()
    size = len(family)
    require("a picture of {} entries", entries.nnz, memory=2000 * entries.nnz)
    picture = Graphics()
    for start, stop, colour, label in regions:
        if start < stop:
            sides = (start - 0.5, stop - 0.5) * 2
            picture += _rectangle(*sides, color=colour, alpha=0.25, zorder=0, legend_label=label)
    if len(principal):
        low = -0.5
        high = len(principal) - 0.5
        outline = [(low, low), (high, low), (high, high), (low, high), (low, low)]
        picture += line2d(outline, color=_RED, thickness=1.5, legend_label="principal block")
    signs = np.abs(entries.data) if parameters.p == 2 else entries.data
    area = min(100.0, max(1.5, (220 / size) ** 2))
    for sign, colour in ((1, "black"), (-1, _BLUE)):
        points = np.column_stack([entries.col, entries.row])[signs == sign].tolist()
        if points:
            style = {"color": colour, "marker": "s", "size": area, "zorder": 3}
            picture += point2d(points, legend_label=f"entry {sign}", **style)
    if entries.nnz == 0:
        middle = (size - 1) / 2
        note = "All entries are zero:\nthe code is self-orthogonal."
        picture += text(note, (middle, middle), color="black", fontsize=12, clip=True)
    ticks = list(range(0, size, max(1, size // 6)))
    title = f"Gram matrix of {parameters}"
    labels = [f"column ({kind} monomial)", f"row ({kind} monomial)"]
    picture.set_legend_options(markerscale=7 / area**0.5)
    options = {"aspect_ratio": 1, "flip_y": True, "ticks": [ticks, ticks], "figsize": (8, 5.5)}
    if (
        size <= _MOST_LABELLED_MONOMIALS
        and parameters.v <= parameters.m * parameters.Q + parameters.q
    ):
        names = [f"${latex(x)}$" for x in polynomials.monomials(with_degree(family, parameters.v))]
        # Sage cannot turn the labels, so those of the columns alternate between three lines.
        staggered = ["\n" * (i % 3 if size > 6 else 0) + name for i, name in enumerate(names)]
        options |= {"ticks": [list(range(size))] * 2, "tick_formatter": [staggered, names]}
    return _finished(picture, title, labels, **options)
