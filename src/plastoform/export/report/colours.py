"""The colours of the report. Genes have Paul Tol's muted scheme, which colour-blind readers can tell apart."""

INK, FAINT, PAPER = "#1A1A1A", "#8A9199", "#FFFFFF"
DOUBT = "#D55E00"
DEPTH = "#B5D3EA"
GC_ABOVE, GC_BELOW = "#8F979F", "#D3D7DB"

REGIONS = {"large": "#E4E8EC", "small": "#BCC6D0", "ir": "#4A5866", "dr": "#75654F"}
"""Nearly grey, so that no region looks like a group of genes."""

_BY_PREFIX = (
    (("psa", "psb"), "Photosystems I and II", "#117733"),
    (("pet",), "Cytochrome b6/f", "#999933"),
    (("atp",), "ATP synthase", "#44AA99"),
    (("ndh",), "NADH dehydrogenase", "#DDCC77"),
    (("rbc",), "RuBisCO", "#88CCEE"),
    (("rpo",), "RNA polymerase", "#882255"),
    (("rps", "rpl"), "Ribosomal proteins", "#CC6677"),
)
_OTHER = "Other genes"
GENE_GROUPS = {
    **{group: colour for _, group, colour in _BY_PREFIX},
    "tRNA": "#332288",
    "rRNA": "#AA4499",
    _OTHER: "#A6A6A6",
}


def gene_group(name: str, kind: str) -> str:
    if kind != "protein":
        return kind
    return next((group for prefixes, group, _ in _BY_PREFIX if name.startswith(prefixes)), _OTHER)


def region_colour(name: str, kind: str) -> str:
    return REGIONS.get(kind) or REGIONS["small" if name == "SSC" else "large"]


def ink_on(fill: str) -> str:
    """The colour of text that can be read on the fill."""
    return PAPER if fill in (REGIONS["ir"], REGIONS["dr"]) else INK
