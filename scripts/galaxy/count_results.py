"""Sum up planemo's reports: count_results.py FOLDER NAME... A name without a passed test fails too."""

import json
import sys
from pathlib import Path


def main(folder: str, *names: str) -> int:
    passed = failed = 0
    for name in names:
        report = Path(folder, f"{name}.json")
        tests = json.loads(report.read_text())["tests"] if report.exists() else []
        faults = [test["id"] for test in tests if (test.get("data") or {}).get("status") != "success"]
        passed += len(tests) - len(faults)
        for fault in faults if tests else [f"{name} ran no test"]:
            failed += 1
            print(f"FAILED {fault}; see {report.with_suffix('.html' if tests else '.log')}")
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
