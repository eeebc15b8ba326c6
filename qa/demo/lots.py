"""Believable lot documents. The scatter is seeded, so the demo is the same everywhere."""

import json
import math
import re
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from random import Random
from typing import Any

from inspections.standards.bars.steels import STEELS

Document = dict[str, Any]

_DAY = re.compile(r'(?<=")\d{4}-\d\d-\d\d(?=")')
# A wheel holds the examples inside this package; a checkout, at its top.
_PACKAGED = Path(__file__).parent / "examples"
_EXAMPLES = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[2] / "examples"


def scatter(seed: str) -> Random:
    return Random(seed)  # noqa: S311


def example(name: str, location: str, day: date) -> Document:
    """One of `examples/`, with its days moved so that the last of them is `day`."""
    text = (_EXAMPLES / f"{name}.json").read_text("utf-8")
    shift = day - date.fromisoformat(max(_DAY.findall(text)))
    moved = _DAY.sub(lambda found: str(date.fromisoformat(found[0]) + shift), text)
    document: Document = json.loads(moved)
    return document | {"location": location}


def as_designed(kind: str, location: str, day: date) -> Document:
    """A kind's good example, in the demo's materials."""
    document = example(f"{kind}-pass", location, day)
    facts, records = document["facts"], document["records"]
    if kind == "tendon_steel":
        facts |= {"area_mm2": 140, "unbonded": False}
    if kind == "anchorage":
        facts["seismic_grade"] = "2"
    if kind == "concrete":
        records["pours"] = [pour | {"floor": "基础"} for pour in records["pours"]]
    if kind == "rebar_bending":
        records["runs"] = [run | {"steel": "HRB400E"} for run in records["runs"]]
        records["readings"].append({"check": "stretched_coil", "ok": True})
    if kind == "rebar_splice":
        own = {name: value for name, value in facts.items() if not name.startswith("coupler_")}
        document["facts"] = own | {"steel": "HRB400E", "diameter_mm": 22}
        for specimen in records["tensile_tests"]:
            specimen["tensile_mpa"] -= 240
        torques = [row for row in records["readings"] if row["check"] == "torque"]
        seen = [{"check": c, "ok": True} for c in ("type_test", "coupler_trial", "appearance")]
        document["records"] = {
            "tensile_tests": records["tensile_tests"],
            "readings": seen + torques,
        }
    return document


def bars(steel: str, diameter_mm: Decimal, day: date) -> Document:
    """A good delivery of any seismic grade and size."""
    location = f"A栋 1~3层用 {steel} Φ{diameter_mm}"
    document, grade = example("rebar-fail", location, day), STEELS[steel]
    document["facts"] |= {"steel": steel, "diameter_mm": str(diameter_mm)}
    chance, records = scatter(location), document["records"]
    records["heats"][0]["ref"] = f"{day:%y}C{chance.randint(1000, 9999)}"
    for specimen in records["tensile_tests"]:
        del specimen["yield_kn"], specimen["tensile_kn"]
        strength = int(grade.yield_strength.value) + chance.randrange(30, 55, 5)
        specimen |= {"yield_mpa": strength, "tensile_mpa": strength + 170}
    for piece in records["weight_pieces"]:
        piece["mass_g"] = round(piece["length_mm"] * 0.00605 * int(diameter_mm) ** 2)
    return document


def fabric(location: str, day: date, *, sheets: int = 61) -> Document:
    """A8 mesh, 6 m × 2.4 m. A sheet weighs 56.8 kg."""
    chance = scatter(location)
    sampled = [
        {
            "ref": f"W{number}",
            "sheet_type": "A8-1",
            "length_mm": 6000 + chance.randint(-12, 12),
            "width_mm": 2400 + chance.randint(-9, 9),
            "long_spacing_mm": 200 + chance.randint(-5, 5),
            "cross_spacing_mm": 200 + chance.randint(-6, 6),
            "diagonal_1_mm": 6462 + chance.randint(-14, 14),
            "diagonal_2_mm": 6462 + chance.randint(-14, 14),
            "long_bars": 12,
            "cross_bars": 30,
            "broken_welds": 0,
            "surface_ok": True,
            "weight_kg": f"{chance.uniform(55.6, 57.4):.1f}" if number == 1 else None,
        }
        for number in range(1, max(3, math.ceil(sheets / 20)) + 1)
    ]
    note = {"ref": "A8-1", "designation": "A8", "quantity": sheets, "long_bars": 12}
    return {
        "kind": "fabric",
        "location": location,
        "inspected_on": str(day),
        "facts": {"steel": "CRB550", "weight_t": f"{sheets * 0.0568:.2f}", "maker": "示例钢网厂"},
        "records": {
            "sheet_types": [{**note, "cross_bars": 30, "length_mm": 6000, "width_mm": 2400}],
            "sheets": sampled,
            "tensile_tests": [
                {
                    "ref": f"L{number}",
                    "direction": direction,
                    "diameter_mm": 8,
                    "tensile_mpa": chance.randrange(580, 630, 5),
                    "elongation_pct": chance.choice(["9", "9.5", "10"]),
                }
                for number, direction in ((1, "long"), (2, "cross"))
            ],
            "bend_tests": [
                {"ref": "B1", "direction": "long", "ok": True},
                {"ref": "B2", "direction": "cross", "ok": True},
            ],
            "shear_tests": [
                {
                    "ref": f"V{number}",
                    "diameter_mm": 8,
                    "force_kn": f"{chance.uniform(8.4, 10):.1f}",
                }
                for number in (1, 2, 3)
            ],
            "readings": [{"check": "certificate", "ok": True}],
        },
    }


