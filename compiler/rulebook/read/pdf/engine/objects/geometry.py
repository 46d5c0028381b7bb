"""Coordinate frames, matrices and boxes.

PDF counts from the bottom left of the page. A frame counts from the top left of the turned page.
"""

from collections.abc import Iterable
from typing import NamedTuple

from rulebook.model.reading.blocks import Box

Matrix = tuple[float, float, float, float, float, float]


class PageFrame(NamedTuple):
    crop: Box  # in PDF's own coordinates: left, bottom, right, top
    turns: int  # quarter turns, clockwise

    @property
    def size(self) -> tuple[float, float]:
        left, bottom, right, top = self.crop
        return (top - bottom, right - left) if self.turns % 2 else (right - left, top - bottom)

    @property
    def matrix(self) -> Matrix:
        left, bottom, right, top = self.crop
        return (
            (1, 0, 0, -1, -left, top),
            (0, 1, 1, 0, -bottom, -left),
            (-1, 0, 0, 1, right, -bottom),
            (0, -1, -1, 0, top, right),
        )[self.turns]


def multiply(first: Matrix, then: Matrix) -> Matrix:
    a, b, c, d, e, f = first
    g, h, i, j, k, m = then
    return a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + m


def transform_point(matrix: Matrix, x: float, y: float) -> tuple[float, float]:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def transform_box(matrix: Matrix, box: Box) -> Box:
    a, b, c, d, e, f = matrix
    left, top, right, bottom = box
    x0, y0 = a * left + c * top + e, b * left + d * top + f
    x1, y1 = a * right + c * bottom + e, b * right + d * bottom + f
    # Comparisons are much faster than `min` and `max`.
    return x1 if x1 < x0 else x0, y1 if y1 < y0 else y0, x1 if x1 > x0 else x0, y1 if y1 > y0 else y0


def transform_rotated_box(matrix: Matrix, box: Box) -> Box:
    """Return the bounds of a box under a matrix that may turn it by any angle."""
    return bounding_box((transform_box(matrix, box), transform_box(matrix, (box[0], box[3], box[2], box[1]))))


def matrix_between(source: PageFrame, target: PageFrame) -> Matrix:
    return multiply(inverse_matrix(source), target.matrix)


def inverse_matrix(source: PageFrame) -> Matrix:
    """Return the matrix that leads from a frame to PDF's own coordinates."""
    a, b, c, d, e, f = source.matrix
    # A frame only turns and mirrors, so the inverse of its matrix is the transpose.
    return a, c, b, d, -(a * e + b * f), -(c * e + d * f)


def intersect(one: Box, other: Box) -> Box:
    """Return the box in which two boxes overlap. If they do not, it has a negative side."""
    return max(one[0], other[0]), max(one[1], other[1]), min(one[2], other[2]), min(one[3], other[3])


def bounding_box(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def grow_box(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def overlaps(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def contains(outer: Box, inner: Box, slack: float = 0) -> bool:
    return (
        outer[0] - slack <= inner[0]
        and outer[1] - slack <= inner[1]
        and inner[2] <= outer[2] + slack
        and inner[3] <= outer[3] + slack
    )


def area_of(box: Box) -> float:
    return max(0, box[2] - box[0]) * max(0, box[3] - box[1])
