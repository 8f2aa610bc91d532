"""Sphinx extension: counts each page's words, by which ``search.js`` ranks the results."""

import html
import json
import re
import tomllib
import unicodedata
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path
from typing import Any

from handbook_reference.api import public_names
from handbook_reference.markdown import label
from sphinx.application import Sphinx
from sphinx.search.en import SearchEnglish

_WORDS = tomllib.loads((Path(__file__).parents[1] / "trade-words.toml").read_text("utf-8"))
_ENGLISH = SearchEnglish({})
#: By the start of a page's name; the first that fits counts.
_WEIGHTS = {
    "notebooks/templates/": 0.75,
    "notebooks/": 1.0,
    "book/parts/": 0.75,
    "book/troubleshooting": 0.75,
    "book/quick": 0.75,
    "book/api": 0.15,
    "book/concordance": 0.3,
    "book/bibliography": 0.3,
    "": 0.55,
}
_HEADINGS = {"h1": 12, "h2": 4, "h3": 3}  # times that a word in one is counted again
_UNREAD = re.compile(r"<(pre|script|style)\b.*?</\1>|\\\(.*?\\\)|\\\[.*?\\\]", re.DOTALL)


def setup(app: Sphinx) -> dict[str, Any]:
    """Registers the extension's hooks."""
    app.connect("html-page-context", _load_on_search_page)
    app.connect("build-finished", _write_counts)
    return {"parallel_read_safe": True}


def _load_on_search_page(app: Sphinx, page: str, *_context: Any) -> None:
    if page == "search":
        # Deferred, so that they run after Sphinx's own scripts and before its search starts.
        for name in ("search.js", "search-counts.js"):
            app.add_js_file(name, loading_method="defer")


def _write_counts(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    names = sorted(app.env.found_docs)
    counts, lengths = defaultdict(list), []
    for number, name in enumerate(names):
        markup = (Path(app.outdir) / f"{name}.html").read_text(encoding="utf-8")
        article = markup.partition('<article class="bd-article"')[2].partition("</article>")[0]
        shown, _, folded = article.partition('<details class="airlift-sources">')
        in_view, in_fold = _counted(shown), _counted(folded)
        lengths.append(in_view.total())
        for word in in_view | in_fold:
            counts[word].append([number, in_view[word], in_fold[word]])
    targets = app.env.domaindata["std"]["labels"]
    data = {
        "pages": [
            {
                "name": name,
                "weight": _weight(name),
                "length": round(n * len(names) / sum(lengths), 2),
            }
            for name, n in zip(names, lengths, strict=True)
        ],
        "counts": counts,
        "phrases": [
            [names.index(_page(short, names)), phrase, rank]
            for phrase, homes in _WORDS["homes"].items()
            for rank, short in enumerate(homes, 1)
        ],
        "code": [
            [name, *targets[label(name)][:2]]
            for name in sorted(public_names())
            if label(name) in targets
        ],
        "synonyms": list(_WORDS["synonyms"].items()),
    }
    script = f"airliftSearch({json.dumps(data, separators=(',', ':'))});\n"
    (Path(app.outdir) / "_static" / "search-counts.js").write_text(script, encoding="utf-8")


def _page(short: str, names: list[str]) -> str:
    """ "P7" is the seventh chapter on the plant; any other name is a page's own."""
    if chapter := re.fullmatch(r"([WFCP])(\d+)", short):
        part = {"W": "wells", "F": "flow", "C": "compressors", "P": "plant"}[chapter[1]]
        return next(n for n in names if n.startswith(f"notebooks/{part}/{int(chapter[2]):02}-"))
    return short


def _weight(name: str) -> float:
    return next(weight for start, weight in _WEIGHTS.items() if name.startswith(start))


def _counted(markup: str) -> Counter[str]:
    markup = _UNREAD.sub(" ", markup)
    words = _stems(markup)
    for tag, times in _HEADINGS.items():
        words += times * _stems(" ".join(re.findall(f"<{tag}>(.*?)</{tag}>", markup)))
    return Counter(words)


def _stems(markup: str) -> list[str]:
    text = unicodedata.normalize("NFKD", html.unescape(re.sub("<[^>]*>", " ", markup)).lower())
    text = re.sub("[\u0300-\u036f]", "", text)
    for theirs, ours in _WORDS["synonyms"].items():
        text = re.sub(rf"\b{theirs}s?\b", ours, text)
    return [_stem(word) for word in re.findall(r"[^\W_]+", text) if word not in _ENGLISH.stopwords]


_stem = cache(_ENGLISH.stem)
