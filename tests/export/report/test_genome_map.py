import io
import itertools
import math
import random
from xml.etree import ElementTree

import pytest
from msgspec.structs import replace

from plastoform.export.report import colours
from plastoform.export.report.gene_ring import LABEL_RADIUS
from plastoform.export.report.genome_map import genome_map
from plastoform.export.report.inner_rings import DEPTH_RING, GC_RING
from plastoform.export.report.molecule import answer_molecules, lay_out, shown_genes
from plastoform.export.report.shapes import Area, Band, Text
from plastoform.export.report.strips import block_name, compare_forms, find_junctions
from plastoform.export.report.svg import map_svg
from plastoform.model.evidence import GeneHit
from plastoform.model.graph import Contig, Graph, Link, walk_arcs
from plastoform.model.layout import form_sequence
from plastoform.model.result import Form, UnresolvedRepeat
from plastoform.model.scaffolding import Instance
from plastoform.model.spelling import reverse_complement


def drawing_of(document):
    return genome_map(document, answer_molecules(document))


def shapes_of(document, kind):
    return [shape for shape in drawing_of(document).shapes if isinstance(shape, kind)]


def texts_in(svg):
    return sorted(node.text for node in ElementTree.fromstring(svg).iter() if node.tag.endswith("text"))


def crowded(document, count):
    """With so many more genes, at random places."""
    chance, genes = random.Random(2), document.genes
    name, contig = max(document.graph.contigs.items(), key=lambda item: item[1].length)
    known = {f"orf{number}": replace(genes.genes["psbA"], name=f"orf{number}", length=90) for number in range(count)}
    starts = {gene: chance.randrange(contig.length - 90) for gene in known}
    hits = (GeneHit(name, start, start + 90, True, gene, 0, 90, 1.0) for gene, start in starts.items())
    return replace(document, genes=replace(genes, genes=genes.genes | known, hits=(*genes.hits, *hits)))


def test_regions_take_their_share_of_the_circle(complete):
    bands = {band.note: band for band in shapes_of(complete, Band)}
    inverted = bands["IRb  26,264 bp"]
    assert (inverted.start, inverted.end) == pytest.approx((360 * 84170 / 154478, 360 * 110434 / 154478))
    assert bands["IRa  26,264 bp"].end == pytest.approx(360)


def test_two_copies_of_one_match_are_not_drawn_as_one_stretch(complete):
    contigs = {name: Contig(size, "A" * size) for name, size in {"a": 4000, "repeat": 100, "b": 900}.items()}
    walk = ("a+", "repeat+", "b+", "repeat+")
    document = replace(
        complete,
        graph=Graph(contigs, tuple(Link(*arc) for arc in walk_arcs(walk, circular=True))),
        instance=Instance({}, ("a",), {"a": 1, "repeat": 2, "b": 1}),
        fit=None,
        genes=replace(complete.genes, hits=(GeneHit("repeat", 10, 70, True, "psaA", 0, 60, 1.0),)),
    )
    (gene,) = shown_genes(document, Form("form1", True, 5100, walk))
    assert gene.parts == ((4010, 4070), (5010, 5070))


def test_genes_have_their_strand_exons_and_plain_names(complete):
    genes = answer_molecules(complete)[0].genes
    named = {gene.label: gene for gene in genes}
    assert (named["psbA"].forward, named["rbcL"].forward) == (False, True)
    assert [len(named[name].parts) for name in ("psbA", "rpoC1", "ycf3")] == [1, 2, 3]
    assert {label for label in named if label.endswith("*")} == {"ycf1*", "rps19*"}
    assert "trnL" in named
    assert not [label for label in named if "-" in label]


def test_the_junctions_of_arabidopsis(complete):
    junctions = find_junctions(answer_molecules(complete)[0])
    assert [(junction.name, junction.before.end) for junction in junctions] == [
        ("JLB", 84170),
        ("JSB", 110434),
        ("JSA", 128214),
        ("JLA", 154478),
    ]
    first, _, third, last = ([near.gene.name for near in junction.neighbours] for junction in junctions)
    assert (first, third) == (["rpl22", "rps19", "rpl2"], ["rps15", "ycf1", "trnN"])
    assert last[-1] == "trnH"
    assert junctions[0].neighbours[1].end == 113


def test_depth_is_level_across_the_inverted_repeat(complete):
    (depth,) = (area for area in shapes_of(complete, Area) if area.colour == colours.DEPTH)
    assert [radius for _, radius in depth.curve] == pytest.approx([sum(DEPTH_RING) / 2] * len(depth.curve), abs=0.1)


