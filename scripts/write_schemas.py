"""Write the JSON Schema that ships in the package. Run it after any change to the types of the document."""

from pathlib import Path

from plastoform.formats.schema import SCHEMA_FILE, document_schema

if __name__ == "__main__":
    target = Path(__file__).resolve().parents[1] / "src" / "plastoform" / "data" / SCHEMA_FILE
    target.write_text(document_schema(), encoding="utf-8")
    print(f"wrote {target}")
