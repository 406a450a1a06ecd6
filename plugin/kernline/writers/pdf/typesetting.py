"""From blocks to a PDF. They reach typst as data, never as markup, so users' text stays text."""

import json
import re
import time
from collections.abc import Iterable, Sequence

from kernline.settings.output import OutputSettings
from kernline.version import __version__
from kernline.writers.pdf.marks import KEYWORD
from kernline.writers.templating import asset, printable
from kernline.writers.working.formula import typeset
from kernline.writers.working.steps import Equation, Heading, Step, Table
from kernline_core.errors import KernlineError

Block = Sequence[object]
"""The name of a function in document.typ, then its arguments."""

# Typst's own fonts have Latin, Greek, Cyrillic and mathematics. Looking through the system's takes time.
_OTHER_SCRIPT = re.compile("[\u0530-\u1dff\u2300-\U0010ffff]")


def to_pdf(
    title: str, verdict: str, outcome: Sequence[str], blocks: Iterable[Block], settings: OutputSettings
) -> bytes:
    """`verdict` and `outcome` stand on the first page, above the signatures."""
    try:
        import typst
    except ImportError:
        message = 'The PDF needs the typesetter typst. Run pip install "kernline[pdf]", or leave out --pdf.'
        raise KernlineError("no-pdf", message) from None
    document = {
        "title": title,
        "verdict": verdict,
        "outcome": outcome,
        "project": settings.project or "",
        "author": settings.author or "",
        "checker": settings.checker or "",
        "program": f"Kernline {__version__}",
        "date": time.strftime("%Y-%m-%d %H:%M"),
        "keyword": KEYWORD,
        "blocks": list(blocks),
    }
    data = json.dumps(_printable(document), ensure_ascii=False)
    source = asset("pdf/document.typ").encode()
    try:
        return typst.compile(source, sys_inputs={"data": data}, ignore_system_fonts=not _OTHER_SCRIPT.search(data))
    except RuntimeError as error:
        cause = " ".join(str(error).split())[:200]
        raise KernlineError("no-pdf", f"The PDF could not be typeset ({cause}). Update typst, or report it.") from None


def block_of(step: Step) -> Block:
    match step:
        case Heading(text):
            return "step", text
        case Table():
            return "table", step.cells(), list(step.failed)
        case Equation():
            return "equation", *typeset(step)
    return "text", step


def _printable(value: object) -> object:
    if isinstance(value, str):
        return printable(value)
    if isinstance(value, dict):
        return {key: _printable(each) for key, each in value.items()}
    return [_printable(each) for each in value] if isinstance(value, list | tuple) else value
