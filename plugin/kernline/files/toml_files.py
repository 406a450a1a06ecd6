"""TOML as Notepad saves it, with advice on the usual slips."""

import contextlib
import re
import tomllib
from pathlib import Path
from typing import Any

from kernline.files.text_files import decode, read_bytes
from kernline.units.numerals import quoted
from kernline_core.errors import KernlineError

MAX_TOML_BYTES = 10 * 2**20
BACKSLASH_ADVICE = "In double quotes a backslash starts an escape: write the path with / or in 'single quotes'."


def read_toml(path: Path, code: str) -> dict[str, Any]:
    """The file's keys and values. A syntax error is raised with `code`."""
    text = re.sub(r"\r+\n?", "\n", decode(read_bytes(path, MAX_TOML_BYTES), path))
    text = text.replace("\u00a0", " ")  # Comes along when an example is copied from a web page.
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        lines = text.rstrip().split("\n")
        found = re.search(r"at line (\d+)", str(error))
        number = min(int(found[1]), len(lines)) if found else len(lines)
        line, reason = lines[number - 1], str(error).partition(" (at ")[0]
        message = f"{path}, line {number}: {quoted(line)} is not valid TOML ({reason}). {_advice(line)}"
        raise KernlineError(code, message) from None


def _advice(line: str) -> str:
    with contextlib.suppress(ValueError, RecursionError):
        if tomllib.loads(line):  # sound by itself, so it clashes with the lines above
            return 'Give each key once, and close each list; several values go in one: ["a", "b"].'
    if "\\" in line and '"' in line:
        return BACKSLASH_ADVICE
    if re.search("[“”„‘’«»]", line):
        return 'Use straight quotes: ".'
    return (
        'Write key = value, with text and units in quotes ("160MPa"), a decimal point, and true or false in lower case.'
    )
