"""Output names that collide neither with each other nor with an input."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, takewhile
from pathlib import Path

from kernline.files.folders import files_named
from kernline.files.paths import Identities, absolute, with_targets
from kernline.files.profile_names import is_profile
from kernline.pipeline.jobs.source import Source, inputs_of
from kernline.pipeline.outcome import ANNOTATED, OVERLAY


def with_distinct_outputs(sources: list[Source]) -> list[Source]:
    """A drawing that was named twice is kept once."""
    identities, once = Identities(), dict[str, Source]()
    for source in sources:
        once.setdefault(identities.of(source.path), source)
    sources = _apart(list(once.values()), identities)
    taken = with_targets(inputs_of(sources))
    # A DXF has the first claim to NAME.kern.dxf.
    for index in sorted(range(len(sources)), key=lambda index: sources[index].path.suffix != ".dxf"):
        source = sources[index]
        for output in _choices(source):
            names = {name := identities.folded(output)}
            if source.settings.wants_overlay(source.path):  # which a.overlay.dxf would also claim
                names.add(name.removesuffix(ANNOTATED) + OVERLAY)
            if not names & taken:
                break
        taken |= names
        if output != source.output:
            sources[index] = replace(source, output=output)
    return sources


def _choices(source: Source) -> Iterator[Path]:
    path, output = source.path, source.output
    if is_profile(path):
        name = output.name.removesuffix(".kern.dxf")
        rivals, longer = files_named(Path(), [f"{name}.dxf", f"{name}.dwg"]), f"{name}.profile"
    else:  # also where the other one is not part of this run
        others = {".dxf": [], ".dwg": [".dxf"]}.get(path.suffix.lower(), [".dxf", ".dwg"])
        rivals = files_named(path.parent, [path.stem + suffix for suffix in others]) if others else []
        longer = path.name
    if not rivals:
        yield output
    yield output.with_name(f"{longer}.kern.dxf")
    yield from (output.with_name(f"{longer} ({number}).kern.dxf") for number in count(2))


def _apart(sources: list[Source], identities: Identities) -> list[Source]:
    """Where PATHs that share an output folder hold equal names, mirror them from the folder above them all."""
    if len({source.root for source in sources}) < 2:
        return sources
    folders, members = defaultdict(set), defaultdict(list)
    for index, source in enumerate(sources):
        if not is_profile(source.path):
            folders[source.reports, identities.folded(source.output)].add(absolute(source.path).parent)
            members[source.reports].append(index)
    for reports in {reports for (reports, _), places in folders.items() if len(places) > 1}:
        paths = [absolute(sources[index].path).parts for index in members[reports]]
        levels = zip(*(parts[:-1] for parts in paths), strict=False)
        shared = len(list(takewhile(lambda names: len(set(names)) == 1, levels)))
        for index, parts in zip(members[reports], paths, strict=True):
            below = list(parts[shared:])
            if not shared:  # different drives
                below[0] = "".join(filter(str.isalnum, below[0]))
            output = reports.joinpath(*below[:-1], sources[index].output.name)
            sources[index] = replace(sources[index], output=output, label="/".join(below))
    return sources
