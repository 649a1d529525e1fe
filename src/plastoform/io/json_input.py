"""From the bytes of a JSON file to a typed value, with errors that say what the file is instead."""

import re
from typing import Any, TypeVar

import msgspec

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.source import text_encoding
from plastoform.io.values import shown

_Value = TypeVar("_Value")

_GRAPH_START = re.compile(rb"(?:#.*\s+)*+(?:[HSLJPW][\t ]|>)")
_FAULT_POSITION = re.compile(r" ?\(byte ([0-9]+)\)")
_BRACKETS = bytes.maketrans(b"{}", b"[]")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}"'))
_MAKE_AGAIN = "run the tool that wrote it again"
_OTHER_FORMAT = "give a document that the tool before this one wrote"


class _Heading(msgspec.Struct):
    format: Any = None
    version: Any = None


def decode_json(
    data: bytes,
    source: str,
    type: type[_Value],
    format_name: str,
    version: int = 1,
    *,
    graph_tool: str = "gfa-to-instance",
) -> _Value:
    """Decode a document of that format and version. `graph_tool` is the tool that makes one from a graph."""
    encoding = text_encoding(data[:4])
    if encoding != "utf-8-sig":
        data = data.decode(encoding, "replace").encode()
    data = data.removeprefix("\ufeff".encode())
    start = data.lstrip()
    if not start:
        raise InputError(source, "is empty", "check that the step before this one succeeded")
    if not start.startswith(b"{"):
        if _GRAPH_START.match(start):
            raise InputError(
                source, "is a graph or sequences, not a JSON document", f"run {graph_tool} on a graph first"
            )
        raise InputError(source, "is not a JSON document", _OTHER_FORMAT)
    if _nests_too_deep(data):
        raise InputError(
            source, f"the JSON nests deeper than the limit of {limits.MAX_JSON_DEPTH} levels", _OTHER_FORMAT
        )
    try:
        _check_heading(msgspec.json.decode(data, type=_Heading), source, format_name, version)
        return msgspec.json.decode(data, type=type)
    except msgspec.ValidationError as error:
        raise InputError(source, f"is not a valid {format_name} document: {str(error)[:300]}", _MAKE_AGAIN) from None
    except msgspec.DecodeError as error:
        raise _syntax_error(data, source, str(error)) from None
    except UnicodeDecodeError:
        raise InputError(source, "is in an unknown encoding", "save it as UTF-8") from None


def _check_heading(heading: _Heading, source: str, format_name: str, version: int) -> None:
    if heading.format != format_name:
        found = "states no format" if heading.format is None else f"has the format {shown(str(heading.format))}"
        raise InputError(source, f"the JSON {found}, and this tool reads {format_name!r}", _OTHER_FORMAT)
    if heading.version != version or isinstance(heading.version, bool):
        found = "states no version" if heading.version is None else f"has version {heading.version!r:.30}"
        remedy = "make it again with this release of Plastoform, or use the release that wrote it"
        raise InputError(source, f"the document {found}, and this release reads version {version}", remedy)


def _syntax_error(data: bytes, source: str, message: str) -> InputError:
    position = _FAULT_POSITION.search(message)
    line = data.count(b"\n", 0, int(position[1]) if position else len(data.rstrip())) + 1
    if "truncated" in message:
        return InputError(source, "the JSON is cut off", _MAKE_AGAIN, line)
    return InputError(source, _FAULT_POSITION.sub("", message), f"undo the edit, or {_MAKE_AGAIN}", line)


def _nests_too_deep(data: bytes) -> bool:
    """Measured before decoding, which recurses. Only whole-string operations are used, for speed."""
    unescaped = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    structure = unescaped.translate(_BRACKETS, _NOT_STRUCTURE).replace(b'""', b"")
    brackets = b"".join(structure.split(b'"')[::2])
    # Closing what a cut-off file leaves open lets its depth be measured too.
    brackets += b"]" * max(brackets.count(b"[") - brackets.count(b"]"), 0)
    if b"[" * (limits.MAX_JSON_DEPTH + 1) in brackets:
        return True
    for _ in range(limits.MAX_JSON_DEPTH):
        brackets = brackets.replace(b"[]", b"")
    return b"[]" in brackets
