"""Each kind of hard graph gives the known genome, or says that it cannot."""

import pytest
from msgspec.structs import replace

from plastoform.errors import NoPlastomeError
from plastoform.export.segments import segment_fates
from plastoform.io.document_json import decode_document, encode_document
from plastoform.model.graph import Graph, Link
from plastoform.model.spelling import reverse_complement
from plastoform.pipeline.plastome import assemble_graph
from plastoform.pipeline.scaffolding import verify_document
from plastomes import DEPTH, blunt_graph, cut, genome, noise, parasite, regions, same_circle, sequences, spelled

LSC, IR, SSC = regions()
REST = {"ir": IR, "ssc": SSC}
TAIL = " ir+ ssc+ ir-"


def solve(graph, **options):
    document = assemble_graph(graph, **options)
    verify_document(decode_document(encode_document(document), "document"))
    return document


def fates(document):
    return {fate.name: fate for fate in segment_fates(document)}


def lies_in_genome(piece):
    flipped = LSC + IR + reverse_complement(SSC) + reverse_complement(IR)
    return any(text in form * 2 for form in (genome(), flipped) for text in (piece, reverse_complement(piece)))


def test_a_mitochondrion_that_shares_a_plastid_piece_drops_out():
    segments = {**cut(LSC, "l", 30000, 33000), **REST, "mito": noise(60000)}
    document = solve(blunt_graph(segments, ("l1+ l2+ l3+" + TAIL, DEPTH), ("l2+ mito+", 20)))
    assert (document.outcome.status, sequences(document)[0]) == ("complete", genome())
    assert (fates(document)["mito"].copies, fates(document)["mito"].left_out) == (0, "low depth: 20% of one copy")
    assert (fates(document)["ir"].copies, fates(document)["ir"].regions) == (2, ("IRb", "IRa"))


def test_a_circle_that_only_foreign_sequence_closes_is_no_plastome():
    segments = {"l1": LSC[:30000], "l2": LSC[31000:], **REST, "mito": noise(9000)}
    graph = blunt_graph(segments, ("|l2+" + TAIL + " l1+", DEPTH), ("|l1+ mito+ l2+", 15))
    document = solve(graph)
    assert document.outcome.status == "incomplete"
    assert "9,000 bp at under 40% of the plastid depth" in document.outcome.reasons[0]
    assert all(map(lies_in_genome, sequences(document)))


def test_a_circle_that_leaves_genes_out_is_no_plastome():
    segments = {**cut(LSC, "l", 30000, 40000), **REST, "r": noise(200)}
    graph = blunt_graph(segments, ("l1+ r+ l2+ r+ l3+" + TAIL, DEPTH), drop=["l2+ r+"])
    document = solve(graph)
    assert document.outcome.status == "incomplete"
    assert "leaves out plastid genes at plastid depth, on segment l2" in document.outcome.reasons[0]
    truth = spelled(segments, "l1+ r+ l2+ r+ l3+" + TAIL)
    false_join = segments["l1"][-50:] + segments["r"] + segments["l3"][:50]
    assert false_join not in truth
    assert not any(false_join in text for piece in sequences(document) for text in (piece, reverse_complement(piece)))


@pytest.mark.parametrize(("minor", "status"), [(20, "complete"), (49, "ambiguous")])
def test_the_deeper_arm_of_a_bubble_wins(minor, status):
    segments = {**cut(LSC, "l", 30000, 30400), **REST, "arm": noise(400)}
    graph = blunt_graph(segments, ("l1+ l2+ l3+" + TAIL, DEPTH - minor), ("l1+ arm+ l3+" + TAIL, minor))
    document = solve(graph)
    assert (document.outcome.status, sequences(document)[0]) == (status, genome())
    [variant] = document.outcome.variants
    assert (variant.kind, variant.position, variant.decided) == ("bubble", 30000, status == "complete")
    assert (variant.chosen_depth, variant.alternative_depth) == (DEPTH - minor, minor)
    [other] = document.outcome.others
    assert (other.kind, other.depth, other.contigs) == ("haplotype", minor, ("arm",))


