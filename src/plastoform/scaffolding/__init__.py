"""The exact methods of the papers.

`repeats` orders the contigs of one circular genome so that its repeats are longest. The other three scaffold any
genome: `link_graph` joins contigs by read pairs, `cover` finds the heaviest paths and cycles through that graph, and
`linearize` cuts them wherever a repeat allows two readings.
"""
