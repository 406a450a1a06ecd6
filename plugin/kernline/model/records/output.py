"""The whole of what `--json` prints and results.json holds."""

from typing import Literal, NotRequired, TypedDict

from kernline.model.records.bar import BarRecord
from kernline.model.records.compare import ChangeRecord
from kernline.model.records.sizing import SizeRecord
from kernline.model.records.types import DrawingRecord, NoticeRecord


class Output(TypedDict):
    """Kernline's results, in mm, N, N·mm, MPa and degrees. Within one format, keys are only ever added.

    `check` and `watch` give `drawings`, `size` gives `size`, `bar` gives `bar`, and `compare` gives `changes`.
    """

    format: Literal[1]
    drawings: NotRequired[list[DrawingRecord]]
    waiting: NotRequired[list[str]]
    error: NotRequired[NoticeRecord]
    size: NotRequired[SizeRecord]
    bar: NotRequired[BarRecord]
    changes: NotRequired[list[ChangeRecord]]
    errors: NotRequired[list[NoticeRecord]]
    warnings: NotRequired[list[NoticeRecord]]
