"""Names, numbers and sequences as files state them, checked in one place."""

from plastoform.errors import InputError
from plastoform.io import limits

BASES = b"ACGTNRYSWKMBDHV"
UNDECODED = "\ufffd"
"""Stands where a file held bytes that are not UTF-8."""
_SHOWN_LENGTH = 60


class BadValueError(Exception):
    """A fault in a field. The reader that knows the file and the line turns it into an `InputError`."""

    def __init__(self, problem: str, remedy: str) -> None:
        super().__init__(problem, remedy)
        self.problem, self.remedy = problem, remedy

    def at(self, source: str, line: int | None = None) -> InputError:
        return InputError(source, self.problem, self.remedy, line)


def shown(text: str) -> str:
    """Text from a file, quoted and cut to fit in a message."""
    return repr(text if len(text) <= _SHOWN_LENGTH else text[:_SHOWN_LENGTH] + "...")


def checked_name(name: str) -> str:
    if not name:
        raise BadValueError("a name is empty", "give each segment a name")
    if len(name) > limits.MAX_NAME_LENGTH:
        raise BadValueError(
            f"the name {shown(name)} is over the limit of {limits.MAX_NAME_LENGTH:,} characters", "shorten it"
        )
    if UNDECODED in name:
        raise BadValueError(f"the name {shown(name)} is in an unknown encoding", "save the file as UTF-8")
    if not name.isprintable():
        raise BadValueError(f"the name {shown(name)} holds an invisible character", "remove it")
    return name


def amount(text: str, what: str) -> float:
    """A finite number, 0 or more."""
    try:
        value = float(text)
    except ValueError:
        # A tag has no thousands separators, so a comma can only be the decimal mark of the writer's locale.
        try:
            value = float(text.replace(",", "."))
        except ValueError:
            value = float("nan")
    if 0 <= value <= limits.MAX_NUMBER and "_" not in text:
        return value + 0.0  # Adding 0 turns -0 into 0.
    if value < 0:
        raise BadValueError(f"{what} is negative: {shown(text)}", "give a number of 0 or more")
    if value > limits.MAX_NUMBER:
        raise BadValueError(f"{what} {shown(text)} is over the limit of {limits.MAX_NUMBER:.0e}", "correct it")
    raise BadValueError(f"{what} is not a number: {shown(text)}", "give a number of 0 or more")


def whole_number(text: str, what: str, limit: int = limits.MAX_NUMBER) -> int:
    value = amount(text, what)
    if not value.is_integer() or "," in text:
        raise BadValueError(f"{what} is not a whole number: {shown(text)}", "write it in digits alone")
    if value > limit:
        raise BadValueError(f"{what} {shown(text)} is over the limit of {limit:,}", "correct it")
    return int(value)


def is_clean_sequence(text: str) -> bool:
    return text.isascii() and not text.encode().translate(None, BASES)


def nucleotides(text: str, name: str) -> str:
    """The sequence in upper case, with T for U."""
    if is_clean_sequence(text):
        return text
    if text.isascii() and is_clean_sequence(sequence := text.upper().replace("U", "T")):
        return sequence
    letters = (BASES + BASES.lower()).decode() + "Uu"
    position = len(text) - len(text.lstrip(letters))
    raise BadValueError(
        f"the sequence of {shown(name)} has {text[position]!r} at position {position + 1:,}",
        "a sequence may hold only A, C, G, T and the IUPAC codes",
    )
