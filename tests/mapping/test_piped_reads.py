import os
import threading
from pathlib import Path

from msgspec.structs import replace

from plastoform.io.graph_reader import read_graph
from plastoform.model.parameters.mapping import MAPPING
from plastoform.pipeline.plastome import assemble_graph

DATA = Path(__file__).parents[2] / "test-data" / "reads"
READS = [DATA / name for name in ("tiny_1.fastq.gz", "tiny_2.fastq.gz", "tiny_long.fasta.gz")]


def fed_pipe(path, content):
    os.mkfifo(path)
    threading.Thread(target=path.write_bytes, args=(content,), daemon=True).start()
    return str(path)


def test_pipes_give_the_same_bridges_and_frequencies_as_files(tmp_path, set_parameter):
    # The first pass then stops early, and the next has to go on where it stopped.
    set_parameter(MAPPING, "ample_depth", 5)
    graph = read_graph(str(DATA / "tiny.gfa"))
    piped = assemble_graph(graph, reads=[fed_pipe(tmp_path / path.name, path.read_bytes()) for path in READS])
    from_files = assemble_graph(graph, reads=list(map(str, READS)))
    assert replace(piped, polishing=piped.polishing.sequences) == replace(
        from_files, polishing=from_files.polishing.sequences
    )
    assert piped.support.reads == 5266 + 200
    assert piped.forms[0].interval[0] < 0.7 < piped.forms[0].interval[1]
