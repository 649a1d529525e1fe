"""The folder of one sample's results."""

from pathlib import Path

from plastoform.export.form_files import answer, forms_agp, forms_fasta, regions_bed, second_plastome_fasta
from plastoform.export.region_graph import region_gfa
from plastoform.export.segments import segments_csv
from plastoform.export.summary import sample_row, samples_table, summary_json, variants_table
from plastoform.io.document_json import encode_document
from plastoform.io.output import write_files
from plastoform.model.document import Document
from plastoform.verify.document import all_form_violations, reject

REPORT = "report.html"
SECOND_PLASTOME = "second_plastome.fasta"
GENBANK, ALLELES, DEPTH = "plastome.gb", "alleles.vcf", "depth.bedgraph"


def write_results(document: Document, folder: str | Path, *, report: bool = True) -> None:
    """Write all files or none. `summary.json` comes last, so a folder that has it is finished."""
    reject(all_form_violations(document))
    files: dict[str, str | bytes] = {
        "plastome.fasta": forms_fasta(document, answer(document)),
        "forms.fasta": forms_fasta(document),
        "regions.gfa": region_gfa(document),
        "regions.bed": regions_bed(document),
        "forms.agp": forms_agp(document),
        "segments.csv": segments_csv(document),
        "variants.tsv": variants_table(document),
        "samples.tsv": samples_table([sample_row(document)]),
        "solution.json": encode_document(document),
    }
    if second := second_plastome_fasta(document):
        files[SECOND_PLASTOME] = second
    if document.annotation or document.polishing:
        from plastoform.export.checked_files import alleles_vcf, depth_bedgraph, result_genbank

        files |= {GENBANK: result_genbank(document)} if document.annotation else {}
        files |= {ALLELES: alleles_vcf(document), DEPTH: depth_bedgraph(document)} if document.polishing else {}
    if report:
        from plastoform.export.report.page import report_page

        files[REPORT] = report_page(document)
    files["summary.json"] = summary_json(document)
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    write_files({folder / name: content for name, content in files.items()})
    for name in {REPORT, SECOND_PLASTOME, GENBANK, ALLELES, DEPTH} - files.keys():
        # An earlier run's file would describe another result.
        (folder / name).unlink(missing_ok=True)
