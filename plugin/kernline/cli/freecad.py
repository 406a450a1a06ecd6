"""kernline freecad"""

from pathlib import Path

import click

from kernline.cli.options import refusals

_which = click.option(
    "--freecad",
    "given",
    type=click.Path(exists=True, path_type=Path),
    help="FreeCAD's folder or program. Default: the one on the PATH, else the newest that is installed.",
)


@click.group()
def freecad() -> None:
    """Install or remove the FreeCAD workbench."""


@freecad.command()
@_which
@click.option("--no-libraries", is_flag=True, help="Fetch nothing: FreeCAD's Python has ezdxf and the others already.")
def install(given: Path | None, no_libraries: bool) -> None:
    """Install or update the workbench, with the libraries that it needs, for this user."""
    from kernline.hosts.freecad import installing
    from kernline.hosts.freecad.program import find_freecad

    with refusals():
        home = installing.Home.of(find_freecad(given))
        click.echo(f"Installing for FreeCAD {home.version} into {home.addon}")
        installing.install(home, libraries=not no_libraries)
    click.echo("Done. Restart FreeCAD, and choose the workbench Kernline.")


@freecad.command()
@_which
def remove(given: Path | None) -> None:
    """Remove the workbench and its libraries."""
    from kernline.hosts.freecad import installing
    from kernline.hosts.freecad.program import find_freecad

    with refusals():
        home = installing.Home.of(find_freecad(given))
        click.echo(f"Removed {home.addon}" if installing.remove(home) else f"There is nothing in {home.addon}")
