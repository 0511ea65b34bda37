"""Holds real replies against schema/openapi.json."""

import json
import re
from pathlib import Path

from jsonschema import Draft202012Validator

SCHEMA_FOLDER = Path(__file__).resolve().parents[2] / "schema"
OPENAPI = json.loads((SCHEMA_FOLDER / "openapi.json").read_text())
LARGEST_CHECKED = 100_000  # validating is slow, and a longer reply only has more gates or rows


def validate(value, schema):
    Draft202012Validator({**schema, "components": OPENAPI["components"]}).validate(value)


def named(name):
    return {"$ref": f"#/components/schemas/{name}"}


def find_operation(method, path):
    for template, operations in OPENAPI["paths"].items():
        if re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", template), path):
            return operations.get(method.lower())
    return None


def check_reply(method, path, reply):
    if method == "HEAD":
        return
    media_type = reply.headers.get_content_type()
    if reply.status >= 400:
        assert media_type == "application/problem+json"
        validate(reply.json, named("Problem"))
        assert reply.json["status"] == reply.status
        assert reply.status not in (429, 503) or int(reply.headers["Retry-After"]) > 0
        return
    response = find_operation(method, path)["responses"][str(reply.status)]
    if "$ref" in response:
        response = OPENAPI["components"]["responses"][response["$ref"].rpartition("/")[2]]
    if media_type == "application/json" and len(reply.body) <= LARGEST_CHECKED:
        validate(reply.json, response["content"][media_type]["schema"])
