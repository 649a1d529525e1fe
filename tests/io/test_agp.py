"""AGP as NCBI's specification wants it."""

from plastoform.io.agp import format_agp
from plastoform.io.names import fasta_identifier
from plastoform.model.graph import Link
from plastoform.model.spelling import Placement


def test_no_name_starts_a_comment_and_a_reference_is_not_claimed_for_the_genus():
    link = Link("oak#1#a+", "b c-", gap=0, origin="reference")
    placements = [Placement("oak#1#a+", 0, 10, 0, None), Placement("b c-", 110, 115, 0, link)]
    assert format_agp([(fasta_identifier("leaf#2"), placements)]).splitlines()[1:] == [
        "leaf_2\t1\t10\t1\tW\toak%231%23a\t1\t10\t+",
        "leaf_2\t11\t110\t2\tU\t100\tscaffold\tyes\talign_xgenus",
        "leaf_2\t111\t115\t3\tW\tb%20c\t1\t5\t-",
    ]
