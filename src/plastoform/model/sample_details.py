"""What a sequence database asks about a sample. Every value is text, and is written as it was given."""

from msgspec import Struct


class SampleDetails(Struct, frozen=True):
    name: str = "plastome"
    organism: str = ""
    organelle: str = "chloroplast"
    """Or `plastid`, for a plant that is not green."""
    voucher: str = ""
    isolate: str = ""
    cultivar: str = ""
    country: str = ""
    lat_lon: str = ""
    collection_date: str = ""
    collected_by: str = ""
    locus_tag: str = ""
    """The prefix that the database registered for the study."""
    study: str = ""
    biosample: str = ""
    coverage: str = ""
    platform: str = ""
    program: str = ""


ORGANELLES = ("chloroplast", "plastid")
