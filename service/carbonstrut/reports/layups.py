"""Layups as the tables of a report."""

from carbonstrut.models.materials import Material
from carbonstrut.models.units import FORCE, LENGTH, SHEET_AREA
from carbonstrut.reports.fields import Json, shape_of, show, unit


def layers_table(layers: list[Json], request: Json) -> list[list[str]]:
    """A header, then a row for each layer."""
    units = request["units"]
    length = LENGTH.label(units)
    names = {
        "elastic_modulus": "Modulus",
        "tensile_strength": "Strength",
        "thickness": "Ply",
        "cured_thickness": "Cured ply",
        "compressive_strain_limit": "Compr. limit",
    }
    if any("name" in layer["material"] for layer in layers):
        names = {"name": "Material"} | names
    if request.get("member", {}).get("temperature_change"):
        names["thermal_expansion"] = "Expansion"
    header = ["No.", "Plies", "Fibres", "Faces", f"Extent\n{length}"]
    header += (f"{text}\n{unit(Material, name, units)}".strip() for name, text in names.items())
    rows = [
        [
            str(number),
            *_placement(layer, request),
            *(show(layer["material"].get(n, None if n == "name" else 0)) for n in names),
        ]
        for number, layer in enumerate(layers, 1)
    ]
    return [header, *rows] if rows else []


def _placement(layer: Json, request: Json) -> list[str]:
    section = shape_of(request)
    sides = () if layer["faces"] == "wrap" else section.named(layer["faces"])
    flats = (float(section.faces[side].breadth) for side in sides)
    widths = " and ".join(dict.fromkeys(show(layer.get("width", flat), 4) for flat in flats))
    strip = widths and f", {widths} {LENGTH.label(request['units'])}"
    extent = f"{show(layer['start'], 5)} to {show(layer['end'], 5)}" if "end" in layer else "all"
    return [str(layer["plies"]), layer["orientation"], layer["faces"] + strip, extent]


def designs_table(designs: list[Json], request: Json) -> list[list[str]]:
    units = request["units"]
    length = LENGTH.label(units)
    header = [
        "Plies",
        "Fibres",
        "Faces",
        f"Extent\n{length}",
        f"Sheet area\n{SHEET_AREA.label(units)}",
    ]
    header += f"Resistance\n{FORCE.label(units)}", "Utilisation"
    base = len(request.get("base_layup", []))

    def placed(design: Json) -> list[list[str]]:
        return [_placement(layer, request) for layer in design["layup"][base:]]

    figures = "sheet_area", "resistance", "utilisation"
    rows = [
        [*map("\n".join, zip(*placed(d), strict=True)), *(show(d[n], 4) for n in figures)]
        for d in designs
    ]
    return [header, *rows] if rows else []


def in_words(job: Json) -> str:
    """What a `layup-design` job found."""
    result, request = job["result"], job["input"]
    if not result:
        return str(job["error"]["message"])
    if result["verdict"] != "found":
        return "None is needed" if result["verdict"] == "no-frp-needed" else "None suffices"
    return "; ".join(layer_in_words(layer, request) for layer in result["layup"])


def layer_in_words(layer: Json, request: Json) -> str:
    plies, orientation, faces, extent = _placement(layer, request)
    name = layer["material"].get("name")
    material = f"× {name}" if name else "ply" if plies == "1" else "plies"
    where = f", x = {extent} {LENGTH.label(request['units'])}" * (extent != "all")
    return f"{plies} {material}, {orientation}, {faces}{where}"
