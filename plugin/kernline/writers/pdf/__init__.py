"""The calculation document, typeset with typst."""
