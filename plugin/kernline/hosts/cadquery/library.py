"""CadQuery and its OpenCascade, imported on first use."""

from importlib import import_module
from typing import Any

from kernline_core.errors import KernlineError


def cadquery() -> Any:
    try:
        return import_module("cadquery")
    except ImportError as error:
        message = (
            f"STEP files and solids need CadQuery, which cannot be imported ({error}). "
            'Install it with: python -m pip install "cadquery>=2.5"'
        )
        raise KernlineError("missing-extra", message) from None


def occ(name: str) -> Any:
    """An OpenCascade class, such as BRepAdaptor_Curve; its package is the part before the underscore."""
    cadquery()
    return getattr(import_module(f"OCP.{name.partition('_')[0]}"), name)
