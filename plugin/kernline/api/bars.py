"""`kernline.bar`"""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Unpack

from kernline.files.toml_files import read_toml
from kernline.loads.bar_file import parse_bar
from kernline.model.bar import BarResult
from kernline.model.section import CheckOptions, check_settings, warn
from kernline.pipeline.bar_sections import SectionFinder
from kernline.pipeline.outcome import errors_of
from kernline.settings.values import Settings, read_settings
from kernline_core.bars.statics import solve
from kernline_core.errors import KernlineError


def bar(source: str | os.PathLike[str] | Mapping[str, object], **options: Unpack[CheckOptions]) -> BarResult:
    """Reactions, internal forces and the critical section of a statically determinate bar.

    `source` is a bar file, or a dictionary with the same keys, in which a section may also be a `Section`.
    `options` win over the file's, and those over kernline.toml.
    """
    given = check_settings(options)
    if isinstance(source, Mapping):
        content, folder, name, below = source, Path(), "bar", Settings()
    elif isinstance(source, str | os.PathLike):
        path = Path(source)
        content, folder, name = read_toml(path, "bad-bar"), path.parent, path.name
        below = read_settings(folder).for_drawing(path)
    else:
        raise KernlineError("bad-bar", f"A {type(source).__name__} is no bar. Give a path or a dictionary.")
    with errors_of(name):
        file = parse_bar(content, from_python=content is source)
        statics = solve(SectionFinder(folder, given).fitted(file))
        result = BarResult(statics, given.over(file.settings.over(below)).criteria(), name, file.unit)
    result.warnings += tuple(file.warnings)
    warn(result.warnings, name)
    return result
