"""The order in which the works have the sections and examples that they do not number."""

from handbook_reference.markdown import natural_order

_ORDER = {
    "revol": """
        section: introduction; section 1; example: 10 mm bubble; section 2;
        section: length of the riser; section: losses in the riser; example: 600 l/min;
        section: speed of the water; section: efficiency of the mixing;
        section: diameter of the air pipe; section 3; section: air compressors;
        section: theoretical work diagram; section: temperature at the end of compression;
        section: compound compression; section: theoretical work of compression;
        section: value of the exponent; section: theoretical power; example: power for 1 m³/min;
        section: clearance and the real diagram; section: limit of compression;
        section: real diagram of compound compressors; section: efficiencies;
        section: volumetric efficiency; example: tank test; section: nozzle test;
        example: nozzle test; section: drive power; example: motor; section: influence of altitude;
        section: air receiver; example: receiver; section: regulators; section: air lines;
        example: air line; section: reducing valves; section 4; section: piezometric level;
        section: drawdown; section: yield; example: Ordóñez well;
        section: design of an installation; example: two wells; section: power plant;
        section: risers""",
    "villanueva": """
        section: introduction; section: working principle; section: practical application;
        section: submergence; example 1; section: ratio of diameters;
        section: air pressure and volume; section: friction losses; example 2;
        section: compressor capacity and performance; example 3; example 4; example 5;
        example: summary""",
    "cherrez": "example: dew point at Faisanes; example: Faisanes",
}


#: Unnumbered items that lie among numbered ones, by the item that each follows.
_FOLLOWS = {
    ("revol", "eq M"): "eq 34",
    ("revol", "chart: riser length against lift"): "figure 8",
    ("feijoo", "section: friction factor of case A"): "section 2.1",
}


def in_order(work: str, item: str) -> tuple[int, list[tuple[int, str]]]:
    """A key that sorts a work's items. Those not listed here come first, by their numbers."""
    if before := _FOLLOWS.get((work, item)):
        return -1, [*natural_order(before), (0, item)]
    listed = [entry.strip() for entry in _ORDER.get(work, "").split(";")]
    return listed.index(item) if item in listed else -1, natural_order(item)
