"""The share of the plastid reads that the filter before the assembler keeps, and where the lost ones lie.

python benchmarks/read_loss.py GENOME.fasta READS...

A fragment counts as plastid if most of its 31-mers are the genome's. Duplicates are not counted. Nothing is assembled.
"""

import argparse

import numpy as np

from plastoform.assembly.short_reads import AssemblyOptions, open_sample
from plastoform.io.read_libraries import open_libraries
from plastoform.mapping.kmers import KmerTable, hash_kmers, other_strand
from plastoform.model.parameters.assembly import ASSEMBLY
from plastoform.stopping import scratch_folder

KMER, STRIDE, WINDOW = 31, 8, 500


class Genome:
    def __init__(self, path):
        with open_libraries([path]) as (library,):
            self.sequence = next(library.batches).sequences[0]
        hashes = np.concatenate([hash_kmers(s, KMER) for s in (self.sequence, other_strand(self.sequence))])
        positions = np.arange(len(hashes) // 2)
        distinct, first = np.unique(hashes, return_index=True)
        self.table, self.positions = KmerTable(distinct), np.append(positions, positions[::-1])[first]

    def places(self, reads):
        """The position of each fragment, or -1."""
        hashes = hash_kmers(reads.text.letters, KMER, slice(None, None, STRIDE))
        whole, owners, _ = reads.text.locate(STRIDE * np.arange(len(hashes)), KMER)
        found, ranks = self.table.find(hashes[whole])
        fragments = owners // reads.mates
        places = np.full(reads.fragments, -1)
        places[fragments[found]] = self.positions[ranks]
        matched, held = (np.bincount(part, minlength=reads.fragments) for part in (fragments[found], fragments))
        return np.where(2 * matched > held, places, -1)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("genome")
    parser.add_argument("reads", nargs="+")
    options = parser.parse_args()
    genome = Genome(options.genome)
    settings = AssemblyOptions(threads=1)
    with (
        open_libraries(options.reads) as libraries,
        scratch_folder() as folder,
        open_sample(libraries, settings, folder) as sample,
    ):
        selected = np.concatenate([genome.places(block) for block in sample.select(ASSEMBLY.attempts[0]).reads()])
        sample.pool.pick(lambda block: genome.places(block) >= 0)
        every = np.concatenate([genome.places(block) for block in sample.pool.trimmed])
    windows = len(genome.sequence) // WINDOW + 1
    kept, present = (np.bincount(places[places >= 0] // WINDOW, minlength=windows) for places in (selected, every))
    print(f"kept {kept.sum() / present.sum():.2%} of the plastid fragments; {np.mean(selected < 0):.1%} are foreign")
    for window in np.flatnonzero((2 * kept < present) & (present > 2)):
        bases = genome.sequence[window * WINDOW :][:WINDOW]
        gc = (bases.count(b"G") + bases.count(b"C")) / len(bases)
        usual = np.median(present[present > 0])
        print(f"at {window * WINDOW}: kept {kept[window]} of {present[window]} (usually {usual:.0f}); GC {gc:.0%}")


if __name__ == "__main__":
    main()
