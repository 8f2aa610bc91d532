"""Sphinx extension: writes the reference pages from the code and data at each build.

A page asks for its content with a line such as ``<!-- generated: tables revol -->``.
"""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import handbook_repository
from sphinx.application import Sphinx

from handbook_reference import (
    api,
    catalogue,
    concordance,
    errata,
    glossary,
    inputs,
    quick,
    ranges,
    records,
)

_MARKER = re.compile(r"^<!-- generated: (.+) -->$", re.MULTILINE)
_GENERATORS: dict[str, Callable[..., str]] = {
    "api": api.modules,
    "arguments": glossary.arguments,
    "conversions": glossary.conversions,
    "inputs": inputs.reference,
    "ranges": ranges.page,
    "tables": catalogue.tables_of,
    "subjects": catalogue.by_subject,
    "install": handbook_repository.install,
    "quick": quick.page,
    "samples": catalogue.samples,
    "concordance": concordance.page,
    "cited": records.cited_works,
    "errata": errata.page,
}


def setup(app: Sphinx) -> dict[str, Any]:
    """Registers the extension's hooks."""
    app.connect("env-get-outdated", _generated_pages)
    app.connect("source-read", _fill_in)
    app.connect("build-finished", _write_downloads)
    return {"parallel_read_safe": True}


def _generated_pages(_app: Sphinx, env: Any, *_changes: Any) -> list[str]:
    """They depend on files that Sphinx does not watch."""
    paths = {name: Path(env.doc2path(name)) for name in env.found_docs}
    return [name for name, path in paths.items() if _MARKER.search(path.read_text("utf-8"))]


def _fill_in(_app: Sphinx, _name: str, source: list[str]) -> None:
    def generated(marker: re.Match[str]) -> str:
        generator, *arguments = marker[1].split()
        return _GENERATORS[generator](*arguments)

    source[0] = _MARKER.sub(generated, source[0])


def _write_downloads(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        catalogue.write_downloads(Path(app.outdir) / "_static" / "tables")
