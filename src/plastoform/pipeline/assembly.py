"""From the reads of a whole plant to an assembly graph, and on to the plastome.

`assemble_libraries` is the one place where reads become a graph. It tries settings until a graph gives a result that
no other would improve. To know that, it runs each graph to its end, and hands back the best result with its graph.
"""

import logging
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

from msgspec.structs import replace

from plastoform.assembly.assemblers import ASSEMBLERS, AssemblerError, installed_assemblers
from plastoform.assembly.gaps import Gap, describe_doubtful_closures, describe_open_gaps
from plastoform.assembly.held_log import held_log
from plastoform.assembly.short_reads import AssemblyOptions, ShortReadSample, open_sample
from plastoform.errors import NoPlastomeError, PlastoformError
from plastoform.io.names import DEFAULT_SAMPLE
from plastoform.io.read_libraries import Library, open_libraries
from plastoform.io.read_replay import PipedReads
from plastoform.model.document import Document, Options, tool_run
from plastoform.model.graph import Graph
from plastoform.model.layout import form_joins
from plastoform.model.parameters.assembly import ASSEMBLY
from plastoform.pipeline.forms import MAX_FORMS
from plastoform.pipeline.plastome import assemble_graph
from plastoform.plastome.status import after_doubtful_closure
from plastoform.stopping import scratch_folder

__all__ = ["Assembly", "AssemblyOptions", "assemble_libraries", "assemble_plastome", "assemble_reads"]

log = logging.getLogger(__name__)

_STATUSES = ("incomplete", "ambiguous", "complete")

Finish: TypeAlias = Callable[..., Document]
"""`assemble_graph`, with the user's options filled in."""


@dataclass(frozen=True)
class Assembly:
    graph: Graph
    """Its warnings describe the gaps."""
    result: Document | PlastoformError
    """Or why the graph gave none."""
    messages: Sequence[logging.LogRecord] = ()
    """What the stages logged on the way to it. It is held back, since only the best result's is of interest."""

    @property
    def closed(self) -> bool:
        """Whether the result is a circle without a gap."""
        return isinstance(self.result, Document) and _is_closed(self.result)

    @property
    def status(self) -> str:
        outcome = self.result.outcome if isinstance(self.result, Document) else None
        return outcome.status if outcome else "failed"

    def made_by(self, settings: Options) -> "Assembly":
        """With the assembly as the first step of the result's history."""
        if not isinstance(document := self.result, Document):
            return self
        history = (tool_run("reads-to-gfa", settings), *document.history)
        return Assembly(self.graph, replace(document, history=history), self.messages)

    def improves_on(self, earlier: "Assembly") -> bool:
        """A circle without a gap is best, and then one with fewer rivals. Pieces must hold more of the genome."""
        if not isinstance(self.result, Document) or not isinstance(earlier.result, Document):
            return isinstance(self.result, Document)
        ours, theirs = ((each.closed, _STATUSES.index(each.status)) for each in (self, earlier))
        if ours != theirs:
            return ours > theirs
        if self.status != "incomplete":
            return len(self.result.forms) < len(earlier.result.forms)
        bases, earlier_bases = (sum(form.length for form in each.forms) for each in (self.result, earlier.result))
        return bases > ASSEMBLY.min_gain * earlier_bases


def assemble_reads(paths: Sequence[str], options: AssemblyOptions) -> Graph:
    """The first graph that holds a plastid circle; else the one that holds most of a plastome in fewest pieces."""
    with open_libraries(paths) as libraries:
        best = assemble_libraries(libraries, options, partial(assemble_graph, reference=options.reference))
    if not best.closed:
        log.warning("warning: no attempt gave a circle without a gap; this is the graph that came closest")
    for warning in best.graph.warnings:
        log.warning("warning: %s", warning)
    return best.graph


def assemble_plastome(
    paths: Sequence[str],
    options: AssemblyOptions,
    *,
    sample: str = DEFAULT_SAMPLE,
    max_forms: int = MAX_FORMS,
    order_pieces: bool = False,
) -> Document:
    """The result, with the graph that it came from."""
    finish = partial(
        assemble_graph, sample=sample, reference=options.reference, max_forms=max_forms, order_pieces=order_pieces
    )
    with open_libraries(paths) as libraries:
        best = assemble_libraries(libraries, options, finish, with_reads=True)
    if isinstance(best.result, NoPlastomeError):
        raise NoPlastomeError(f"{', '.join(library.name for library in libraries)}, once assembled: {best.result}")
    if isinstance(best.result, PlastoformError):
        raise best.result
    for record in best.messages:
        logging.getLogger(record.name).handle(record)
    for warning in best.graph.warnings:
        log.warning("warning: %s", warning)
    return best.result


