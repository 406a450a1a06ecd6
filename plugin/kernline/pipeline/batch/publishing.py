"""Writing the reports of a folder, unless they already say the same."""

from collections.abc import Callable, Sequence

from kernline.files.saving import save
from kernline.pipeline.batch.build import build_digest
from kernline.pipeline.batch.ledger import Ledger
from kernline.pipeline.batch.ownership import claim, remove_if_ours
from kernline.pipeline.batch.source import Source
from kernline.pipeline.batch.stamps import digest, stamp_of
from kernline.pipeline.batch.state import STATE, read_state, write_state
from kernline.writers.html.index_page import index_page
from kernline.writers.listing import results_json
from kernline.writers.spreadsheets.csv_table import to_csv
from kernline.writers.spreadsheets.xlsx_table import to_xlsx
from kernline_core.errors import KernlineError, Notice

INDEX = "index.html"
REPORTS = (INDEX, "results.json", "results.csv", "results.xlsx")


def publish(ledger: Ledger, sources: Sequence[Source], alert: str | None = None) -> dict[str, Notice]:
    """Returns the reports that could not be written, with the reason. `alert` heads the index."""
    entries = [ledger.entries.get(source.key) for source in sources]
    # A fingerprint stands for its record, which is far longer.
    results = [entry and (entry.fingerprint or (entry.record, entry.pages)) for entry in entries]
    content = digest(build_digest(), alert, [(str(source.path), source.label) for source in sources], results)
    state_file = ledger.folder / STATE / "reports"
    before = read_state(state_file)
    state = dict(before)
    due = [name for name in REPORTS if state.get(name) != [content, str(stamp_of(ledger.folder / name))]]
    listing = [ledger.listed(source) for source in sources] if due else []
    writers: tuple[Callable[[], bytes], ...] = (
        lambda: index_page(listing, alert).encode(errors="replace"),
        lambda: results_json(listing).encode(),
        lambda: to_csv(listing),
        lambda: to_xlsx(listing),
    )
    problems = {}
    for name in due:
        path = ledger.folder / name
        if ledger.is_input(path):
            problems[name] = Notice("unwritable", f"{path} is an input, so it was not replaced. Pass another --out.")
            continue
        try:
            claim(path)
            save(path, writers[REPORTS.index(name)]())
            state[name] = [content, str(stamp_of(path))]
        except KernlineError as error:
            problems[name] = error.notice
            remove_if_ours(path)  # on a full disk, no report is better than an outdated one
    if state != before:
        write_state(state_file, state)
    return problems
