"""The genome map as a figure for a paper, drawn with pyCirclize."""

import io
from typing import Literal

from pycirclize import Circos

from plastoform.model.document import Document
from plastoform.outputs.sequences import answer


def map_figure(document: Document, kind: Literal["svg", "png"]) -> bytes:
    circos = Circos({form.name: form.length or len(form.walk) for form in answer(document)})
    for sector in circos.sectors:
        sector.add_track((90, 100)).axis()
        sector.text(sector.name)
    circos.plotfig().savefig(buffer := io.BytesIO(), format=kind)
    return buffer.getvalue()
