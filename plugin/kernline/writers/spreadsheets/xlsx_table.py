"""results.xlsx. Written directly: importing a spreadsheet library takes longer than checking a drawing."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from functools import lru_cache
from html import escape
from itertools import chain, islice
from string import ascii_uppercase

from kernline.writers.listing import Listed
from kernline.writers.spreadsheets.table_rows import HEADINGS, Cell, Notation, table_rows

FIRST_PART = "kernline.xml"  # marks ours; a spreadsheet program does not save it again
MOST_ROWS = 1_048_575  # under the headings, on one sheet
_MOST_CHARACTERS = 16_000  # in a cell, even if each counts twice
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_LIKE_A_CODE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel would read a character's code
_LETTERS = [first + second for first in ("", *ascii_uppercase) for second in ascii_uppercase][: len(HEADINGS)]
_WIDTHS = {"file": 32, "section": 16, "case": 16, "message": 32, "warnings": 80, "notes": 80}
_STYLES = (
    f'<styleSheet {_MAIN}><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill>'
    '<patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="3">'
    '<xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/><xf xfId="0" quotePrefix="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)
_BOLD, _STAYS_TEXT = 1, 2  # positions in cellXfs


def to_xlsx(listing: Sequence[Listed]) -> bytes:
    rows, data, count = table_rows(listing, Notation(_written, _numbers, "")), io.BytesIO(), 0
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(FIRST_PART, "<results/>")
        archive.writestr("xl/styles.xml", _STYLES)
        while (first := list(islice(rows, 1))) or not count:
            count += 1
            with archive.open(f"xl/worksheets/sheet{count}.xml", "w") as part:
                part.writelines(piece.encode() for piece in _sheet(chain(first, islice(rows, MOST_ROWS - 1))))
        for name, text in _package(range(1, count + 1)).items():
            archive.writestr(name, text)
    return data.getvalue()


def _row(number: int, cells: str) -> str:
    return f'<row r="{number}">{cells}</row>'


def _written(cell: Cell) -> str:
    """Without its address, which its place in the row gives."""
    if cell is None:
        return "<c/>"
    if isinstance(cell, str):
        return _text(cell, _STAYS_TEXT)
    return f'<c t="b"><v>{cell:d}</v></c>' if isinstance(cell, bool) else f"<c><v>{cell}</v></c>"


def _numbers(numbers: str) -> str:
    return f"<c><v>{numbers.replace(',', '</v></c><c><v>')}</v></c>".replace("<c><v>null</v></c>", "<c/>")


@lru_cache(maxsize=1024)
def _text(cell: str, style: int) -> str:
    text = escape(_NOT_XML.sub(" ", cell[:_MOST_CHARACTERS]), quote=False)
    text = _LIKE_A_CODE.sub("_x005F_", text)
    return f'<c s="{style}" t="inlineStr"><is><t>{text}</t></is></c>'


def _sheet(rows: Iterator[str]) -> Iterator[str]:
    """In pieces: whole, it would be a kilobyte for each row, several times over."""
    headings = _row(1, "".join(_text(heading, _BOLD) for heading in HEADINGS))
    columns = "".join(
        f'<col min="{index}" max="{index}" width="{_WIDTHS.get(heading, max(len(heading) + 4, 12))}" customWidth="1"/>'
        for index, heading in enumerate(HEADINGS, 1)
    )
    yield (
        f'<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
        f"<cols>{columns}</cols><sheetData>{headings}"
    )
    last = 1
    while lines := [_row(number, row) for number, row in enumerate(islice(rows, 100), last + 1)]:
        last += len(lines)
        yield "".join(lines)
    yield f'</sheetData><autoFilter ref="A1:{_LETTERS[-1]}{last}"/></worksheet>'


def _package(numbers: range) -> dict[str, str]:
    """The parts that tie the sheets into a workbook."""
    parts = [*(("worksheet", f"xl/worksheets/sheet{number}.xml") for number in numbers), ("styles", "xl/styles.xml")]
    types = "".join(
        f'<Override PartName="/{name}" ContentType="{_TYPE}.{kind}+xml"/>'
        for kind, name in (("sheet.main", "xl/workbook.xml"), *parts)
    )
    sheets = "".join(f'<sheet name="results{f" {n}" * (n > 1)}" sheetId="{n}" r:id="rId{n}"/>' for n in numbers)
    return {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": _relations([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATION}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{sheets}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _relations([(kind, name.removeprefix("xl/")) for kind, name in parts]),
    }


def _relations(targets: list[tuple[str, str]]) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATION}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'
