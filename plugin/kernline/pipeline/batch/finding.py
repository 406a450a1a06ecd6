"""From the PATHs of a command to its sources, in a stable order."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from kernline.files.folders import is_folder
from kernline.files.paths import absolute, real, relative
from kernline.files.profile_names import file_stem, is_profile
from kernline.pipeline.batch.naming import with_distinct_outputs
from kernline.pipeline.batch.scanning import Scan, scan
from kernline.pipeline.batch.shared_tables import unused_tables
from kernline.pipeline.jobs.source import DEFAULT_OUT, Source
from kernline.pipeline.jobs.survey import Survey
from kernline.settings.values import Settings, settings_files
from kernline_core.errors import Notice


class Finder:
    """Reads each folder's settings once, so it serves one look at the files."""

    def __init__(self, given: Settings, reports: Path | None = None, survey: Survey | None = None) -> None:
        """`reports` overrides the folder that the settings name for them."""
        self.given, self._reports, self.survey = given, reports, survey or Survey()
        self.warnings: list[Notice] = []
        self.settings_in = cache(lambda folder: given.over(self.survey.settings_in(folder)[0]))
        self._out_origin = cache(self._find_out_origin)

    def sources(self, paths: Sequence[Path]) -> list[Source]:
        return with_distinct_outputs([source for path in paths for source in self._of(path)])

    def scanned(self, root: Path, found: Scan) -> list[Source]:
        return with_distinct_outputs(self._below(root, found))

    def reports_of(self, folder: Path) -> Path:
        return self._reports or self.settings_in(folder).out or folder / DEFAULT_OUT

    def _of(self, path: Path) -> Iterator[Source]:
        if is_profile(path):
            name = file_stem(str(path))
            yield replace(self._named(Path(f"{name}.dxf")), path=path, label=str(path), root=None)
        elif not is_folder(path):
            yield self._named(path)
        else:
            try:
                sources = self._below(path, found := scan(path))
                self.warnings += unused_tables(found, sources)
                problem = Notice("no-drawing", "there is no .dxf or .dwg drawing in this folder. Check the path.")
            except OSError as error:
                sources, problem = [], _closed(error.strerror)
            yield from sources or [self._whole(path, problem)]

    def _named(self, path: Path) -> Source:
        settings, problem = self._settings_for(path)
        return Source(
            path=path,
            label=path.name,
            root=path,
            output=self._place(path.parent, path.parent, path.parent) / f"{path.stem}.kern.dxf",
            reports=self.reports_of(path.parent),
            settings=settings,
            problem=problem,
            with_note=False,
        )

    def _below(self, root: Path, found: Scan) -> list[Source]:
        reports, sources = self.reports_of(root), []
        place = cache(lambda folder: self._place(folder, root, reports))
        for path in sorted([*map(Path, found.drawings), *found.closed], key=_natural_order):
            settings, problem = self._settings_for(path)
            source = Source(
                path=path,
                label="/".join(path.parts[len(root.parts) :]),
                root=root,
                output=place(path.parent) / f"{path.stem}.kern.dxf",
                reports=reports,
                settings=settings,
                problem=_closed(found.closed[path]) if path in found.closed else problem,
            )
            sources.append(source)
        return sources

    def _whole(self, folder: Path, problem: Notice) -> Source:
        reports, name = self.reports_of(folder), absolute(folder).name
        return Source(
            path=folder if folder.name else absolute(folder),
            label=name,
            root=folder if problem.code == "no-drawing" else None,
            output=reports / f"{name}.kern.dxf",
            reports=reports,
            settings=Settings(),
            problem=problem,
            with_note=False,
        )

    def _place(self, folder: Path, root: Path, default: Path) -> Path:
        """The folder for the outputs of the drawings in `folder`."""
        out = self.settings_in(folder).out
        if out is None or self.given.out:
            return (out or default) / folder.relative_to(root)
        # Mirrored from the settings file, so that separate runs on two of its subfolders cannot collide.
        return out / relative(real(folder), self._out_origin(real(folder)))

    def _find_out_origin(self, folder: Path) -> Path:
        out = self.settings_in(folder).out
        above = (file.parent for file in reversed(settings_files(folder)))
        return next((place for place in above if self.settings_in(place).out == out), folder)

    def _settings_for(self, path: Path) -> tuple[Settings, Notice | None]:
        stored, problem = self.survey.settings_for(path)
        return self.given.over(stored), problem


def _closed(reason: str | None) -> Notice:
    return Notice("unreadable", f"the folder cannot be listed ({reason}), so it was not checked. Check its access.")


def _natural_order(path: Path) -> tuple[list[list[str]], str]:
    """p2 before p10, the same on every system."""
    return [re.sub(r"\d+", lambda run: run[0].zfill(12), part.casefold()).split(".") for part in path.parts], str(path)
