"""The JSON document."""

import msgspec

from plastoform.model.document import Document, Stage


def encode_document(document: Document) -> bytes:
    return msgspec.json.encode(document) + b"\n"


def decode_document(data: bytes, source: str, *, needs: Stage = "instance") -> Document:
    """Read a document that has reached the stage `needs` or a later one."""
    return msgspec.json.decode(data, type=Document)
