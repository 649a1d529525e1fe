"""Link graphs from read pairs that are aligned to contigs."""
