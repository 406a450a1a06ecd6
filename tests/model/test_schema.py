"""The published schema is that of the types, and real output has just its keys."""

import json
from pathlib import Path

import jsonschema
import pytest

from drafting import run
from kernline.model.records.section import to_json
from model.schema import PUBLISHED, schema

SAMPLES = Path(__file__).parents[2] / "samples"
CALLS = {
    "cases": ["check", SAMPLES / "pier" / "pier.dxf"],
    "no tension": ["check", SAMPLES / "footing" / "footing.dxf", "--no-tension"],
    "shear": ["check", SAMPLES / "footing" / "footing.dxf", "--load", "T=1kNm Vy=1kN"],
    "no loads": ["check", "profile:IPE200"],
    "refusal": ["check", "missing.dxf"],
    "wrong option": ["check", SAMPLES / "pier" / "pier.dxf", "--allow", "much"],
    "size": ["size", "circle", "profile:IPE", "--load", "Mx=30kNm", "--allow", "160MPa"],
    "no size": ["size", "circle"],
    "bar": ["bar", SAMPLES / "bar" / "crank.toml", "--size", "circle"],
    "compare": ["compare", SAMPLES / "pier" / "pier.dxf", SAMPLES / "footing" / "footing.dxf"],
    "ultimate": ["check", "profile:IPE200", "--load", "Mx=9kNm", "--ultimate", "--strength", "235MPa"],
    "sheet": ["check", SAMPLES / "sheet" / "sheet.dxf"],
    "export": ["check", SAMPLES / "export" / "columns.dxf"],
    "materials and cuts": ["check", SAMPLES / "composite" / "composite.dxf"],
    "interaction": ["check", SAMPLES / "column" / "column.dxf"],
    "no bar": ["bar", "missing.toml"],
}


@pytest.fixture(scope="module")
def closed():
    """Users' programs must allow for new keys; ours must have none that the types lack."""
    published = json.loads(PUBLISHED.read_text("utf-8"))
    for record in published["$defs"].values():
        record["additionalProperties"] = False
    return jsonschema.Draft202012Validator(published)


def test_the_published_schema_is_current():
    assert json.loads(PUBLISHED.read_text("utf-8")) == schema(), "run: python tests/model/schema.py"


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_real_output_fits(closed, tmp_path, call):
    output = json.loads(run(*call, "--json", "--out", tmp_path).out)
    assert len(output) > 1
    assert [f"{error.json_path}: {error.message[:300]}" for error in closed.iter_errors(output)] == []


@pytest.mark.parametrize("name", ["Опора 𝟙 \\", "no\udce9text"])
def test_json_is_ascii_whatever_a_file_is_called(name):
    text = to_json(waiting=[name])
    assert text.isascii()
    assert json.loads(text) == {"format": 1, "waiting": [name]}
