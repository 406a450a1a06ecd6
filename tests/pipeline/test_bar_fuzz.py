"""Seeded mutations of bar files end in a result or in one of our errors."""

import json
import os
import random
import re
from pathlib import Path

import pytest

from drafting import run
from pipeline.test_bar import BEAM, HEAD, PLANK

SAMPLES = [
    HEAD + PLANK + BEAM,
    *(path.read_text("utf-8") for path in Path(__file__).parents[2].glob("samples/bar/*.toml")),
]
VALUE = re.compile(r'"[^"\n]*"|\[[^][\n]*\]|\{[^{}\n]*\}|-?\d+(?:\.\d+)?')
ATOM = re.compile(r'"[^"\n]*"|-?\d+(?:\.\d+)?')
ODD = [
    *("0", "-1", "1e-300", "1e-12", "1e15", "1e29", "1e308", "inf", "nan", "9" * 400, "true", "1979-05-27"),
    *("[]", "[[]]", "{}", "[{}]", "[0, 0]", "[1e-9, 0, 0]", '["A", "A"]', '{ shape = "tube" }', "{ drawing = 1 }"),
    *('""', '"A"', '"all"', '"0 mm"', '"-5 mm"', '"1e-9 mm"', '"1e25 m"', '"profile:"', '"profile:@"', '"."'),
    *('"\\u0000"', '"\\n"', '"Опора"', f'"{"x" * 400}"', '"bar.toml"', '"circle"', '"0 MPa"', '"1e-30 MPa"'),
]


def mutated(chance):
    text = chance.choice(SAMPLES)
    for _ in range(chance.randint(1, 2)):
        lines, kind = text.splitlines(keepends=True), chance.random()
        if kind < 0.8:
            old = chance.choice(list(chance.choice([VALUE, ATOM]).finditer(text)))
            new = chance.choice(ODD if kind < 0.65 else VALUE.findall(text))
            text = text[: old.start()] + new + text[old.end() :]
        else:
            line = lines.pop(chance.randrange(len(lines)))
            lines.insert(chance.randrange(len(lines)), line * chance.randint(0, 1))
            text = "".join(lines)
    return text


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(int(os.environ.get("KERNLINE_MUTATIONS", 40))))
def test_a_mutated_bar_file(seed, tmp_path):
    (tmp_path / "bar.toml").write_text(text := mutated(random.Random(seed)), "utf-8")
    error = json.loads(run("bar", tmp_path / "bar.toml", "--json").out)["bar"]["error"]
    assert not error or error["code"] not in ("internal", "crashed"), (error["message"], text)
