"""Write the JSON Schema that ships in the package. Run it after any change to the types of the document."""

from pathlib import Path

from plastoform.io.schema import COVER_SCHEMA_FILE, SCHEMA_FILE, cover_schema, document_schema

if __name__ == "__main__":
    for name, schema in (SCHEMA_FILE, document_schema()), (COVER_SCHEMA_FILE, cover_schema()):
        target = Path(__file__).resolve().parents[1] / "src" / "plastoform" / "data" / name
        target.write_text(schema, encoding="utf-8")
        print(f"wrote {target}")
