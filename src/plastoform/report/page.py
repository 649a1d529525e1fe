"""The self-contained HTML page of one result."""

from html import escape

from plastoform.model.document import Document


def report_page(document: Document) -> str:
    assert document.outcome is not None
    reasons = "".join(f"<li>{escape(text)}</li>" for text in (*document.outcome.reasons, *document.outcome.warnings))
    forms = "".join(f"<tr><td>{escape(form.name)}</td><td>{form.length:,} bp</td></tr>" for form in document.forms)
    title = f"{escape(document.sample)}: {document.outcome.status}"
    return (
        f'<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>{title}</title>'
        f"<h1>{title}</h1><ul>{reasons}</ul><table>{forms}</table></html>\n"
    )