def tensioning(location: str, day: date, *, tendons: int = 12) -> Document:
    """Bonded seven-strand tendons in 18 m beams, four to a beam."""
    chance = scatter(location)
    jack = {"ref": "J1", "gauge": "G-017", "slope_mpa_per_kn": "0.0208", "intercept_mpa": "0.35"}
    return {
        "kind": "tensioning",
        "location": location,
        "inspected_on": str(day),
        "facts": {
            "method": "bonded",
            "tendon_count": tendons,
            "member": "beam",
            "span_m": 18,
            "spans": 1,
            "tendon_steel": "strand",
            "fptk_mpa": 1860,
            "control_stress_mpa": 1395,
            "strand_area_mm2": 140,
            "duct": "metal",
            "concrete_grade": "C40",
            "concrete_strength_mpa": f"{chance.uniform(33, 38):.1f}",
            "cast_on": str(day - timedelta(days=14)),
        },
        "records": {
            "jacks": [{**jack, "calibrated_on": str(day - timedelta(days=50))}],
            "tendons": [
                {
                    "ref": f"N{number + 1}",
                    "member": f"YKL{number // 4 + 1}",
                    "stressed_on": str(day),
                    "jack": "J1",
                    "strands": 7,
                    "calculated_mm": "122.5",
                    "measured_mm": f"{122.5 * chance.uniform(0.96, 1.045):.1f}",
                    "broken_strands": 0,
                }
                for number in range(tendons)
            ],
            "readings": [{"check": "procedure", "ok": True}, {"check": "contractor", "ok": True}],
        },
    }


def tensioning_by_strokes(location: str, day: date) -> Document:
    """Elongations calculated from a profile, and measured as ram strokes at both ends."""
    document, chance = tensioning(location, day, tendons=4), scatter(location)
    document["records"]["segments"] = [
        {"profile": "P1", "length_m": length, "angle_rad": angle}
        for length, angle in (("2.7", "0.17"), ("12.6", "0.34"), ("2.7", "0.17"))
    ]
    for tendon in document["records"]["tendons"]:
        del tendon["calculated_mm"], tendon["measured_mm"]
        tendon |= {"profile": "P1", "ends": 2, "initial_pct": 10, "deduction_mm": 6}
        for end in "ab":
            start = chance.randint(14, 22)
            strokes = {
                "initial": start,
                "double": start + 6,
                "final": start + chance.randint(54, 57),
            }
            tendon |= {f"{end}_{stage}_mm": stroke for stage, stroke in strokes.items()}
    return document


def grouting(location: str, day: date, *, tendons: int = 12, tested: bool = True) -> Document:
    chance = scatter(location)
    cubes = {f"cube_{number}": f"{chance.uniform(38, 44):.1f}" for number in range(1, 7)}
    results = {"tested_on": str(day + timedelta(days=28)), "unit": "mpa", **cubes} if tested else {}
    return {
        "kind": "grouting",
        "location": location,
        "inspected_on": str(day),
        "facts": {
            "tendon_count": tendons,
            "tendon_diameter_mm": "15.2",
            "environment": "1",
            "cement": "P.O 42.5",
            "mix": "1 : 0.38",
            "water_cement_ratio": "0.38",
            "bleeding_pct": "0.3",
            "bleeding_reabsorbed": True,
            "chloride_pct": "0.02",
            "expansion_pct": "1.8",
        },
        "records": {
            "ducts": [
                {
                    "ref": f"N{number}",
                    "grouted_on": str(day),
                    "shift": "白班",
                    "pressure_mpa": chance.choice(["0.55", "0.6", "0.65"]),
                    "hold_min": 2,
                    "air_c": 16,
                    "grout_c": chance.randint(18, 21),
                    "full": True,
                }
                for number in range(1, tendons + 1)
            ],
            "cube_sets": [{"ref": "S1", "cast_on": str(day), "shift": "白班", **results}],
            "readings": [
                *(
                    {"check": check, "ref": f"N{number}", "value": chance.randint(low, low + 12)}
                    for check, low in (("exposed_length", 33), ("seal_cover", 24))
                    for number in range(1, min(5, tendons) + 1)
                ),
                {"check": "sealing", "ok": True},
                {"check": "pump_gauge", "ok": True},
            ],
        },
    }


def sliding_concrete(location: str, last_day: date) -> Document:
    """Every set passes, each a little weaker than the one before. The last is due tomorrow."""
    document = example("concrete-pass", location, last_day)
    pours, sets = [], []
    for number, strength in enumerate([53, 52, 52.5, 50.5, 49.5, 48, 47.5, None], start=1):
        day = last_day - timedelta(days=3 * (8 - number))
        pours.append({"ref": f"P{number}", "cast_on": str(day), "volume_m3": 85})
        sets.append({"ref": f"S{number}", "pour": f"P{number}", "cast_on": str(day)})
        if strength:
            cubes = {f"cube_{n}": f"{strength + 0.8 * (n - 2):.1f}" for n in (1, 2, 3)}
            sets[-1] |= {"tested_on": str(day + timedelta(days=28)), "unit": "mpa", **cubes}
    facts = document["facts"] | {"prestressed": False}
    return document | {"facts": facts, "records": {"pours": pours, "cube_sets": sets}}
