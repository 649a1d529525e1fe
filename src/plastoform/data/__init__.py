"""The gene set and the JSON Schemas that ship with the package."""