@pytest.mark.parametrize("copies", [1, 2, 5])
def test_depth_gives_the_copies_of_a_tandem_repeat(copies):
    segments = {**cut(LSC, "l", 30000), **REST, "unit": noise(60)}
    walk = "l1+ " + "unit+ " * copies + "l2+" + TAIL
    document = solve(blunt_graph(segments, (walk, DEPTH), ("|unit+ unit+", 0)))
    assert sequences(document)[0] == spelled(segments, walk)
    assert {variant.kind for variant in document.outcome.variants} == {"tandem"}


def test_a_palindrome_has_twice_the_depth_of_its_copies():
    segments = {**cut(LSC, "l", 30000), **REST, "p": noise(40) + reverse_complement(noise(40))}
    walk = "l1+ p+ l2+" + TAIL
    document = solve(blunt_graph(segments, (walk, DEPTH), ("|p+ p+", 0), depths={"p": 2 * DEPTH}))
    assert sequences(document)[0] == spelled(segments, walk)


def inversion_graph(**more):
    """An inverted repeat of 300 bp in two spacers of the LSC, so that 20 kb could lie either way."""
    segments = {**cut(LSC, "l", 27500, 47500), **REST, "r": noise(300)}
    return segments, blunt_graph(segments, ("l1+ r+ l2+ r- l3+" + TAIL, DEPTH), **more)


def test_gene_order_ranks_circles_but_does_not_decide():
    segments, graph = inversion_graph()
    document = solve(graph)
    assert document.outcome.status == "ambiguous"
    assert sequences(document)[0] == spelled(segments, "l1+ r+ l2+ r- l3+" + TAIL)
    assert sequences(document)[2] == spelled(segments, "l1+ r+ l2- r- l3+" + TAIL)
    assert len(document.forms) == 4
    assert "flip-flop partner" in document.forms[1].reason
    assert "gene order" in document.forms[2].reason
    [repeat] = document.outcome.unresolved
    assert (repeat.walk, repeat.length, repeat.copies, repeat.spanning_read_length) == (("r+",), 300, 2, 350)


def test_the_graphs_own_path_decides_against_gene_order():
    segments, graph = inversion_graph(paths=["l1+ r+ l2- r- l3+"])
    document = solve(graph)
    assert document.outcome.status == "complete"
    assert sequences(document)[0] == spelled(segments, "l1+ r+ l2- r- l3+" + TAIL)


def test_the_cap_on_forms_is_stated():
    document = solve(inversion_graph()[1], max_forms=3)
    assert (len(document.forms), document.outcome.forms_found, document.outcome.all_forms_written) == (3, 4, False)
    assert "more forms fit than the 3 written" in document.outcome.warnings[-1]


def test_a_genome_without_a_repeat_starts_before_psba():
    sequence = LSC + IR + SSC
    turned = reverse_complement(sequence[50000:] + sequence[:50000])
    documents = [solve(blunt_graph({"all": text}, ("all+", DEPTH))) for text in (sequence, turned)]
    assert sequences(documents[0]) == sequences(documents[1])
    assert (documents[0].outcome.status, documents[0].outcome.architecture) == ("complete", "sc")
    assert 200 < (sequence * 2).index(sequences(documents[0])[0]) < 383


def test_a_direct_repeat_gives_one_form():
    segments = {"lsc": LSC, **REST}
    document = solve(blunt_graph(segments, ("lsc+ ir+ ssc+ ir+", DEPTH)))
    assert (document.outcome.status, document.outcome.architecture) == ("complete", "dr-sc")
    assert [same_circle(text, LSC + IR + SSC + IR) for text in sequences(document)] == [True]


def test_the_starter_gene_may_lie_in_a_repeat_of_80_kb():
    segments = {"ir": LSC[:80000], "one": LSC[80000:] + IR, "two": SSC[:8000]}
    document = solve(blunt_graph(segments, ("one+ ir+ two+ ir-", DEPTH)))
    assert document.instance.multiplicities == {"ir": 2, "one": 1, "two": 1}
    assert (document.outcome.status, document.forms[0].length) == ("complete", 198434)


