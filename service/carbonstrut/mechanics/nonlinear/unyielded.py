"""Until any of its fibres flows, a section is linear, and need not be summed fibre by fibre.

Each section has a table. It starts with the section's sums at no deformation. Then come the range
of strain in which no fibre flows, and how far the fibres reach.
"""

from carbonstrut.mechanics.compiled import Floats, inlined, kernel
from carbonstrut.mechanics.nonlinear.mesh import FORCES, HIGHEST, LOWEST, POLAR, Deformation

RANGE, REACH = FORCES + 1, FORCES + 2
ROWS = REACH + 1


@kernel
def tabulate(table: Floats, fibres: Floats, count: int, plastic: Floats, sums: Floats) -> None:
    for a in range(FORCES + 1):
        for b in range(5):
            table[a, b] = sums[a, b]
    low, high = -1.0, 1.0
    for i in range(count):
        low = max(low, fibres[LOWEST, i] + plastic[i])
        high = min(high, fibres[HIGHEST, i] + plastic[i])
    if low < 0 < high:  # a change of temperature can crush the FRP before any load does
        table[RANGE, 0], table[RANGE, 1] = low, high
    for weight in range(POLAR + 1):
        reach = 0.0
        for i in range(count):
            reach = max(reach, abs(fibres[weight, i]))
        table[REACH, 1 + weight] = reach


@inlined
def covers(table: Floats, shape: Deformation, fields: int) -> bool:
    """Never, for a table that is still empty."""
    spread = abs(shape[1]) * table[REACH, 1]
    if fields > 1:
        spread += abs(shape[2]) * table[REACH, 2] + abs(shape[3]) * table[REACH, 3]
        spread += abs(shape[4]) * table[REACH, 4]
    return bool(table[RANGE, 0] < shape[0] - spread and shape[0] + spread < table[RANGE, 1])


@inlined
def respond(table: Floats, shape: Deformation, sums: Floats, fields: int) -> None:
    for a in range(5 if fields > 1 else 2):
        force = table[FORCES, a]
        for b in range(5 if fields > 1 else 2):
            sums[a, b] = table[a, b]
            force += table[a, b] * shape[b]
        sums[FORCES, a] = force
