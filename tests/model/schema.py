"""The JSON's schema, made from the record types. Run this file to rewrite docs/results.schema.json."""

import json
from pathlib import Path

import msgspec

from kernline.model.records.output import Output

PUBLISHED = Path(__file__).parents[2] / "docs" / "results.schema.json"


def schema():
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **msgspec.json.schema(Output)}


if __name__ == "__main__":
    PUBLISHED.write_text(json.dumps(schema(), indent=1, ensure_ascii=False) + "\n", "utf-8", newline="\n")
