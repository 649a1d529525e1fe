"""The one place that opens input: files and pipes, compressed or not, in the encodings that editors save."""

import codecs
import io
import os
import re
import stat
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain
from typing import Protocol

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.size_check import Tally, read_ahead

STANDARD_INPUT = "-"
_BLOCK = 2**20
_COMPRESSIONS = {b"\x1f\x8b": "gzip", b"\xfd7zXZ\x00": "xz", **{b"BZh%d" % level: "bzip2" for level in range(1, 10)}}
_UNREAD_KINDS = {
    b"PK\x03\x04": ("is a zip archive or a spreadsheet workbook", "extract it, or save the sheet as text"),
    b"\xd0\xcf\x11\xe0": ("is a spreadsheet workbook or a word processor's file", "save it as plain text"),
    b"{\\rtf": ("is rich text", "save it as plain text"),
    b"\x28\xb5\x2f\xfd": ("is compressed with zstd", "decompress it with `zstd -d`"),
    b"BAM\x01": ("is a BAM file", "give the file that this option asks for"),
}
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_USUAL_COMPRESSION_RATIO = 10
"""Far below the limit, because decompressors read ahead, which makes the first blocks seem loosely compressed."""
_TAR_MARK = slice(257, 262)
_FIRST_CONTENT = re.compile(r"(?:^|[\r\n])[ \t]*+([^#;\s][^\r\n]{0,200})")


class NoInputError(InputError):
    """No file was named and nothing is piped in, so reading would wait for the keyboard."""


class _Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


class _Lookahead(io.RawIOBase):
    """A stream whose first block can be seen before it is read, which a pipe does not allow. It counts its bytes."""

    def __init__(self, stream: _Readable) -> None:
        self._stream = stream
        self.head = stream.read(_BLOCK)
        self._unread = io.BytesIO(self.head)
        self.count = 0

    def read(self, size: int = _BLOCK, /) -> bytes:
        data = self._unread.read(size) or self._stream.read(size)
        self.count += len(data)
        return data


class Source:
    """An open input. It can be read once, in one of three ways, after any number of looks at its start."""

    def __init__(self, name: str, stream: _Readable) -> None:
        self.name = name
        self.unended_line: int | None = None
        """The number of a last line that has no line ending. It is known by the time that line is handed out."""
        self.tallies: list[Tally] = []
        """A reader may add limits on its kinds of line."""
        self.most_bytes = limits.MAX_DECOMPRESSED_BYTES
        """A reader of small files may lower this."""
        self._compression: str | None = None
        with self._naming_faults():
            self._stream = self._compressed = _Lookahead(stream)
            for _ in range(limits.MAX_COMPRESSION_LAYERS):
                compression = next(
                    (kind for mark, kind in _COMPRESSIONS.items() if self._stream.head.startswith(mark)), None
                )
                if compression is None:
                    break
                self._compression = compression
                self._stream = _Lookahead(_decompressor(compression, self._stream))

    def start(self) -> str:
        """The text at the start, from its first visible character."""
        head = self._stream.head
        return head.decode(text_encoding(head), "replace").lstrip("\ufeff \t\r\n")

    def first_line(self) -> str:
        """The start of the first line that is neither blank nor a comment."""
        content = _FIRST_CONTENT.search(self.start())
        return content[1] if content else ""

    def holds_json(self) -> bool:
        return self.start().startswith(("{", "["))

    def read_bytes(self) -> bytes:
        return b"".join(self.byte_blocks())

    def blocks(self) -> Iterator[str]:
        """The text in blocks of whole lines, each line ending in a newline."""
        return read_ahead(self.name, self._text_blocks(), self.tallies)

    def lines(self) -> Iterator[str]:
        """Every line without its ending, blank ones too, so that they can be numbered."""
        return chain.from_iterable(block.split("\n")[:-1] for block in self.blocks())

    def _text_blocks(self) -> Iterator[str]:
        self._refuse_binary()
        decoder = io.IncrementalNewlineDecoder(
            codecs.getincrementaldecoder(text_encoding(self._stream.head))("replace"), translate=True
        )
        pending: list[str] = []
        pending_length = lines = 0
        for data in chain(self.byte_blocks(), [b""]):
            # Joining files with `cat` leaves their byte-order marks in the middle.
            text = decoder.decode(data, final=not data).replace("\ufeff", "")
            if (position := text.find("\0")) >= 0:
                line = lines + text.count("\n", 0, position) + 1
                raise InputError(self.name, "holds zero bytes, so it is damaged", "copy or make it again", line)
            first_end = text.find("\n")
            if pending_length + (len(text) if first_end < 0 else first_end) > limits.MAX_LINE_LENGTH:
                problem = f"the line is over the limit of {limits.MAX_LINE_LENGTH:,} characters"
                raise InputError(self.name, problem, "check that this is the right file", lines + 1)
            if end := text.rfind("\n") + 1:
                block = "".join([*pending, text[:end]])
                pending, pending_length = [], 0
                lines += text.count("\n")
                yield block
            pending.append(text[end:])
            pending_length += len(text) - end
        if pending_length:
            self.unended_line = lines + 1
            yield "".join([*pending, "\n"])

    def byte_blocks(self) -> Iterator[bytes]:
        held: list[bytes] = []
        while True:
            with self._naming_faults():
                data = self._stream.read(_BLOCK)
            if not data:
                yield from held
                return
            size = self._stream.count
            _check_size(self.name, size, self.most_bytes)
            held.append(data)
            # Suspect data is held back, so that no time goes into parsing what will be refused.
            if size <= self._compressed.count * _USUAL_COMPRESSION_RATIO or size > limits.COMPRESSION_RATIO_FROM:
                self._check_ratio(size)
                yield from held
                held.clear()

    def _check_ratio(self, size: int) -> None:
        if size > max(limits.COMPRESSION_RATIO_FROM, self._compressed.count * limits.MAX_COMPRESSION_RATIO):
            problem = f"decompresses to over {limits.MAX_COMPRESSION_RATIO} times its size, which is the limit"
            raise InputError(self.name, problem, "if it is the right file, decompress it first")

    def _refuse_binary(self) -> None:
        head = self._stream.head
        for mark, (problem, remedy) in _UNREAD_KINDS.items():
            if head.startswith(mark):
                raise InputError(self.name, problem, remedy)
        if head[_TAR_MARK] == b"ustar" and b"\0" in head:
            raise InputError(self.name, "is a tar archive", "extract it and give the file inside")
        if "\0" in self.start()[: _TAR_MARK.stop]:
            raise InputError(
                self.name, "is not a text file", "give plain text, or text compressed with gzip, bzip2 or xz"
            )

    @contextmanager
    def _naming_faults(self) -> Iterator[None]:
        try:
            yield
        except EOFError:
            raise InputError(
                self.name, f"the {self._compression} data is cut off", "copy or download it again"
            ) from None
        except Exception as error:
            if isinstance(error, OSError) and error.errno:
                raise InputError(self.name, f"cannot be read ({error.strerror})", "check the disk") from None
            if self._compression and isinstance(error, _decompression_faults()):
                raise InputError(self.name, f"the {self._compression} data is damaged", "copy it again") from None
            raise


