"""A small file must not take much memory or time, whatever it claims to hold."""

import io
import zipfile

import openpyxl
import pytest

from kernline_core.errors import KernlineError
from kernline_core.strength.load import Load

SHEET, STRINGS, STYLES = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/styles.xml"
MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'


def strings(*texts, attributes=""):
    return f"<sst {MAIN} {attributes}>{''.join(f'<si><t>{text}</t></si>' for text in texts)}</sst>"


def sheet(more="", after=""):
    rows = '<row r="1"><c r="A1" t="s"><v>0</v></c></row><row r="2"><c r="A2"><v>5</v></c></row>'
    return f"<worksheet {MAIN}><sheetData>{rows}{more}</sheetData>{after}</worksheet>"


def workbook(changed):
    plain, packed = io.BytesIO(), io.BytesIO()
    openpyxl.Workbook().save(plain)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as target:
        parts = {name: source.read(name) for name in source.namelist()}
        for name, data in (parts | {SHEET: sheet(), STRINGS: strings("N [kN]")} | changed).items():
            target.writestr(name, data)
    return packed.getvalue()


def many(count, cell):
    return "".join(f'<row r="{row}">{cell.format(row)}</row>' for row in range(3, count))


INFLATED = {
    "styles": lambda: {STYLES: f"<styleSheet {MAIN}><cellXfs>{'<xf/>' * 3_000_000}</cellXfs></styleSheet>"},
    "strings": lambda: {STRINGS: strings("N [kN]", "a" * 15_000_000)},
    "a string used often": lambda: {
        STRINGS: strings("N [kN]", "a" * 1_000_000),
        SHEET: sheet(many(5000, '<c r="B{}" t="s"><v>1</v></c>')),
    },
    "a stated count": lambda: {STRINGS: strings("N [kN]", attributes='uniqueCount="4000000000"')},
    "a far cell": lambda: {SHEET: sheet('<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>')},
    "cells without a place": lambda: {
        SHEET: sheet(f"<row>{'<c><v>1</v></c>' * 9000}</row>{'<row><c><v>1</v></c></row>' * 900}")
    },
    "merges": lambda: {
        SHEET: sheet(
            many(3000, '<c r="A{}"><v>1</v></c>'),
            f"""<mergeCells>{'<mergeCell ref="A2:A9999"/>' * 3000}</mergeCells>""",
        )
    },
}


@pytest.mark.parametrize("what", INFLATED)
def test_what_a_workbook_expands_to_is_counted_first(read, what):
    with pytest.raises(KernlineError) as caught:
        read(workbook(INFLATED[what]()), "loads.xlsx")
    assert caught.value.code == "too-large"


def test_a_far_cell_that_is_only_formatted_does_not_count(read):
    far = sheet('<row r="1000000"><c r="XFD1000000" s="0"/></row>')
    assert list(read(workbook({SHEET: far}), "loads.xlsx").loads) == [Load(n=5e3)]
