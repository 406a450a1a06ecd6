"""Seeded mutations of our own samples end in loads or in one of our errors. For more rounds, set KERNLINE_FUZZ."""

import contextlib
import io
import os
import random
import zipfile
from pathlib import Path

import openpyxl
import pytest

from kernline.loads.combining import combined
from kernline.settings.combinations import combinations_of
from kernline.tables.profile_table import read_family
from kernline.units.grammar import doubts_about, looks_like_load, parse_loads
from kernline_core.errors import KernlineError
from loads.test_exports import EXPORTS

ROUNDS = int(os.environ.get("KERNLINE_FUZZ", "1"))
HERE = Path(__file__).parent
PIECES = [
    *'\n\n,,;;\t"#-±/([*0 .\u200b',
    *("1e400", "nan", "1,250", "1.200", "Total", "TABLE:", "N", "kN", "[m]", "Mode", "member", "x", "M", "1/2in", "mN"),
]


def mutated(text, dice):
    for _ in range(dice.randint(1, 4)):
        start, lines = dice.randrange(len(text) + 1), text.split("\n")
        match dice.randrange(4):
            case 0:
                text = text[:start] + text[start + dice.choice((1, 2, 5, 30)) :]
            case 1:
                text = "\n".join([*lines, *dice.choices(lines, k=3)])
            case _:
                text = text[:start] + dice.choice(PIECES) + text[start + dice.randrange(3) :]
    return text


def survives(job):
    """Whether it gave a result. Any error but ours fails the test."""
    with contextlib.suppress(KernlineError):
        job()
        return True
    return False


def test_typed_loads_and_combinations():
    dice = random.Random(1)
    loads = ["ULS: N=-1.200kN ex=1'-6\" Mx=±30kN·m", "M=2,5kNm angle=26.6 Vy=1 250 lb xv=1/2in"]
    texts = [mutated(dice.choice(loads), dice) for _ in range(300 * ROUNDS)]
    results = [survives(lambda t=text: (looks_like_load(t), parse_loads(t), doubts_about([t]))) for text in texts]
    sums = [mutated("1.35 G + 1.5 (Q - 'S 1') ± 0.9*W", dice) for _ in range(300 * ROUNDS)]
    assert set(results) == {survives(lambda t=text: combinations_of("A", t)) for text in sums} == {True, False}


def test_text_tables(read, samples):
    dice = random.Random(2)
    seeds = [text for text, _ in EXPORTS.values()] + [path.read_text("utf-8") for path in samples.rglob("*loads.csv")]

    def use(text):
        options = dice.choice([{}, {}, {"loads_from": "saf"}, {"columns": {"N": "-P", "member": "Frame"}}])
        loads = read(text, **options).loads
        assert len(list(loads.with_open_signs())) >= len(loads) > 0
        survives(lambda: combined(loads, loads.centred_forces(), combinations_of("A", "ULS")))

    assert {survives(lambda: use(mutated(dice.choice(seeds), dice))) for _ in range(250 * ROUNDS)} == {True, False}


def test_profile_tables(samples, tmp_path):
    dice, seed, path = random.Random(4), (samples / "sizing" / "stock.csv").read_text("utf-8"), tmp_path / "stock.csv"

    def use():
        path.write_text(mutated(seed, dice), "utf-8")
        assert all(profile.section.area > 0 for profile in read_family(path).profiles)

    assert {survives(use) for _ in range(60 * ROUNDS)} == {True, False}


@pytest.mark.parametrize("suffix", ["xlsx", "xls"])
def test_workbooks(read, suffix):
    dice, book, packed = random.Random(3), openpyxl.Workbook(), io.BytesIO()
    for row in (["case", "N [kN]", "ex"], ["A", -1, 2], [None, 3, 4]):
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.active["C2"].number_format = '0 "m"'
    book.save(packed)

    def xlsx():
        changed = io.BytesIO()
        with zipfile.ZipFile(packed) as source, zipfile.ZipFile(changed, "w") as target:
            victim = dice.choice([name for name in source.namelist() if name.startswith("xl/")])
            for name in source.namelist():
                text = source.read(name).decode()
                at = dice.choice([index for index, letter in enumerate(text) if letter.isdigit()])
                renumbered = text[:at] + dice.choice(["0", "", "-1", "99999", "4000000000"]) + text[at + 1 :]
                target.writestr(name, dice.choice([mutated(text, dice), renumbered]) if name == victim else text)
        return changed.getvalue()

    def xls():
        data = bytearray((HERE / "two_sheets.xls").read_bytes())
        for _ in range(dice.randint(1, 3)):
            data[dice.randrange(8, len(data))] = dice.choice([0, 1, 255, dice.randrange(256)])
        return bytes(data)

    made, options = (xlsx, {}) if suffix == "xlsx" else (xls, {"table": "усилия"})
    assert {survives(lambda: read(made(), f"a.{suffix}", **options)) for _ in range(40 * ROUNDS)} == {True, False}