def assemble_libraries(
    libraries: Sequence[Library], options: AssemblyOptions, finish: Finish, *, with_reads: bool = False
) -> Assembly:
    """The best of the attempts. `finish` gets the reads only if `with_reads` is set."""
    if any(library.long for library in libraries):
        return _from_long_reads(libraries, options, finish, with_reads)
    installed = installed_assemblers(options.assembler)
    best: Assembly | None = None
    failures: list[AssemblerError] = []
    with scratch_folder() as folder, open_sample(libraries, options, folder) as sample:
        for attempt in ASSEMBLY.attempts[: options.attempts]:
            assembler = attempt.assembler if attempt.assembler in installed else installed[0]
            try:
                graph, gaps = sample.assemble(attempt, assembler)
            except AssemblerError as failure:
                log.info("%s", failure)
                failures.append(failure)
                continue
            assembly, first = _finished(graph, gaps, sample, finish, with_reads), best is None
            title, trimmed = ASSEMBLERS[assembler].program.title, sample.pool.trimmer.has_fastp
            assembly = assembly.made_by({"reads": "short", "assembler": title, "k": sample.k, "trimmed": trimmed})
            best = assembly if best is None or assembly.improves_on(best) else best
            # Where the reads are not handed on, only the paths of SPAdes can resolve the repeats that Minia leaves.
            wants_paths = first and not with_reads and best.status == "ambiguous" and assembler == "minia"
            if (best.closed and not (wants_paths and "spades" in installed)) or _lacks_reads(assembly, gaps):
                break
    if best is None:
        raise failures[0]
    return best


def _from_long_reads(
    libraries: Sequence[Library], options: AssemblyOptions, finish: Finish, with_reads: bool
) -> Assembly:
    """The long reads make the graph. Short reads beside them only join in judging and polishing the result."""
    from plastoform.pipeline.long_read_assembly import KIND_NAMES, assemble_long_reads

    assembly = assemble_long_reads(
        libraries, reference=options.reference, max_reads=options.max_reads, depth=options.depth
    )
    short = [library for library in libraries if not library.long]
    if short and not with_reads:
        log.warning("warning: the short reads are not used for the graph; give them to gfa-to-plastome --reads")
    picked = Library("the picked long reads", False, True, assembly.read_batches())
    with ExitStack() as stack, held_log() as messages:
        try:
            document = finish(assembly.graph, reads=PipedReads((), stack, [picked, *short]) if with_reads else ())
        except NoPlastomeError as error:
            return Assembly(assembly.graph, error)
    return Assembly(assembly.graph, document, messages).made_by({"reads": KIND_NAMES[assembly.kind]})


def _finished(graph: Graph, gaps: Sequence[Gap], sample: ShortReadSample, finish: Finish, with_reads: bool) -> Assembly:
    warnings: list[str] = []

    def review(document: Document) -> Document:
        """The stages may have cut or merged segments, so the gaps are sought in the document's graph."""
        context = document.graph, document.genes.hits if document.genes else (), document.instance.copies()
        if not _is_closed(document):
            warnings.extend(describe_open_gaps(gaps, *context, depth=sample.depth, all_read=sample.all_read))
        warnings.extend(doubts := describe_doubtful_closures(gaps, *context))
        if doubts and document.outcome and document.outcome.status != "incomplete":
            document = replace(document, outcome=after_doubtful_closure(document.outcome))
        return replace(document, graph=replace(document.graph, warnings=(*document.graph.warnings, *warnings)))

    picked = sample.plastid_reads(graph) if with_reads else []
    try:
        with ExitStack() as stack, held_log() as messages:
            document = finish(graph, reads=PipedReads((), stack, picked), review=review)
    except PlastoformError as error:
        log.info("%s", error)
        return Assembly(graph, error)
    held = f"a circle of {document.forms[0].length:,} bp" if _is_closed(document) else "no whole circle"
    log.info("the graph holds %s", held)
    return Assembly(replace(graph, warnings=tuple(warnings)), document, messages)


def _is_closed(document: Document) -> bool:
    """A gap that the assembler has scaffolded is still a gap."""
    if not document.outcome or document.outcome.status == "incomplete":
        return False
    return all(join.gap is None for join in form_joins(document))


def _lacks_reads(assembly: Assembly, gaps: Sequence[Gap]) -> bool:
    """Whether the plastome breaks off where no read goes on. No other assembly could close it then."""
    if assembly.closed or not isinstance(document := assembly.result, Document):
        return False
    return any(gap.outcome == "no reads" and gap.locate(document.graph, document.instance.copies()) for gap in gaps)
