"""Coordinate systems. PDF counts from the bottom left; a frame from the top left of the turned page."""

from typing import NamedTuple

from rulebook.model.blocks import Box

Matrix = tuple[float, float, float, float, float, float]


class Frame(NamedTuple):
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


def place(matrix: Matrix, x: float, y: float) -> tuple[float, float]:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def place_box(matrix: Matrix, box: Box) -> Box:
    x0, y0 = place(matrix, box[0], box[1])
    x1, y1 = place(matrix, box[2], box[3])
    return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def between(source: Frame, target: Frame) -> Matrix:
    a, b, c, d, e, f = source.matrix
    # A frame only turns and mirrors, so the inverse of its matrix is the transpose.
    return multiply((a, c, b, d, -(a * e + b * f), -(c * e + d * f)), target.matrix)
