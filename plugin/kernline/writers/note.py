"""The text file that tells a drafter why a drawing was refused."""

import time
from collections.abc import Sequence

from kernline.model.records.types import OutcomeRecord
from kernline.writers.terminal.drawing import printable

HEADING = "NOT CHECKED by Kernline"


def refusal_note(record: OutcomeRecord, outdated: Sequence[str] = ()) -> bytes:
    """`outdated` names older results that could not be removed."""
    error = record["error"]
    assert error is not None
    lines = [f"{HEADING}, {time.strftime('%Y-%m-%d %H:%M')}", "", f"{error['message']} [{error['code']}]"]
    lines += [f"{name} is OUTDATED and could not be removed. Close it, and do not use it." for name in outdated]
    lines += ["", "This note goes away once the drawing has been checked.", ""]
    return "\r\n".join(map(printable, lines)).encode("utf-8-sig", "replace")  # as every Notepad reads it
