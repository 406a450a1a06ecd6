"""The files of `size` and `bar`: a DXF and an SVG for each picture. They end in .kern, as those of `check` do."""

import contextlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol

from kernline.files.saving import is_among, write_unless_input


class Picture(Protocol):
    def dxf(self) -> bytes: ...
    def svg(self) -> str: ...


@dataclass
class Outputs:
    folder: Path
    stem: str
    inputs: list[Path] = field(default_factory=list)
    written: list[Path] = field(default_factory=list)

    def write(self, kind: str, picture: Picture) -> None:
        for path, data in zip(self._paths(kind), (picture.dxf(), picture.svg().encode()), strict=True):
            write_unless_input(path, data, self.inputs)
            self.written.append(path)

    def discard(self, *kinds: str) -> None:
        """An older result must not stand as if it were current."""
        for path in (path for kind in kinds for path in self._paths(kind)):
            if not is_among(path, self.inputs):
                with contextlib.suppress(OSError):
                    path.unlink()

    def _paths(self, kind: str) -> list[Path]:
        return [self.folder / f"{self.stem}.{kind}.kern.{suffix}" for suffix in ("dxf", "svg")]
