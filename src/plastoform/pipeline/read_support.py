"""From forms and reads to the frequency of each form."""

import logging
from collections.abc import Sequence

from msgspec.structs import replace

from plastoform.io.read_replay import Reads
from plastoform.mapping.anchoring import anchor_reads
from plastoform.mapping.read_mappings import Strands
from plastoform.model.document import Document, tool_run
from plastoform.model.graph import Graph, contig_of
from plastoform.model.layout import form_placements
from plastoform.model.parameters.mapping import FREQUENCIES
from plastoform.model.phrases import counted
from plastoform.model.polishing import PolishedSequence, Polishing
from plastoform.model.result import Form, ReadSupport
from plastoform.pipeline.read_witness import hear_reads
from plastoform.plastome.polished_forms import differ_at_an_edit, rejected_forms
from plastoform.resolution.form_reads import Circle, Tally, tally_reads
from plastoform.resolution.frequencies import Share, estimate_shares

log = logging.getLogger(__name__)


def count_form_support(
    document: Document, reads: Reads, *, max_depth: float = FREQUENCIES.max_depth, polished: bool = False
) -> Document:
    """The document with the frequency, interval and reads of each form, as far as the reads tell them.

    `polished` says that the polisher has had these reads, even if they were too few for it.
    """
    strands = Strands.of(_graph_of_forms(document))
    circles = [Circle(form_placements(document, form), strands) for form in document.forms if form.circular]
    if circles and strands.steps:
        whole = replace(document.graph, links=(*document.graph.links, *(document.fit.joins if document.fit else ())))
        tally = tally_reads(anchor_reads(whole, strands, reads, max_depth=max_depth, both_ways=False), circles)
        forms, support = _weigh_forms(document.forms, tally, [circle.length for circle in circles])
        if support.informative:
            heard = document.polishing or (None if polished else hear_reads(document, reads))
            if isinstance(heard, Polishing) and (cause := _why_false(document, forms, support, heard.sequences[0])):
                forms = tuple(replace(form, frequency=None, interval=None, reads=None) for form in forms)
                message = f"No frequencies are given: {cause}."
                support = ReadSupport(support.reads, support.mapped, 0, message, conflicting=support.conflicting)
    else:
        lack = "no sequence" if circles else "no circle"
        forms, support = document.forms, ReadSupport(0, 0, 0, f"The reads cannot tell: the result holds {lack}.")
    log.log(logging.INFO if support.informative else logging.WARNING, "%s", support.message)
    history = (*document.history, tool_run("form-support", {"max_depth": max_depth}))
    return replace(document, forms=forms, support=support, history=history)


def _why_false(document: Document, forms: Sequence[Form], support: ReadSupport, heard: PolishedSequence) -> str | None:
    """Reads fit the least wrong of some wrong forms. If a rejected form has a share, all shares are false."""
    part = document.plastid_part()
    rejected = rejected_forms(part, heard)
    shares = {form.name: form.frequency for form in forms}
    shares |= {
        name: share
        for group, share in zip(support.indistinguishable, support.joint_frequencies, strict=True)
        for name in group
    }
    if any(shares[name] is None or (shares[name] or 0) >= FREQUENCIES.edge for name in rejected):
        which = f"{len(rejected)} of the {len(forms)} forms"
        return f"the reads reject {which}, the first among them, and the true form may not be listed"
    if differ_at_an_edit(part, heard):
        return "the forms differ at a place where the reads show other bases than the graph has"
    return None


def _graph_of_forms(document: Document) -> Graph:
    names = {contig_of(step) for form in document.forms for step in form.walk}
    return Graph({name: document.graph.contigs[name] for name in sorted(names)}, tuple(document.used_links()))


def _weigh_forms(forms: Sequence[Form], tally: Tally, lengths: list[int]) -> tuple[tuple[Form, ...], ReadSupport]:
    circular = [index for index, form in enumerate(forms) if form.circular]
    informative = {places: count for places, count in tally.fits.items() if not all(places)}
    shares = estimate_shares(tally.fits, lengths)
    weighed = list(forms)
    for share in shares:
        # Where a group is absent, so is each of its forms.
        own = len(share.forms) == 1 or (share.frequency is not None and share.frequency < FREQUENCIES.edge)
        for member in share.forms:
            weighed[circular[member]] = replace(
                forms[circular[member]],
                frequency=share.frequency if own else None,
                interval=share.interval if own else None,
                reads=sum(count for places, count in informative.items() if places[member]),
            )
    joint = [share for share in shares if len(share.forms) > 1]
    total = sum(informative.values())
    return tuple(weighed), ReadSupport(
        reads=tally.reads,
        mapped=tally.mapped,
        informative=total,
        message=_message(tally, total, shares, [weighed[index] for index in circular]),
        indistinguishable=tuple(tuple(forms[circular[member]].name for member in share.forms) for share in joint),
        joint_frequencies=tuple(share.frequency for share in joint),
        joint_intervals=tuple(share.interval for share in joint),
        conflicting=tally.conflicting,
    )


def _message(tally: Tally, informative: int, shares: Sequence[Share], forms: Sequence[Form]) -> str:
    if not tally.mapped:
        looked_at = counted(tally.reads, "read")
        return f"The reads cannot tell: of {looked_at}, none lies on this genome. Check that they are its sample's."
    if len(forms) == 1:
        sentences = ["The reads cannot tell a frequency: there is only one form."]
    elif not informative:
        sentences = [
            f"The reads cannot tell the forms apart: of {counted(tally.mapped, 'read')} on the genome, none spans a"
            " repeat at which the forms differ. Longer reads can."
        ]
    else:
        tell = "tells" if informative == 1 else "tell"
        sentences = [f"{informative:,} of the {counted(tally.mapped, 'read')} on the genome {tell} forms apart."]
        if informative < FREQUENCIES.few_reads:
            sentences.append("That is few: go by the intervals.")
        if unknown := sum(form.frequency is None for form in forms):
            sentences.append(f"The reads cannot tell the frequency of {unknown} of the {len(forms)} forms.")
        sentences += [
            f"{' and '.join(forms[member].name for member in share.forms)} together make up {share.frequency:.1%}."
            for share in shares
            if len(share.forms) > 1 and (share.frequency or 0) >= FREQUENCIES.edge
        ]
    if tally.conflicting > max(FREQUENCIES.many_conflicts * informative, FREQUENCIES.stray_share * tally.mapped):
        sentences.append(
            "1 read fits no form: it is a chimera, or shows a form that is not listed."
            if tally.conflicting == 1
            else f"{tally.conflicting:,} reads fit no form: they are chimeras, or show a form that is not listed."
        )
    return " ".join(sentences)