def test_gc_peaks_at_the_ribosomal_rnas(complete):
    (above,) = (area for area in shapes_of(complete, Area) if area.colour == colours.GC_ABOVE)
    angle, radius = max(above.curve, key=lambda point: point[1])
    position = angle / 360 * 154478
    assert 101000 < position < 108000 or 130500 < position < 137700
    assert above.base < radius <= GC_RING[1]


def test_unresolved_repeats_are_marked_where_their_sequence_is(ambiguous):
    sequence, repeat = form_sequence(ambiguous, ambiguous.forms[0]), ambiguous.graph.contigs["r"].sequence
    marks = [band for band in shapes_of(ambiguous, Band) if band.colour == colours.DOUBT]
    starts = [round(band.start / 360 * len(sequence)) for band in marks]
    assert [sequence[start : start + 700] for start in starts] in ([repeat] * 3, [reverse_complement(repeat)] * 3)


def test_a_repeat_that_is_only_an_overlap_is_found_at_each_copy(complete):
    (molecule,) = answer_molecules(complete)
    junction = UnresolvedRepeat(complete.forms[0].walk[:2], 99, 2, 149)
    assert molecule.repeat_starts(junction) == [84170, 154478 - 99]


def test_the_shortest_of_many_pieces_are_counted_and_not_drawn(incomplete):
    document = replace(incomplete, forms=(incomplete.forms[-1],) * 43)
    assert f"Not drawn: 3 short pieces, of {3 * document.forms[0].length:,} bp in all." in drawing_of(document).notes


def test_pieces_do_not_close_the_circle(incomplete):
    bands = shapes_of(incomplete, Band)
    assert min(band.start for band in bands) > 10
    assert max(band.end for band in bands) < 350
    assert any(text.text.startswith("incomplete") for text in shapes_of(incomplete, Text))


@pytest.mark.parametrize("more", [0, 60, 600])
def test_labels_never_touch(complete, more):
    drawing = drawing_of(crowded(complete, more))
    labels = [shape for shape in drawing.shapes if isinstance(shape, Text) and shape.at[1] == LABEL_RADIUS]
    angles = sorted(label.at[0] % 360 for label in labels)
    nearest = min(after - before for before, after in itertools.pairwise([*angles, angles[0] + 360]))
    assert math.radians(nearest) * LABEL_RADIUS >= labels[0].size
    assert "rpoC2" in {label.text for label in labels}
    assert any("There is room for" in note for note in drawing.notes) == (more == 600)


def test_the_flip_flop_partner_differs_in_the_ssc_alone(complete):
    first, second = compare_forms(lay_out(complete, complete.forms))
    assert [(block.name, block.forward, block.changed) for block in first] == [
        ("A", True, False),
        ("B", True, False),
        ("C", True, False),
        ("B", False, False),
    ]
    assert [(block.name, block.forward) for block in second if block.changed] == [("C", False)]
    assert [block_name(number) for number in (0, 25, 26, 702)] == ["A", "Z", "AA", "AAA"]


def test_page_and_figure_show_the_same_text(with_reads):
    from plastoform.export.report.figure import map_figures

    document = replace(with_reads, sample="$x$ <b>&'\"\x07")
    drawing = drawing_of(document)
    page, figure = texts_in(map_svg(drawing)), texts_in(map_figures(document, ["svg"])["svg"])
    assert "$x$ <b>&'\"\N{REPLACEMENT CHARACTER}" in page
    assert figure == sorted([*page, *(name for name, _ in drawing.legend), " ".join(drawing.notes)])


def test_the_png_has_each_colour_where_the_map_says(with_reads):
    from matplotlib.colors import to_hex
    from matplotlib.image import imread

    from plastoform.export.report.figure import map_figures

    pixels = imread(io.BytesIO(map_figures(with_reads, ["png"])["png"]))
    half, drawing = pixels.shape[1] / 2, drawing_of(with_reads)
    bands = [shape for shape in drawing.shapes if isinstance(shape, Band) and shape.end - shape.start > 10]
    assert len(bands) > 8
    for band in bands:
        angle, radius = math.radians(band.start + 3), (band.inner + 0.6) * half / drawing.radius
        pixel = pixels[round(half - radius * math.cos(angle)), round(half + radius * math.sin(angle))]
        assert to_hex(pixel).upper() == band.colour


def test_letters_that_the_font_lacks_get_one_warning(with_reads, caplog):
    from plastoform.export.report.figure import map_figures

    map_figures(replace(with_reads, sample="葉緑体"), ["png"])
    assert caplog.text.count("font lacks") == 1