def test_a_parasite_wins_against_the_plastid_genes_of_its_mitochondrion():
    segments = {"own": parasite(), "mito": LSC[:60000] + noise(40000)}
    document = solve(blunt_graph(segments, ("own+", DEPTH), ("|mito+", 10)))
    assert document.outcome.status == "complete"
    assert same_circle(sequences(document)[0], segments["own"])


def test_a_second_plastome_is_reported_with_its_depth():
    segments = {"lsc": LSC, **REST, "other": LSC[:60000].replace("GATTCA", "GATTCG")}
    document = solve(blunt_graph(segments, ("lsc+" + TAIL, DEPTH), ("|other+", 12)))
    assert (document.outcome.status, sequences(document)[0]) == ("complete", genome())
    assert [(other.kind, other.depth) for other in document.outcome.others] == [("plastome", 12)]
    assert "a second plastome at a depth of 12" in document.outcome.warnings[0]


@pytest.mark.parametrize(("overlap", "status"), [(30, "complete"), (16, "ambiguous")])
def test_dead_ends_that_overlap_are_joined_and_reported(overlap, status):
    segments = {"l1": LSC[: 33000 + overlap], "l2": LSC[33000:], **REST}
    document = solve(blunt_graph(segments, ("|l2+" + TAIL + " l1+", DEPTH)))
    assert (document.outcome.status, sequences(document)[0]) == (status, genome())
    assert f"l1+ is joined to l2+ by an overlap of {overlap} bp (two dead ends)" in document.outcome.warnings[0]


def test_a_repeat_is_mended_from_its_other_copy():
    segments = {"lsc": LSC + IR[:40], **REST}
    document = solve(blunt_graph(segments, ("|ir+ ssc+ ir- lsc+", DEPTH)))
    assert (document.outcome.status, sequences(document)[0]) == ("complete", genome())
    assert "the other copy of a repeat" in document.outcome.warnings[0]


def test_a_stated_gap_is_followed_but_never_complete():
    graph = blunt_graph({"l1": LSC[:33000], "l2": LSC[33050:], **REST}, ("|l2+" + TAIL + " l1+", DEPTH))
    document = solve(replace(graph, links=(*graph.links, Link("l1+", "l2+", gap=50))))
    assert document.outcome.status == "ambiguous"
    assert sequences(document)[0] == genome()[:33000] + "N" * 50 + genome()[33050:]


def broken_graph():
    segments = {"l1": LSC[:20000], "l2": LSC[20500:50000], "l3": LSC[50500:], **REST}
    return blunt_graph(segments, ("|l3+" + TAIL + " l1+", DEPTH), ("|l2+", DEPTH))


def test_a_broken_graph_gives_its_forced_pieces_and_dead_ends():
    document = solve(broken_graph())
    assert document.outcome.status == "incomplete"
    assert document.outcome.dead_ends == ("l1+", "l2+", "l2-", "l3-")
    assert [form.length for form in document.forms] == [len(genome()) - 30500, 29500]
    assert all(map(lies_in_genome, sequences(document)))


def test_a_repeat_whose_copies_are_all_taken_joins_nothing_else():
    """Both copies of i1 go on to i2, so the link to the loose end of l2 is a chance match."""
    segments = {"l1": LSC[:20000], "l2": LSC[20500:50000], "l3": LSC[50500:], **cut(IR, "i", 9000, 9100)}
    segments["ssc"] = SSC
    graph = blunt_graph(segments, ("|l3+ i1+ i2+ i3+ ssc+ i3- i2- i1- l1+", DEPTH), ("|l2+", DEPTH), ("|i1+ l2+", 0))
    assert all(map(lies_in_genome, sequences(solve(graph))))


