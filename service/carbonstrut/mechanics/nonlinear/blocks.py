"""Solves a block-tridiagonal system, and counts its unstable modes on the way.

`system[node, equation]` holds the coefficients of the unknowns at the node before, at the node
itself and at the node after. Its last two columns are the residual and the rate with the load.
The first half of each node's unknowns are moments, and the second half displacements.
"""

from carbonstrut.mechanics.compiled import Floats, inlined


@inlined
def clear(system: Floats) -> None:
    flat = system.flat
    for i in range(system.size):
        flat[i] = 0.0


@inlined
def eliminate(system: Floats, size: int) -> int:
    """Leaves each node's unknowns in terms of the next node's.

    By Sylvester's law, each unstable mode gives one more negative pivot among the displacements
    than among the moments.
    """
    unstable = 0
    for node in range(len(system)):
        rows = system[node]
        for i in range(size if node else 0):
            for k in range(size):
                factor, before = rows[i, k], system[node - 1, k]
                if factor != 0:
                    for j in range(size):
                        rows[i, size + j] -= factor * before[2 * size + j]
                    rows[i, 3 * size] -= factor * before[3 * size]
                    rows[i, 3 * size + 1] -= factor * before[3 * size + 1]
        for k in range(size):
            inverse = 1 / rows[k, size + k]
            if inverse < 0:
                unstable += 1 if 2 * k >= size else -1
            for j in range(size, 3 * size + 2):
                rows[k, j] *= inverse
            for i in range(size):
                factor = rows[i, size + k]
                if i != k and factor != 0:
                    for j in range(size, 3 * size + 2):
                        rows[i, j] -= factor * rows[k, j]
    return unstable


@inlined
def eliminate_pairs(system: Floats) -> int:
    """`eliminate` with two unknowns at each node. One division a node makes it twice as quick."""
    unstable = 0
    for node in range(len(system)):
        first, second = _reduced(system, node, 0), _reduced(system, node, 1)
        determinant = first[0] * second[1] - first[1] * second[0]
        unstable += int(determinant * first[0] < 0) - int(first[0] < 0)
        scale = 1 / determinant
        for j in range(2, 6):
            system[node, 0, 2 + j] = (second[1] * first[j] - first[1] * second[j]) * scale
            system[node, 1, 2 + j] = (first[0] * second[j] - second[0] * first[j]) * scale
    return unstable


@inlined
def _reduced(system: Floats, node: int, equation: int) -> tuple[float, ...]:
    """An equation from its own node's columns on, with the node before taken out."""
    row = system[node, equation]
    if not node:
        return row[2], row[3], row[4], row[5], row[6], row[7]
    moment, moved = system[node - 1, 0], system[node - 1, 1]
    return (
        row[2] - row[0] * moment[4] - row[1] * moved[4],
        row[3] - row[0] * moment[5] - row[1] * moved[5],
        row[4],
        row[5],
        row[6] - row[0] * moment[6] - row[1] * moved[6],
        row[7] - row[0] * moment[7] - row[1] * moved[7],
    )


@inlined
def substitute(system: Floats, size: int) -> None:
    """Turns the last two columns into the unknowns: at a steady load, and for each unit more."""
    last = len(system) - 1
    for step in range(len(system)):
        node = last - step
        for i in range(size):
            steady, rate = system[node, i, 3 * size], system[node, i, 3 * size + 1]
            for j in range(size if step else 0):
                steady += system[node, i, 2 * size + j] * system[node + 1, j, 3 * size]
                rate += system[node, i, 2 * size + j] * system[node + 1, j, 3 * size + 1]
            system[node, i, 3 * size], system[node, i, 3 * size + 1] = -steady, -rate
