"""Graphs that keep their links in FASTA headers: FASTG of SPAdes and MEGAHIT, and the unitigs of BCALM and Minia."""

import re
from collections.abc import Iterable
from itertools import chain, islice

from plastoform.errors import InputError
from plastoform.formats.draft import Draft, DraftLink, DraftSegment
from plastoform.formats.fasta import fasta_records
from plastoform.formats.source import Source
from plastoform.formats.tags import add_tagged_segment, check_length, is_tag
from plastoform.formats.values import BadValueError, amount, nucleotides, shown
from plastoform.model.graph import Step
from plastoform.model.spelling import reverse_complement

NAME_DEPTH = "cov_"
"""The depth source of FASTG, where the depth is part of the name."""
_FASTG_NAME = re.compile(r"(?:EDGE|NODE)_(.+?)_length_([0-9]{1,15})_cov_([^_]+)(?:_ID_[0-9]+)?")
_FASTG_WITHOUT_SEMICOLON = re.compile(r"(?:EDGE|NODE)_[^\s:']+(?:'|'?:(?:EDGE|NODE)_\S+)")
_UNITIG_FIELD = re.compile(r"\s(?:L:[+-]:|km:f:|ka:f:|KC:i:)")
_UNITIG_LINK = re.compile(r"L:([+-]):(.+):([+-])")
_RECORDS_TO_TELL_BY = 1000
"""A file whose first records show no link is refused at once, since it may be gigabytes of reads."""

_Record = tuple[int, str, str]


def read_fasta_graph(source: Source, draft: Draft) -> None:
    records = fasta_records(source)
    first = list(islice(records, _RECORDS_TO_TELL_BY))
    headers = [header for _, header, _ in first]
    if any(_UNITIG_FIELD.search(header) for header in headers):
        _read_unitigs(chain(first, records), draft)
    elif any(_is_fastg(header) for header in headers):
        _read_fastg(chain(first, records), draft)
    else:
        raise InputError(
            source.name,
            "is plain FASTA, such as contigs or reads, and has no links",
            "give the assembler's graph (.gfa or .fastg), or make one from reads with reads-to-gfa",
        )


def _is_fastg(header: str) -> bool:
    if header.endswith(";"):
        return "=" not in header and " " not in header.partition(":")[0].rstrip("; ")
    return _FASTG_WITHOUT_SEMICOLON.fullmatch(header) is not None


def short_name(name: str) -> str:
    """`12` for `EDGE_12_length_300_cov_7.5`, as in the same run's GFA file and in Bandage."""
    match = _FASTG_NAME.fullmatch(name)
    return match[1] if match else name


def _fastg_step(label: str) -> Step:
    label = label.strip()
    return short_name(label[:-1]) + "-" if label.endswith("'") else short_name(label) + "+"


def _read_fastg(records: Iterable[_Record], draft: Draft) -> None:
    lines: dict[Step, int] = {}
    for line, header, text in records:
        label, _, following = header.removesuffix(";").partition(":")
        try:
            step = _add_fastg_record(draft, line, label.strip(), text, lines)
            for successor in filter(str.strip, following.split(",")):
                draft.add_link(DraftLink(line, step, _fastg_step(successor)))
        except BadValueError as fault:
            raise fault.at(draft.source, line) from None
    last = next(reversed(lines))
    if len(lines) == 2 * len(draft.segments) - 1 > 1 and draft.segments[last[:-1]].line == lines[last]:
        problem = f"the file is cut off: segment {shown(last[:-1])} alone lacks its other strand"
        raise InputError(draft.source, problem, "copy or make it again", lines[last])


def _add_fastg_record(draft: Draft, line: int, label: str, text: str, lines: dict[Step, int]) -> Step:
    reverse = label.endswith("'")
    match = _FASTG_NAME.fullmatch(name := label.removesuffix("'"))
    name = match[1] if match else name
    step = name + ("-" if reverse else "+")
    if lines.setdefault(step, line) != line:
        problem = f"duplicate segment name {shown(name)}, first used on line {lines[step]}"
        raise BadValueError(problem, "give each its own name")
    if not text:
        raise BadValueError(f"segment {shown(name)} has no sequence", "the file may be cut off: copy or make it again")
    sequence = nucleotides(text, name)
    check_length(name, sequence, int(match[2]) if match else None)
    depth = amount(match[3], "the depth") if match else None
    if reverse:
        sequence = reverse_complement(sequence)
    if (other_strand := draft.segments.get(name)) is None:
        draft.add_segment(name, DraftSegment(line, sequence, len(sequence)))
    elif other_strand.sequence != sequence:
        problem = f"segment {shown(name)} is not the reverse complement of its record on line {other_strand.line}"
        raise BadValueError(problem, "edit both strands alike, or use the assembler's own file")
    if depth is not None and not (reverse and other_strand):
        draft.measures[NAME_DEPTH][name] = depth
    return step


def _read_unitigs(records: Iterable[_Record], draft: Draft) -> None:
    for line, header, text in records:
        name, *fields = header.split() or [""]
        try:
            if not text:
                raise BadValueError(f"segment {shown(name)} has no sequence", "the file may be cut off: copy it again")
            add_tagged_segment(draft, line, name, text, [field for field in fields if is_tag(field)])
            for field in fields:
                if link := _UNITIG_LINK.fullmatch(field):
                    draft.add_link(DraftLink(line, name + link[1], link[2] + link[3]))
                elif field.startswith("L:"):
                    raise BadValueError(f"{shown(field)} is not a link", "write it as in L:+:12:-")
        except BadValueError as fault:
            raise fault.at(draft.source, line) from None
    for stated in draft.links:
        # Where a sample name was put before the numbers, as in `sample_12`, the links still say `12`.
        if stated.target[:-1] not in draft.segments:
            prefixed = f"{stated.source.rpartition('_')[0]}_{stated.target}"
            if prefixed[:-1] in draft.segments:
                stated.target = prefixed
