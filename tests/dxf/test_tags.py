"""Our quick reader of tags against ezdxf's own."""

import io
import random
from pathlib import Path

import ezdxf
import pytest
from ezdxf.lldxf.tagger import ascii_tags_loader, tag_compiler

from kernline.dxf.files import open_drawing
from kernline.dxf.tags import text_tags

SAMPLES = sorted((Path(__file__).parents[2] / "samples").glob("*/*.dxf"))
PIECES = [
    *("10\n1.5\n20\n2\n", "10\n1.5\n20\n2\n30\n0.0\n", "30\n0.0\n", "20\n2\n", "18\n1\n28\n2\n", "38\n7\n"),
    *("210\n0\n220\n0\n230\n-1\n", "1010\n1\n1020\n2\n", "11\n1\n999\nnote\n21\n2\n999\nnote\n31\n3\n"),
    *("  0\n LINE \n", "1\n a\x0cb\u2028 \n", "1\n\n", "70\n  4\n", "40\n1e3\n", "310\n00FF\n", "999\nnote\n"),
]


def plain(tags):
    return [(type(tag), tag.code, tag.value, type(tag.value)) for tag in tags]


def by_ezdxf(text):
    return plain(tag_compiler(ascii_tags_loader(io.StringIO(text, newline=None))))


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_a_drawing_has_the_same_tags(path):
    text = path.read_text(encoding="utf-8")
    assert plain(text_tags(text)) == by_ezdxf(text)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_tags_in_any_order_are_the_same(newline):
    text = "".join(random.Random(1).choices(PIECES, k=3000)) + "0\nEOF\nnot\na tag\n"
    text = text.replace("\n", newline)
    assert plain(text_tags(text)) == by_ezdxf(text)


@pytest.mark.parametrize("tags", ["10\n1\n30\n2\n", "10\n1\n10\n2\n20\n3\n", "40\n1,5\n", "70\n1.0\n", "x\n1\n"])
def test_what_is_odd_is_left_to_ezdxf(tags):
    with pytest.raises(ValueError, match=r"\w"):
        list(text_tags(tags + "0\nEOF\n"))


def test_a_whole_number_written_as_a_decimal_still_opens(tmp_path):
    document, path = ezdxf.new(), tmp_path / "a.dxf"
    document.modelspace().add_circle((0, 0), 5, {"color": 123})
    document.saveas(path)
    path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b" 62\n123\n", b" 62\n123.0\n"))
    file = open_drawing(path)
    assert b"123.0" in file.original
    assert (file.document.modelspace()[0].dxf.color, file.warnings) == (123, [])
