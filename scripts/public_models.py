"""Imports each IFC model in a folder, and holds every member against its element's own mesh.

    python -m scripts.public_models FOLDER

The check shares nothing with the importer but IfcOpenShell. The length must be the mesh's extent
along a local axis, and the area is compared with its volume over that.
"""

import sys
import time
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np

from carbonstrut import imports
from carbonstrut.models.section import Section


def meshed(element: Any) -> list[tuple[float, float]]:
    """A length and an area for each local axis."""
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), element)
    points = 1000 * np.array(shape.geometry.verts).reshape(-1, 3)
    triangles = (points - points.mean(axis=0))[np.array(shape.geometry.faces).reshape(-1, 3)]
    volume = abs(np.linalg.det(triangles).sum()) / 6
    return [(length, volume / length) for length in np.ptp(points, axis=0)]


def main(folder: Path) -> None:
    options = imports.ImportOptions(code="en-1993-1-1", grade="S235")
    imports.load_modules()
    for path in sorted(folder.glob("*.ifc")):
        began = time.perf_counter()
        found = imports.read(imports.Upload(path.read_bytes()), options)
        seconds, model, ratios = time.perf_counter() - began, ifcopenshell.open(path), []
        for member in found.members:
            area = Section(**member.request["section"]).numeric().intact.area
            read = member.request["member"]["length"]
            length, own = min(meshed(model.by_id(member.entity)), key=lambda m: abs(m[0] - read))
            ratios.append((read / length, area / own))
        (shortest, least), (longest, most) = np.min(ratios, axis=0), np.max(ratios, axis=0)
        print(
            f"{path.name}: {len(found.members)} read, {len(found.skipped)} skipped, "
            f"{seconds:.1f} s. Over the mesh's: length {shortest:.3f} to {longest:.3f}, "
            f"area {least:.3f} to {most:.3f}."
        )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
