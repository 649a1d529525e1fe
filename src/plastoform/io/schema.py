"""The JSON Schemas of the documents, derived from their types."""

import json

import msgspec

from plastoform.model.cover import CoverDocument
from plastoform.model.document import Document

SCHEMA_FILE = "document.schema.json"
COVER_SCHEMA_FILE = "cover.schema.json"


def document_schema() -> str:
    return _schema(Document, "Plastoform document")


def cover_schema() -> str:
    return _schema(CoverDocument, "Plastoform cover")


def _schema(kind: type, title: str) -> str:
    schema = msgspec.json.schema(kind)
    # The types give these two a default for the sake of the code, but the reader insists on them.
    definition = schema["$defs"][kind.__name__]
    definition["required"] = ["format", "version", *definition["required"]]
    heading = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": title}
    return json.dumps(heading | schema, indent=1) + "\n"
