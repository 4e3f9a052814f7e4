"""Small IFC models, as changes to one tube."""

import re
from math import cos, pi, sin

from tests.helpers import ROOT

COLUMN = (ROOT / "tests/data/column.ifc").read_text()
GLOBAL_ID = "0000000000000000000002"


def model(*lines, schema="IFC4", base=COLUMN):
    """Each line replaces the one of its number, or is added. A number alone is removed."""
    text = base.replace("'IFC4'", f"'{schema}'")
    if schema == "IFC2X3":
        text = text.replace("#13,$,$);", "#13,$);").replace("('Steel',$,$)", "('Steel')")
    for line in lines:
        number, _, content = line.partition("=")
        text = re.sub(rf"(?m)^{number}=.*\n", "", text)
        text = text.replace("ENDSEC;\nEND-", f"{line};\n" * bool(content) + "ENDSEC;\nEND-")
    return text


def material(name):
    return f"#20=IFCMATERIAL('{name}',$,$)"


def yield_stress(value):
    return (
        f"#30=IFCPROPERTYSINGLEVALUE('YieldStress',$,{value},$)",
        "#31=IFCMATERIALPROPERTIES('Pset_MaterialSteel',$,(#30),#20)",
    )


def tube(name, size=100, wall=5):
    return f"#10=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,'{name}',#9,{size:f},{size:f},{wall:f},$,$)"


def body(kind, item):
    return f"#12=IFCSHAPEREPRESENTATION(#5,'Body','{kind}',({item}))"


def outline(outside, *holes, name=""):
    lines, rings = [], []
    for ring in (outside, *holes):
        first = 1000 * (len(rings) + 1)
        lines += (
            f"#{first + i}=IFCCARTESIANPOINT(({x:f},{y:f}))" for i, (x, y) in enumerate(ring, 1)
        )
        points = ",".join(f"#{first + i % len(ring) + 1}" for i in range(len(ring) + 1))
        lines.append(f"#{first}=IFCPOLYLINE(({points}))")
        rings.append(f"#{first}")
    kind = "PROFILEDEFWITHVOIDS" if holes else "CLOSEDPROFILEDEF"
    voids = f",({','.join(rings[1:])})" * bool(holes)
    return *lines, f"#10=IFCARBITRARY{kind}(.AREA.,'{name}',{rings[0]}{voids})"


def square(size):
    return [(x * size / 2, y * size / 2) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def circle(diameter, sides=18):
    turns = (2 * pi * i / sides for i in range(sides))
    return [(diameter / 2 * cos(turn), diameter / 2 * sin(turn)) for turn in turns]


def hole(size):
    """Through both walls, at mid-height."""
    return (
        "#40=IFCCARTESIANPOINT((-200.,0.,1500.))",
        "#41=IFCDIRECTION((1.,0.,0.))",
        "#42=IFCAXIS2PLACEMENT3D(#40,#41,#7)",
        f"#43=IFCRECTANGLEPROFILEDEF(.AREA.,$,#9,{size}.,{size}.)",
        "#44=IFCEXTRUDEDAREASOLID(#43,#42,#7,400.)",
        "#45=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#44))",
        "#46=IFCPRODUCTDEFINITIONSHAPE($,$,(#45))",
        "#47=IFCOPENINGELEMENT('0000000000000000000004',$,$,$,$,#8,#46,$,$)",
        "#48=IFCRELVOIDSELEMENT('0000000000000000000005',$,$,$,#14,#47)",
    )


def second_column(x, z):
    return (
        f"#50=IFCCARTESIANPOINT(({x}.,0.,{z}.))",
        "#51=IFCAXIS2PLACEMENT3D(#50,$,$)",
        "#52=IFCLOCALPLACEMENT($,#51)",
        "#53=IFCCOLUMN('0000000000000000000006',$,'C2',$,$,#52,#13,$,$)",
    )
