"""Which files are STEP models. Kept apart from their reader, which is slow to import."""

from pathlib import Path

STEP_SUFFIXES = (".step", ".stp")


def is_step(path: Path) -> bool:
    return path.suffix.lower() in STEP_SUFFIXES
