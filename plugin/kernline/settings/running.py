"""Which processes do the work."""

import re
from dataclasses import dataclass
from numbers import Integral

from kernline.settings.converters import Converters, as_text, refusal


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class RunSettings:
    jobs: int | None = None
    scheduler: str | None = None


def _jobs(value: object) -> int:
    digits = str(value).strip()
    if not isinstance(value, str | Integral) or not re.fullmatch(r"[1-9][0-9]{0,3}", digits):
        raise refusal(value, "a whole number of processes, from 1 to 9999")
    return int(digits)


CONVERTERS: Converters = {
    "jobs": _jobs,
    "scheduler": lambda value: as_text(value, "an address such as tcp://host:8786"),
}
