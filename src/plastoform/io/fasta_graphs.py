"""Graphs in FASTA: the FASTG of SPAdes and MEGAHIT, the unitigs of BCALM and Minia, and plain contigs."""

import re
from collections.abc import Iterable
from itertools import chain, islice

from msgspec import Struct

from plastoform.errors import InputError
from plastoform.io import limits
from plastoform.io.fasta import fasta_records, stated_circular
from plastoform.io.graph_draft import Draft, DraftLink, DraftSegment, too_many
from plastoform.io.size_check import Tally
from plastoform.io.source import Source
from plastoform.io.tags import add_tagged_segment, check_length, is_tag
from plastoform.io.values import BadValueError, amount, nucleotides, shown
from plastoform.model.graph import Step, flip, is_forward
from plastoform.model.spelling import reverse_complement

NAME_DEPTH = "cov_"
"""The depth source of FASTG, where the depth is part of the name."""
_FASTG_NAME = re.compile(r"(?:EDGE|NODE)_(.+?)_length_([0-9]{1,15})_cov_([^_]+)(?:_ID_[0-9]+)?")
_FASTG_WITHOUT_SEMICOLON = re.compile(r"(?:EDGE|NODE)_[^\s:']+(?:'|'?:(?:EDGE|NODE)_\S+)")
_UNITIG_FIELD = re.compile(r"\s(?:L:[+-]:|km:f:|ka:f:|KC:i:)")
_UNITIG_LINK = re.compile(r"L:([+-]):(.+):([+-])")
_RECORDS_TO_TELL_BY = 1000
"""A file whose first records look like short reads is refused at once, since it may be gigabytes of them."""
_MAX_SHORT_READ = 600
_HEADER_DEPTH = re.compile(r"(?<![A-Za-z])(cov_|cov=|coverage=|depth=|multi=)([0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?)")

_Record = tuple[int, str, str]


def read_fasta_graph(source: Source, draft: Draft) -> None:
    records = fasta_records(source)
    first = list(islice(records, _RECORDS_TO_TELL_BY))
    headers = [header for _, header, _ in first]
    oversized = too_many(limits.MAX_SEGMENTS, "segments")
    if any(_UNITIG_FIELD.search(header) for header in headers):
        source.tallies.append(Tally((">",), limits.MAX_SEGMENTS, oversized))
        _read_unitigs(chain(first, records), draft)
    elif any(_is_fastg(header) for header in headers):
        source.tallies.append(Tally((">",), 2 * limits.MAX_SEGMENTS, oversized))
        _read_fastg(chain(first, records), draft)
    elif len(first) < _RECORDS_TO_TELL_BY or any(map(_HEADER_DEPTH.search, headers)) or _are_assembled(first):
        source.tallies.append(Tally((">",), limits.MAX_SEGMENTS, oversized))
        _read_contigs(chain(first, records), draft)
    else:
        raise InputError(source.name, "seems to hold reads, not contigs", "assemble them with reads-to-plastome")


def _are_assembled(records: list[_Record]) -> bool:
    return max(len(text) for _, _, text in records) > _MAX_SHORT_READ


def _read_contigs(records: Iterable[_Record], draft: Draft) -> None:
    """Plain FASTA. Assemblers put a depth in the header, and some say there that a contig is a circle."""
    for line, header, text in records:
        name = "".join(header.split()[:1])
        try:
            if not text:
                raise BadValueError(f"contig {shown(name)} has no sequence", "the file may be cut off: copy it again")
            sequence = nucleotides(text, name)
            draft.add_segment(name, DraftSegment(line, sequence, len(sequence)))
            if depth := _HEADER_DEPTH.search(header):
                draft.measures[depth[1]][name] = amount(depth[2], "the depth")
            if stated_circular(header):
                draft.add_link(DraftLink(line, name + "+", name + "+", 0, 0))
        except BadValueError as fault:
            raise fault.at(draft.source, line) from None


def _is_fastg(header: str) -> bool:
    if header.endswith(";"):
        return "=" not in header and " " not in header.partition(":")[0].rstrip("; ")
    return _FASTG_WITHOUT_SEMICOLON.fullmatch(header) is not None


def short_name(name: str) -> str:
    """`12` for `EDGE_12_length_300_cov_7.5`, as in the same run's GFA file and in Bandage."""
    match = _FASTG_NAME.fullmatch(name)
    return match[1] if match else name


class _Label(Struct, gc=False):
    """What a FASTG name says. Names other than those of SPAdes and MEGAHIT say nothing but the strand."""

    name: str
    step: Step
    length: int | None
    depth: str | None


class _Labels(dict[str, _Label]):
    """Each name is parsed once, though it appears in the header of every neighbour."""

    def __missing__(self, text: str) -> _Label:
        whole = text.strip()
        strand = "-" if whole.endswith("'") else "+"
        match = _FASTG_NAME.fullmatch(name := whole.removesuffix("'"))
        if match:
            self[text] = label = _Label(match[1], match[1] + strand, int(match[2]), match[3])
        else:
            self[text] = label = _Label(name, name + strand, None, None)
        return label


def _read_fastg(records: Iterable[_Record], draft: Draft) -> None:
    labels = _Labels()
    lines: dict[Step, int] = {}
    for line, header, text in records:
        own, _, following = header.removesuffix(";").partition(":")
        label = labels[own]
        try:
            if lines.setdefault(label.step, line) != line:
                problem = f"duplicate segment name {shown(label.name)}, first used on line {lines[label.step]}"
                raise BadValueError(problem, "give each its own name")
            _add_fastg_record(draft, line, label, text)
            for successor in following.split(","):
                if successor.strip():
                    draft.add_link(DraftLink(line, label.step, labels[successor].step))
        except BadValueError as fault:
            raise fault.at(draft.source, line) from None
    # GetOrganelle's slimmed graphs still list the neighbours that it removed.
    removed = {label.name for label in labels.values() if label.length is not None} - draft.segments.keys()
    _check_strands(draft, lines, links_dangle=bool(removed))
    if removed:
        draft.links = [link for link in draft.links if link.target[:-1] not in removed]
        for name in removed:
            draft.doubt("segment", "linked to but not in the file, which was slimmed or cut off", name)


def _check_strands(draft: Draft, lines: dict[Step, int], *, links_dangle: bool) -> None:
    """Writers give both strands of every segment, or of none, so a mixture is the sign of a cut."""
    if len(lines) in (len(draft.segments), 2 * len(draft.segments)):
        return
    single = [step for step in lines if flip(step) not in lines]
    if links_dangle or single == [next(reversed(lines))]:
        problem = f"the file seems cut off: segment {shown(single[-1][:-1])} lacks its other strand"
        raise InputError(draft.source, problem, "copy or make it again", lines[single[-1]])


def _add_fastg_record(draft: Draft, line: int, label: _Label, text: str) -> None:
    name, forward = label.name, is_forward(label.step)
    if not text:
        raise BadValueError(f"segment {shown(name)} has no sequence", "the file may be cut off: copy or make it again")
    sequence = nucleotides(text, name)
    check_length(name, sequence, label.length)
    if not forward:
        sequence = reverse_complement(sequence)
    if (other_strand := draft.segments.get(name)) is None:
        draft.add_segment(name, DraftSegment(line, sequence, len(sequence)))
    elif other_strand.sequence != sequence:
        draft.doubt("segment", "its two strands differ, so the plus strand was used", name)
        if forward:
            other_strand.sequence, other_strand.length = sequence, len(sequence)
    if label.depth is not None and (forward or other_strand is None):
        draft.measures[NAME_DEPTH][name] = amount(label.depth, "the depth")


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