class _SmallReads(io.RawIOBase):
    """From Python 3.12, gzip reads 128 KiB ahead, which would hide how tightly the first blocks are compressed."""

    def __init__(self, stream: _Readable) -> None:
        self._stream = stream

    def read(self, size: int = _BLOCK, /) -> bytes:
        return self._stream.read(min(size, 8192))


def _decompressor(compression: str, stream: _Lookahead) -> _Readable:
    if compression == "gzip":
        import gzip

        return gzip.GzipFile(fileobj=_SmallReads(stream), mode="rb")
    if compression == "bzip2":
        import bz2

        return bz2.BZ2File(stream)
    import lzma

    return lzma.LZMAFile(stream)  # type: ignore[arg-type]


def _decompression_faults() -> tuple[type[Exception], ...]:
    import lzma

    return OSError, zlib.error, lzma.LZMAError


def _check_size(name: str, size: int, limit: int) -> None:
    if size > limit:
        stated = f"{limit / 2**30:g} GiB" if limit >= 2**30 else f"{limit / 2**20:g} MiB"
        raise InputError(name, f"is over the limit of {stated}, decompressed", "keep only the part that you need")


def text_encoding(head: bytes) -> str:
    """The encoding that the first bytes show: by a byte-order mark, or by the zero bytes of UTF-16."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    zeros = [byte == 0 for byte in head[:4]]
    if zeros == [False, True, False, True]:
        return "utf-16-le"
    return "utf-16-be" if zeros == [True, False, True, False] else "utf-8-sig"


def source_name(path: str) -> str:
    """What messages call the input."""
    return "standard input" if path == STANDARD_INPUT else path or "''"


@contextmanager
def open_source(path: str) -> Iterator[Source]:
    """Open a path, or standard input for `-`. Use it to look at an input before choosing its reader."""
    name = source_name(path)
    with ExitStack() as stack:
        if path == STANDARD_INPUT:
            if sys.stdin is None or sys.stdin.isatty():
                raise NoInputError(name, "nothing is piped in", "name an input file, or see --help")
            yield Source(name, sys.stdin.buffer)
            return
        try:
            stream = stack.enter_context(open(path, "rb"))
        except IsADirectoryError:
            raise InputError(name, "is a folder", "name the file inside it") from None
        except (FileNotFoundError, ValueError):
            raise InputError(name, "no such file", "check the path") from None
        except OSError as error:
            raise InputError(name, f"cannot be opened ({error.strerror})", "check the path and your rights") from None
        if stat.S_ISREG((status := os.fstat(stream.fileno())).st_mode):
            _check_size(name, status.st_size, limits.MAX_DECOMPRESSED_BYTES)
        yield Source(name, stream)


def read_bytes(path: str) -> bytes:
    """The whole input, decompressed."""
    with open_source(path) as source:
        return source.read_bytes()
