"""Where pages stand, and how they are known as ours. Light enough for a run that writes none."""

import re

PAGES = "kernline-pages"
GENERATOR = '<meta name="generator" content="Kernline">'


def page_stem(drawing: str, unique: str) -> str:
    """Legal in a URL and on every file system, whatever the drawing is called."""
    return f"{re.sub('[^A-Za-z0-9]+', '-', drawing)[:24].strip('-') or 'drawing'}-{unique}"
