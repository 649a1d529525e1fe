"""What is known of the plastid genes of land plants: names, products, functions and unusual start codons.

No sequence is kept here. Synonyms and start codons are those that recur in the GenBank records of 294 plant families.
Functions are grouped as in the maps of OGDRAW (Greiner, Lehwark and Bock 2019, doi:10.1093/nar/gkz238).
"""

import re
from typing import NamedTuple

TRANSFER_RNAS, RIBOSOMAL_RNAS, OTHER_GENES = "Transfer RNAs", "Ribosomal RNAs", "Other genes"


class GeneFacts(NamedTuple):
    product: str
    function: str = OTHER_GENES
    starts: tuple[str, ...] = ()
    """Start codons that are as usual in this gene as ATG. ACG is edited to AUG in the RNA."""
    variable: bool = False
    """Whether working copies differ much in length."""
    expected: bool = True
    """Whether a typical flowering plant has it."""


def _subunits(function: str, prefix: str, product: str, members: str) -> dict[str, GeneFacts]:
    """Members are written `A`, or `A:alpha` where the product has another word than the gene."""
    pairs = (member.partition(":") for member in members.split())
    return {prefix + key: GeneFacts(product.format(word or key), function) for key, _, word in pairs}


_PSI, _PSII, _B6F = "Photosystem I", "Photosystem II", "Cytochrome b6/f complex"
_SMALL, _LARGE, _YCF = "Ribosomal proteins, small subunit", "Ribosomal proteins, large subunit", "Conserved open frames"
_REDUCTASE = "light-independent protochlorophyllide reductase subunit {}"
_TRNAS = """A-UGC C-GCA D-GUC E-UUC F-GAA fM-CAU G-GCC G-UCC H-GUG I-CAU I-GAU K-UUU L-CAA L-UAA L-UAG M-CAU N-GUU P-UGG
Q-UUG R-ACG R-UCU S-GCU S-GGA S-UGA T-GGU T-UGU V-GAC V-UAC W-CCA Y-GUA"""
_THREE_LETTERS = "Ala Cys Asp Glu Phe Gly His Ile Lys Leu Met Asn Pro Gln Arg Ser Thr Val Trp Tyr"
AMINO_ACIDS = dict(zip("ACDEFGHIKLMNPQRSTVWY", _THREE_LETTERS.split(), strict=True)) | {"fM": "fMet"}

GENES: dict[str, GeneFacts] = {
    **_subunits(_PSI, "psa", "photosystem I P700 apoprotein {}", "A:A1 B:A2"),
    **_subunits(_PSI, "psa", "photosystem I subunit {}", "C:VII I:VIII J:IX M:XII"),
    **_subunits(_PSII, "psb", "photosystem II protein {}", "A:D1 B:CP47 C:CP43 D:D2 H I J K L M N T Z"),
    **_subunits(_PSII, "psb", "photosystem II cytochrome b559 {} subunit", "E:alpha F:beta"),
    **_subunits(_B6F, "pet", "cytochrome {}", "A:f B:b6"),
    **_subunits(_B6F, "pet", "cytochrome b6/f complex subunit {}", "D:IV G:V L:VI N:VIII"),
    **_subunits("ATP synthase", "atp", "ATP synthase CF1 {} subunit", "A:alpha B:beta E:epsilon"),
    **_subunits("ATP synthase", "atp", "ATP synthase CF0 subunit {}", "F:I H:III I:IV"),
    **_subunits("NADH dehydrogenase", "ndh", "NADH dehydrogenase subunit {}", "A:1 B:2 C:3 D:4 E:4L F:5 G:6 H:7 I J K"),
    "rbcL": GeneFacts("ribulose-1,5-bisphosphate carboxylase/oxygenase large subunit", "RuBisCO large subunit"),
    **_subunits("RNA polymerase", "rpo", "RNA polymerase {} subunit", "A:alpha B:beta C1:beta' C2:beta''"),
    **_subunits(_SMALL, "rps", "ribosomal protein S{}", "2 3 4 7 8 11 12 14 15 16 18 19"),
    **_subunits(_LARGE, "rpl", "ribosomal protein L{}", "2 14 16 20 21 22 23 32 33 36"),
    **{f"trn{name}": GeneFacts(f"tRNA-{AMINO_ACIDS[name[:-4]]}", TRANSFER_RNAS) for name in _TRNAS.split()},
    **_subunits(RIBOSOMAL_RNAS, "rrn", "{}S ribosomal RNA", "16 23 4.5 5"),
    "accD": GeneFacts("acetyl-CoA carboxylase carboxyltransferase beta subunit"),
    "ccsA": GeneFacts("cytochrome c biogenesis protein"),
    "cemA": GeneFacts("chloroplast envelope membrane protein"),
    **_subunits(OTHER_GENES, "chl", _REDUCTASE, "B L N"),
    "clpP": GeneFacts("ATP-dependent Clp protease proteolytic subunit"),
    "infA": GeneFacts("translation initiation factor 1"),
    "matK": GeneFacts("maturase K"),
    **_subunits(_YCF, "ycf", "protein Ycf{}", "1 2"),
    **_subunits(_YCF, "ycf", "photosystem I assembly protein Ycf{}", "3 4"),
}
_STARTS = {"ndhD": "ACG", "psbL": "ACG", "rpl2": "ACG", "psbC": "GTG", "rps19": "GTG"}
_VARIABLE = ("accD", "ycf1", "ycf2", "rpl22", "rpl32", "rps16", "rps18")
_NOT_IN_FLOWERING_PLANTS = ("chlB", "chlL", "chlN", "psaM", "rpl21")
GENES = {
    name: facts._replace(
        starts=tuple(_STARTS.get(name, "").split()),
        variable=name in _VARIABLE,
        expected=name not in _NOT_IN_FLOWERING_PLANTS,
    )
    for name, facts in GENES.items()
}
FUNCTIONS = tuple(dict.fromkeys(facts.function for facts in GENES.values()))
"""In the order of a map's legend."""
TRANS_SPLICED = "rps12"
"""The gene whose first intron is joined from two transcripts."""

