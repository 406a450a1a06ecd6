"""kernline check"""

from pathlib import Path

import click

from kernline.cli.options import criteria_options, load_options, output_options, reading_options, refusals

_EXAMPLES = """\b
Examples:
  kernline check pier.dxf --load "N=-900kN ey=120mm" --allow 12MPa
  kernline check sheet.dxf --loads loads.xlsx --require-kern
"""


@click.command(epilog=_EXAMPLES)
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@load_options
@criteria_options
@reading_options
@output_options
def check(paths: tuple[str, ...], as_json: bool, **options: object) -> int:
    """Check drawings, and write each back with its results as NAME.kern.dxf."""
    from kernline.inputs.settings import Settings, read_settings
    from kernline.pipeline.drawing import check_drawing
    from kernline.reports.records import to_json
    from kernline.reports.terminal import print_drawing, print_problems

    records = []
    with refusals():
        given = Settings.parse(**options)
        for path in map(Path, paths):
            settings = given.over(read_settings(path.parent))
            outcome = check_drawing(path, settings, (settings.out or path.parent) / f"{path.stem}.kern.dxf")
            records.append(outcome.record)
            if not as_json:
                print_drawing(outcome.record, outcome.written)
            print_problems(outcome.record)
    if as_json:
        click.echo(to_json(drawings=records))
    return max(("ok", "fail", "error").index(record["status"]) for record in records)
