#!/usr/bin/env python3
"""Writes the standalone JSON Schemas from openapi.json, into this folder or the one given."""

import json
import re
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
PREFIX = "#/components/schemas/"
FILES = {
    "job-request": "JobRequest",
    "job": "Job",
    "result": "Result",
    "matrix": "Matrix",
    "problem": "Problem",
}


def standalone(name: str, schemas: dict[str, dict]) -> str:
    needed: dict[str, dict] = {}
    pending = [schemas[name]]
    while pending:
        for other in re.findall(PREFIX + r"(\w+)", json.dumps(pending.pop())):
            if other not in needed:
                needed[other] = schemas[other]
                pending.append(schemas[other])
    schema = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "$comment": "Written by extract.py from openapi.json.",
        "title": name,
        **schemas[name],
        "$defs": needed,
    }
    return json.dumps(schema, indent=2).replace(PREFIX, "#/$defs/") + "\n"


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else HERE
    schemas = json.loads((HERE / "openapi.json").read_text())["components"]["schemas"]
    for file, name in FILES.items():
        (folder / f"{file}.schema.json").write_text(standalone(name, schemas))


if __name__ == "__main__":
    main()
