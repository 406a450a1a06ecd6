"""Seeded damage to our own drawings ends in content or in one of our errors. KERNLINE_MUTATIONS asks for more."""

import io
import os
import random
from contextlib import suppress

import numpy as np

from dxf.specimens import dwg_of_all_kinds, dxf_of_all_kinds, records_of
from kernline import KernlineError
from kernline.dxf.content import boxes_of, edges_of
from kernline.dxf.files import open_drawing
from kernline.dxf.walk import layouts_with_lines, read_content

SEEDS = range(int(os.environ.get("KERNLINE_MUTATIONS", "20")))
VALUES = ["0", "-1", "1", "2", "7", "1e-300", "1e14", "1e300", "nan", "32767", "", "x", "BAR", "LINE", "0,5"]


def is_read(path):
    """Through everything that is put off until it is needed, and into a copy."""
    with suppress(KernlineError):
        file = open_drawing(path)
        for layout in (None, *layouts_with_lines(file.document)):
            content = read_content(file.document, layout, strict=False)
            for part in (content, *content.annotations):
                edges, owner = edges_of(part.traces)
                assert np.isfinite([edges.start, edges.end, edges.bulge]).all()
                assert np.isfinite(boxes_of(part.traces)).all() and len(set(owner)) == len(part.traces)
        return bool(file.to_bytes())
    return False


def damaged_tags(lines, chance):
    lines = list(lines)
    for _ in range(chance.randint(1, 4)):
        start = lines.index(chance.choice(["TABLES", "BLOCKS", *["ENTITIES"] * 5])) + 1
        at = chance.randrange(start, len(lines) - 4 if chance.random() < 0.1 else lines.index("OBJECTS") - 6, 2)
        if (way := chance.random()) < 0.7:
            lines[at + 1] = chance.choice(VALUES)
        else:
            lines[at : at + 2] = [] if way < 0.9 else lines[at : at + 2] * 2
    return "\n".join(lines)


def damaged_records(data, records, chance):
    """Mostly with checksums that fit, or nothing would reach the readers."""
    data = bytearray(data)
    for start, end in chance.sample(records, 3):
        data[chance.randrange(start, end)] ^= 1 << chance.randrange(8)
        total = 0xC0C1
        for byte in data[start : end - 2]:
            total ^= byte
            for _ in range(8):
                total = total >> 1 ^ 0xA001 * (total & 1)
        data[end - 2 : end] = total.to_bytes(2, "little")
    if chance.random() < 0.3:
        data[chance.randrange(len(data))] = chance.randrange(256)
    return data


def test_damaged_dxf(tmp_path):
    dxf_of_all_kinds().write(text := io.StringIO())
    path, outcomes = tmp_path / "damaged.dxf", set()
    for seed in SEEDS:
        path.write_text(damaged_tags(text.getvalue().split("\n"), random.Random(seed)))
        outcomes.add(is_read(path))
    assert outcomes == {True, False}


def test_damaged_dwg(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.executable", "")  # unpacked in this process, which is quicker
    path = dwg_of_all_kinds(tmp_path / "damaged.dwg")
    data, records, outcomes = path.read_bytes(), records_of(path), set()
    for seed in SEEDS:
        path.write_bytes(damaged_records(data, records, random.Random(seed)))
        outcomes.add(is_read(path))
    assert True in outcomes
