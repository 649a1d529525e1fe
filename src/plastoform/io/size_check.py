"""Counting lines ahead of the parser. That is many times faster than parsing, so too large a file is refused early."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from plastoform.io.values import BadValueError


@dataclass
class Tally:
    """The most lines that may start in one of these ways, and the fault of a file that has more."""

    starts: tuple[str, ...]
    most: int
    fault: BadValueError
    seen: int = 0

    def count(self, block: str) -> int:
        found = sum(block.startswith(start) + block.count("\n" + start, 0, -1) for start in self.starts)
        self.seen += found
        return found


def read_ahead(source: str, blocks: Iterable[str], tallies: list[Tally]) -> Iterator[str]:
    """The same blocks of lines. The tallies may be added to while they are read.

    Only blocks with counted lines are held back, and their text takes less memory than what is parsed from it.
    """
    held: deque[str] = deque()
    for number, block in enumerate(blocks):
        found = sum(tally.count(block) for tally in tallies)
        for tally in tallies:
            if tally.seen > tally.most:
                raise tally.fault.at(source)
        held.append(block)
        # The first block shows whether this is the right kind of file at all.
        while held and not (found and number):
            yield held.popleft()
    while held:
        yield held.popleft()
