"""An annotation as GFF3, on the input's own sequence names."""

from collections import Counter
from collections.abc import Iterator, Sequence
from urllib.parse import quote

from plastoform.export.annotation.features import gene_note, locus_tags
from plastoform.model.annotation import AnnotatedSequence, Annotation, GeneModel, Span
from plastoform.model.gene_facts import gene_facts
from plastoform.model.sample_details import SampleDetails

_IN_NAMES = ".:^*$@!+_?-|"
_IN_VALUES = " !\"#$'()*+-./:<>?@[\\]^_`{|}~"


def gff3_text(annotation: Annotation, details: SampleDetails | None = None) -> str:
    """A feature across the origin ends beyond the sequence's length, as the format has it for circles."""
    lines = ["##gff-version 3"]
    lines += (f"##sequence-region {quote(each.name, _IN_NAMES)} 1 {each.length}" for each in annotation.sequences)
    tags = locus_tags(details or SampleDetails())
    copies: Counter[str] = Counter()
    for number, sequence in enumerate(annotation.sequences, 1):
        whole, circular = Span(0, sequence.length), "true" if sequence.circular else ""
        lines.append(_line(sequence, "region", whole, ID=f"sequence-{number}", Is_circular=circular))
        for gene in sequence.genes:
            copies[gene.name] += 1
            lines += _gene(sequence, gene, f"{gene.name}-{copies[gene.name]}", next(tags))
        repeats = (region for region in sequence.regions if region.name.startswith("IR"))
        lines += (_line(sequence, "inverted_repeat", region.span, Name=region.name) for region in repeats)
        lines += (_line(sequence, "gap", gap) for gap in sequence.gaps)
    return "\n".join(lines) + "\n"


def _line(sequence: AnnotatedSequence, kind: str, span: Span, phase: str = ".", **attributes: str) -> str:
    notes = ";".join(f"{name}={quote(value, _IN_VALUES)}" for name, value in attributes.items() if value)
    place = str(span.start + 1), str(span.end), ".", "+" if span.forward else "-", phase
    return "\t".join((quote(sequence.name, _IN_NAMES), "Plastoform", kind, *place, notes or "."))


def _gene(sequence: AnnotatedSequence, gene: GeneModel, key: str, tag: str) -> Iterator[str]:
    """One feature cannot lie on both strands, so each half of a trans-spliced gene is a gene with a `part`."""
    if gene.state == "pseudogene":
        yield _line(sequence, "pseudogene", gene.exons[0], ID=key, Name=gene.name, locus_tag=tag, Note=gene_note(gene))
        return
    halves = (gene.exons[:1], gene.exons[1:]) if gene.trans_spliced else (gene.exons,)
    read = -gene.phase
    for number, (locus, exons) in enumerate(zip(gene.loci(sequence.length), halves, strict=True), 1):
        own = f"{key}-part{number}" if gene.trans_spliced else key
        notes = {"gene": gene.name, "locus_tag": tag, "partial": "true" if gene.state == "partial" else ""}
        if gene.trans_spliced:
            notes |= {"exception": "trans-splicing", "part": f"{number}/2"}
        yield _line(sequence, "gene", locus, ID=own, Name=gene.name, **notes)
        notes["product"] = gene_facts(gene.name).product
        kind = "mRNA" if gene.kind == "protein" else gene.kind
        yield _line(sequence, kind, locus, ID=f"{own}-rna", Parent=own, **notes)
        for exon in _within(locus, exons, sequence.length):
            yield _line(sequence, "exon", exon, Parent=f"{own}-rna")
            if gene.kind == "protein":
                links = {"ID": f"{own}-cds", "Parent": f"{own}-rna", "Note": gene_note(gene)}
                yield _line(sequence, "CDS", exon, str(-read % 3), **links, **notes, transl_table="11")
                read += exon.size


def _within(locus: Span, exons: Sequence[Span], length: int) -> Iterator[Span]:
    """The exons beyond the origin are counted on from the end of the circle."""
    for exon in exons:
        turn = length if exon.start < locus.start else 0
        yield Span(exon.start + turn, exon.end + turn, exon.forward)
