"""Each item of the four works, with the chapters and the code that cover it."""

import re
from collections import defaultdict
from functools import partial
from itertools import groupby
from typing import Any

from airlift_core import tables
from handbook_reference.api import documented_name
from handbook_reference.catalogue import printed_name
from handbook_reference.markdown import label, plain, table
from handbook_reference.order import in_order
from handbook_reference.records import WORKS, entries, records

_FIGURES = "Charts and figures"
_KINDS = {"section": "Sections", "eq": "Equations", "table": "Tables", "annex": "Annexes"}
_KINDS |= dict.fromkeys(("example", "case"), "Worked examples")
_HEADINGS = [*dict.fromkeys(_KINDS.values()), _FIGURES]


def page() -> str:
    """A table for each kind of item of each work."""
    parts = []
    for work, author in WORKS.items():
        parts.append(f"## {author}\n")
        covering = defaultdict(list)
        for chapter, entry in entries("covers", work):
            for item in entry["items"]:
                is_brief = item in records()[chapter].get("mentioned", [])
                covering[item].append((f"{chapter}, a mention" if is_brief else chapter, entry))
        covers = {item: _cover(item, listed) for item, listed in covering.items()}
        for heading, items in groupby(sorted(covers, key=partial(_place, work)), _heading):
            # Neighbours that are covered alike share a row.
            runs = groupby(items, covers.__getitem__)
            rows = [[_listed(work, list(run)), cover] for cover, run in runs]
            parts += [f"### {heading}\n", table(["Item", "Subject, chapter and code"], rows)]
        omitted = sorted(entries("left_out", work), key=lambda e: _place(work, e[1]["items"][0]))
        rows = [[_listed(work, e["items"]), f"{plain(e['reason'])} ({c})"] for c, e in omitted]
        if rows:
            parts += ["### Left out on purpose\n", table(["Item", "Reason"], rows)]
    return "\n".join(parts)


def _heading(item: str) -> str:
    return _KINDS.get(item.split()[0].rstrip(":"), _FIGURES)


def _place(work: str, item: str) -> tuple[Any, ...]:
    return _HEADINGS.index(_heading(item)), in_order(work, item)


def _listed(work: str, items: list[str]) -> str:
    """ "eq 3, 4" for numbered items, and the names of the others."""
    names = [re.sub(r"^\w+: ", "", item) for item in items]
    if work == "revol":  # he numbers four parts, and no sections
        names = [name.replace("section ", "part ") for name in names]
    kind = names[0].split()[0]
    if all(name.startswith(f"{kind} ") and name.count(" ") == 1 for name in names):
        return plain(f"{kind} {', '.join(name.split()[1] for name in names)}")
    return plain("; ".join(names))


def _cover(item: str, covering: list[tuple[str, dict[str, Any]]]) -> str:
    subjects = [f"{plain(entry['subject'])} ({chapter})" for chapter, entry in covering]
    names = list(dict.fromkeys(name for _, entry in covering for name in entry.get("by", [])))
    itself = [name for name in names if "/" in name and printed_name(name) == item]
    whole = [f"[{plain(tables.describe(name).title)}](#{label(name)})" for name in itself]
    links = ", ".join(whole or map(_link, names))
    return "<br>".join([*dict.fromkeys(subjects), *([links] if links else [])])


def _link(name: str) -> str:
    if "/" in name:
        return f"[{plain(printed_name(name) or tables.describe(name).title)}](#{label(name)})"
    breakable = plain(name).replace(".", ".<wbr>")
    return f"[{breakable}](#{label(documented_name(name))})"
