"""The stages, each from document to document, and the whole line in one call."""
