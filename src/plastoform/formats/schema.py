"""The JSON Schema of the document, derived from its types."""

import json

import msgspec

from plastoform.model.document import Document

SCHEMA_FILE = "document.schema.json"


def document_schema() -> str:
    schema = msgspec.json.schema(Document)
    # The types give these two a default for the sake of the code, but the reader insists on them.
    definition = schema["$defs"]["Document"]
    definition["required"] = ["format", "version", *definition["required"]]
    heading = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "Plastoform document"}
    return json.dumps(heading | schema, indent=1) + "\n"
