"""Which files of reads belong to which sample, from the names in a folder or from a sample sheet."""

import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.read_libraries import open_libraries
from plastoform.io.read_pairs import FILE_MATE
from plastoform.io.rows import read_table, sample_column
from plastoform.io.source import STANDARD_INPUT

READ_ENDING = re.compile(r"\.(f(ast)?q|fa(sta)?|fna|u?bam)(\.(gz|bgz|bz2|xz))?$", re.IGNORECASE)
_FOLDER_ENDING = re.compile(r"\.(f(ast)?q|u?bam)(\.(gz|bgz|bz2|xz))?$", re.IGNORECASE)
"""A FASTA file in a folder of reads is more likely a reference than a sample."""
_NO_SAMPLE = (".", "Undetermined_S0")
"""Hidden files, and the reads whose barcode fitted no sample."""
_TRIMMER_MARK = re.compile(r"[._-]((un)?paired|trim(med)?|clean|val_[12])$", re.IGNORECASE)
_TRIMMOMATIC_MATE = re.compile(r"(?<=_[12])[PU]$")
_LANE = re.compile(r"(_S\d+)?_L\d{3}$")
_ILLUMINA_NUMBER = re.compile(r"_S\d+$")
_FILE_TITLE = re.compile(r"(fastq|fq|reads?|file|r)[ _]?[12]")
_NO_FILE = ("", "-", "NA")
_LAYOUT = "a sample's name and then its files of reads, such as `leaf1,leaf1_R1.fastq.gz,leaf1_R2.fastq.gz`"


def sample_of_file(path: str) -> str:
    """The file's name without its endings, and without the marks of mate, lane and trimming."""
    whole = READ_ENDING.sub("", Path(path).name)
    name = _TRIMMOMATIC_MATE.sub("", _TRIMMER_MARK.sub("", whole))
    if name.endswith("_001"):
        name = _ILLUMINA_NUMBER.sub("", FILE_MATE.sub("", name))
    else:
        name = _TRIMMER_MARK.sub("", FILE_MATE.sub("", name))
    return _LANE.sub("", name) or whole


def samples_in_folder(folder: str) -> dict[str, list[str]]:
    """The FASTQ and BAM files in it and in its subfolders. Samples of one name in two folders stay apart."""
    found = []
    for place, subfolders, names in os.walk(folder):
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        files = [name for name in sorted(names) if _FOLDER_ENDING.search(name) and not name.startswith(_NO_SAMPLE)]
        samples = _grouped([os.path.join(place, name) for name in files])
        found += [(Path(place).relative_to(folder).parts, name, paths) for name, paths in samples]
    if not found:
        raise InputError(folder, "holds no FASTQ or BAM file", "name the folder with the reads, or the files")
    counts = Counter(name for _, name, _ in found)
    named: dict[str, list[str]] = {}
    for parts, name, paths in found:
        if named.setdefault(full := name if counts[name] == 1 else "_".join((*parts, name)), paths) is not paths:
            problem = f"{named[full][0]} and {paths[0]} are of two samples that would both be named {full!r}"
            raise InputError(folder, problem, "rename one, or give a sample sheet")
    return named


def _grouped(paths: Sequence[str]) -> Iterator[tuple[str, list[str]]]:
    groups: dict[str, list[str]] = {}
    for path in paths:
        groups.setdefault(sample_of_file(path), []).append(path)
    for name, files in groups.items():
        stems = [READ_ENDING.sub("", Path(file).name) for file in files]
        if all(re.fullmatch(r"[._-][12]", stem.removeprefix(name)) for stem in stems) and not _may_be_mates(files):
            yield from ((stem, [file]) for stem, file in zip(stems, files, strict=True))
        else:
            yield name, files


def _may_be_mates(paths: Sequence[str]) -> bool:
    """`plant_1` and `plant_2` can also be two plants. Files that cannot be read stay together, and fail as one."""
    try:
        with open_libraries(paths) as libraries:
            return len(libraries) < len(paths)
    except InputError:
        return True


def read_sample_sheet(path: str) -> dict[str, list[str]]:
    """Each row names a sample and its files. Rows with the same name are lanes of one sample.

    Relative paths start from the sheet's folder. Other columns, such as a species, are passed over.
    """
    table = read_table(
        path, lambda cells: any(map(READ_ENDING.search, cells[1:])), _LAYOUT, most_bytes=limits.MAX_SHEET_BYTES
    )
    if not table.rows:
        raise InputError(table.source, "names no file of reads", f"write {_LAYOUT}")
    column = sample_column(table.header) or 0
    file_columns = {at for _, cells in table.rows for at, cell in enumerate(cells) if READ_ENDING.search(cell)}
    file_columns |= {at for at, title in enumerate(table.header) if _FILE_TITLE.fullmatch(title)}
    folder = "" if path == STANDARD_INPUT else os.path.dirname(path)
    samples: dict[str, list[str]] = {}
    lines: dict[str, int] = {}
    for line, cells in table.rows:
        if not (name := "".join(cells[column : column + 1])) or READ_ENDING.search(name):
            raise InputError(table.source, "the row has no sample name", f"write {_LAYOUT}", line)
        if "\ufffd" in "".join(cells):
            raise InputError(table.source, "the row is not valid UTF-8", "save the sheet as CSV UTF-8", line)
        if '"' in name:
            raise InputError(table.source, "the name has a quote or a line break in it", "take that out", line)
        for cell in (cell for at, cell in enumerate(cells) if at in file_columns and cell not in _NO_FILE):
            file = os.path.join(folder, os.path.expanduser(cell))
            if file in lines:
                raise InputError(table.source, f"{cell} is also on line {lines[file]}", "name each file once", line)
            lines[file] = line
            samples.setdefault(name, []).append(file)
    return samples
