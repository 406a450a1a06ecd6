"""Making the job for a source, with the fingerprint that tells whether an earlier result still holds."""

from pathlib import Path

from kernline.files.paths import relative
from kernline.files.profile_names import is_profile, tables_in
from kernline.files.stamps import digest, stamp_of
from kernline.pipeline.jobs.build import build_digest, code_digest
from kernline.pipeline.jobs.job import Job
from kernline.pipeline.jobs.source import Source, tables_named
from kernline.pipeline.jobs.survey import Survey, bearing

_SECONDS, _SECONDS_PER_MB, _SECONDS_PER_MB_OF_LOADS = 120.0, 5.0, 30.0


def prepare(source: Source, survey: Survey, seconds: float | None = None) -> Job:
    path, settings, reports = source.path, source.settings, source.reports
    drawn = not is_profile(path)
    tables = survey.tables_for(path, settings) if drawn else tables_named(settings)
    # Stamps before content: a change in between then shows as a stamp that no longer holds.
    inputs = {each: stamp_of(each) for each in [path] * drawn + tables}
    contents = {each: survey.contents.of(each) for each in inputs}
    if drawn:
        basis = survey.basis([path], reports, settings)
    else:
        basis = survey.basis([Path(source.output.name.split(".")[0]), *tables_in(str(path), Path()), *tables], reports)
    origin = (build_digest(), source.label, next(iter(basis.files)), source.root and relative(source.root, reports))
    if source.problem:
        fingerprint = digest(origin, source.problem)
        return Job(source=source, basis=basis, fingerprint=fingerprint, loose_fingerprint=fingerprint)
    loads, places = survey.loads_for(path, settings) if drawn else ("", "")
    loose = digest(origin, contents.get(path), loads, bearing(settings))
    limit = _SECONDS + sum(
        (_SECONDS_PER_MB if each == path else _SECONDS_PER_MB_OF_LOADS) * stamp[0] / 2**20
        for each, stamp in inputs.items()
        if stamp
    )
    return Job(
        source=source,
        basis=basis,
        fingerprint=digest(loose, places),
        loose_fingerprint=loose,
        reusable=drawn and None not in contents.values(),
        inputs=inputs,
        tables={table: contents[table] for table in tables},
        seconds=seconds or limit,
        code=code_digest(),
    )
