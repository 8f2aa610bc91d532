"""Each chapter's record in ``book/records``: what it covers, corrects and cites."""

import json
import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

_ROOT = Path(__file__).parents[3]
WORKS = {
    "revol": "Revol",
    "villanueva": "Villanueva and Iglesias",
    "feijoo": "Feijoo",
    "cherrez": "Chérrez",
}


def cited_works() -> str:
    """The works that chapters cite beyond the four."""
    works = {w["heading"]: w["text"] for r in records().values() for w in r.get("cites", [])}
    return "\n".join(f"### {name}\n\n{works[name]}\n" for name in sorted(works, key=str.casefold))


@cache
def records() -> dict[str, dict[str, Any]]:
    """Each record, by a link to its chapter."""
    found = {}
    for path in sorted(_ROOT.glob("book/records/*.toml")):
        record = tomllib.loads(path.read_text(encoding="utf-8"))
        notebook = json.loads((_ROOT / f"{record['chapter']}.ipynb").read_text(encoding="utf-8"))
        number = "".join(notebook["cells"][0]["source"]).split()[1].rstrip(".")
        found[f"[{number}](../{record['chapter']}.ipynb)"] = record
    return found


def entries(key: str, work: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """One work's entries of a kind, such as "errata", each after the link to its chapter."""
    for chapter, record in records().items():
        yield from ((chapter, entry) for entry in record.get(key, []) if entry["work"] == work)