_SYNONYMS = {"pafI": "ycf3", "pafII": "ycf4", "pbf1": "psbN", "clpP1": "clpP", "lhbA": "psbZ", "ycf9": "psbZ"} | {
    "ycf5": "ccsA",
    "ycf6": "petN",
    "ycf10": "cemA",
    "psb30": "ycf12",
}
_SPELLINGS = {old.lower(): name for old, name in (_SYNONYMS | {name: name for name in GENES}).items()}
_LETTERS = {word.lower(): letter for letter, word in AMINO_ACIDS.items()} | {key.lower(): key for key in AMINO_ACIDS}
_WORDS = "|".join(AMINO_ACIDS.values())
_TRNA = re.compile(rf"trn(?:a[-_ ](?={_WORDS}))?[-_ ]?({_WORDS}|fM|[{''.join(AMINO_ACIDS)}])", re.IGNORECASE)
_ANTICODON = re.compile(r"[-_ (]+([ACGTU]{3})(?![A-Z])|^([ACGTU]{3})$", re.IGNORECASE)


def standard_name(name: str) -> str:
    """One spelling for each gene: `ycf3` for `pafI`, and `trnH-GUG` for `tRNA-His(gtg)`. Unknown names stay."""
    if trna := _TRNA.match(name):
        anticodon = _ANTICODON.search(name[trna.end() :])
        suffix = "-" + (anticodon[1] or anticodon[2]).upper().replace("T", "U") if anticodon else ""
        return f"trn{_LETTERS[trna[1].lower()]}{suffix}"
    return _SPELLINGS.get(name.lower().removesuffix("s") if name.lower().startswith("rrn") else name.lower(), name)


def gene_facts(name: str) -> GeneFacts:
    """Also for a gene that the table lacks: its name may still tell its function."""
    if name in GENES:
        return GENES[name]
    if name.startswith("trn") and (amino_acid := AMINO_ACIDS.get(name[3:].partition("-")[0])):
        return GeneFacts(f"tRNA-{amino_acid}", TRANSFER_RNAS, expected=False)
    if name.startswith("rrn"):
        return GeneFacts(f"{name[3:]}S ribosomal RNA", RIBOSOMAL_RNAS, expected=False)
    function = next((facts.function for known, facts in GENES.items() if known[:3] == name[:3]), OTHER_GENES)
    return GeneFacts(f"{name[:1].upper()}{name[1:]} protein", function, expected=False)


def gene_order(name: str) -> tuple[int, str, float, str]:
    """A key that sorts by function, then as a reader would: rps2 before rps11."""
    number = re.search(r"\d+(\.\d+)?", name)
    stem = name[: number.start()] if number else name
    return FUNCTIONS.index(gene_facts(name).function), stem.lower(), float(number[0]) if number else 0, name