def test_pieces_can_be_ordered_by_the_reference():
    segments = {"a": LSC[:20000], "b": reverse_complement(LSC[20500:50000]), "c": LSC[50500:], "x": SSC[2000:]}
    document = solve(blunt_graph(segments, *((f"|{name}+", DEPTH) for name in segments)), order_pieces=True)
    assert document.outcome.status == "incomplete"
    [scaffold] = sequences(document)
    assert scaffold.split("N" * 100) == [LSC[:20000], LSC[20500:50000], LSC[50500:], SSC[2000:]]
    assert "the reference's, not the sample's" in document.outcome.warnings[0]


def test_without_depths_genes_and_structure_decide():
    graph = blunt_graph({"lsc": LSC, **REST, "foreign": noise(5000)}, ("lsc+" + TAIL, DEPTH))
    contigs = {name: replace(contig, depth=None) for name, contig in graph.contigs.items()}
    document = solve(Graph(contigs, graph.links))
    assert (document.outcome.status, sequences(document)[0]) == ("complete", genome())
    assert "no depths" in document.outcome.warnings[0]


def test_depth_cannot_count_a_long_array_of_short_units():
    segments = {**cut(LSC, "l", 30000), **REST, "unit": noise(30)}
    assert solve(blunt_graph(segments, ("l1+ " + "unit+ " * 20 + "l2+" + TAIL, DEPTH))).outcome.status == "ambiguous"


@pytest.mark.parametrize("unit", [30, 300])
def test_without_depths_a_tandem_repeat_stays_open(unit):
    segments = {**cut(LSC, "l", 30000), **REST, "unit": noise(unit)}
    graph = blunt_graph(segments, ("l1+ unit+ unit+ l2+" + TAIL, DEPTH))
    contigs = {name: replace(contig, depth=None) for name, contig in graph.contigs.items()}
    assert solve(Graph(contigs, graph.links)).outcome.status == "ambiguous"


def test_the_ratio_method_rounds_each_depth_up():
    graph = blunt_graph({"lsc": LSC, **REST, "foreign": noise(900)}, ("lsc+" + TAIL, DEPTH), depths={"ir": 215})
    document = solve(graph, method="ratio")
    assert document.instance.multiplicities == {"foreign": 1, "ir": 3, "lsc": 1, "ssc": 1}
    assert sequences(document)[0] == genome()


def test_a_repeat_on_two_segments_says_that_the_partner_is_not_written():
    apart = solve(blunt_graph({"a": LSC + IR, "b": SSC + reverse_complement(IR)}, ("a+ b+", DEPTH)))
    assert (apart.outcome.status, sequences(apart)) == ("complete", [genome()])
    assert ["only the assembler's flip-flop form" in warning for warning in apart.outcome.warnings] == [True]
    assert solve(blunt_graph({"l": LSC, **REST}, ("l+" + TAIL, DEPTH))).outcome.warnings == ()


def test_a_graph_without_plastid_genes_is_refused():
    with pytest.raises(NoPlastomeError, match="no plastid genes were found"):
        assemble_graph(blunt_graph({"a": noise(30000)}, ("a+", DEPTH)))


def test_a_fit_that_is_cut_short_says_so_and_gives_true_pieces():
    document = solve(blunt_graph({**cut(LSC, "l", 30000), **REST}, ("l1+ l2+" + TAIL, DEPTH)), time_limit=1e-9)
    assert document.outcome.status == "incomplete"
    assert "cut short" in document.outcome.reasons[0]
    assert sum(map(len, sequences(document))) >= len(LSC + IR + SSC)
    assert all(map(lies_in_genome, sequences(document)))


@pytest.mark.parametrize("start", [53000, 55500, 57200, 60000])
def test_a_gene_across_a_junction_gives_the_same_strand_from_both_sides(start):
    lsc, ir = LSC[start : start + 3000], LSC[start + 3000 : start + 9000]
    results = [
        sequences(solve(blunt_graph({"lsc": text, "ir": ir, "ssc": noise(900)}, (f"lsc{strand}" + TAIL, DEPTH))))
        for text, strand in ((lsc, "+"), (reverse_complement(lsc), "-"))
    ]
    assert results[0] == results[1]
