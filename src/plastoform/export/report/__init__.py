"""The HTML page and the genome map.

`molecule` lays a result out for drawing. `genome_map` makes the circular map of `shapes`, from `gene_ring` and
`inner_rings` on `sectors`; `svg` draws it for the page, and `figure` for a paper. `page` fills its template with
that map, the `strips`, the `tables`, the `advice` and the `methods`.
"""
