// Ranks search results by how much of a page is about the words, with chapters before the API.
// Sphinx alone knows only whether a word occurs. The build writes the counts, in search-counts.js.
"use strict";

window.airliftSearch = ({ pages, counts, phrases, code, synonyms }) => {
  const stemmer = new Stemmer();
  const TRADE_WORDS = 8; // what a page gains from being the home of the very phrase
  const ASKING = "how what which why when much many big do does i my me need should can from".split(" ");
  const stems = (text) =>
    (text.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "").match(/[\p{L}\p{N}]+/gu) ?? [])
      .filter((word) => !stopwords.includes(word) && !ASKING.includes(word))
      .map((word) => stemmer.stemWord(word));
  const inOurWords = (text) =>
    synonyms.reduce((t, [theirs, ours]) => t.replace(new RegExp(`\\b${theirs}s?\\b`, "gi"), ours), text);
  const asked = (text) => [...new Set(stems(inOurWords(text)))];

  // A word that the book lacks is read as the commonest one that is a single slip away.
  const known = new Set([...Object.keys(counts), ...phrases.flatMap(([, phrase]) => asked(phrase))]);
  function spelt(word) {
    if (known.has(word) || !/^[a-z]{5,}$/.test(word)) return word;
    const near = [...word].flatMap((letter, i) => {
      const [head, tail] = [word.slice(0, i), word.slice(i + 1)];
      const others = [..."abcdefghijklmnopqrstuvwxyz"].flatMap((c) => [head + c + tail, head + letter + c + tail]);
      return [head + tail, head + tail.slice(0, 1) + letter + tail.slice(1), ...others];
    });
    const spread = (other) => counts[other]?.length ?? 0;
    return near.filter((other) => known.has(other)).sort((a, b) => spread(b) - spread(a))[0] ?? word;
  }

  // Okapi BM25. A page needs every word, or half where few have all, or to be a phrase's home.
  function scores(words) {
    const found = pages.map(() => ({ score: 0, words: 0, unfolded: 0, bonus: 0 }));
    for (const word of words) {
      const places = Object.hasOwn(counts, word) ? counts[word] : [];
      const rarity = 0.3 + Math.log(pages.length / places.length);
      for (const [n, open, folded] of places) {
        const count = open + 0.4 * folded;
        found[n].score += (rarity * 3 * count) / (count + 1 + pages[n].length);
        found[n].words += 1;
        found[n].unfolded += open > 0;
      }
    }
    for (const [n, phrase, rank] of phrases) {
      const own = asked(phrase);
      if (!own.every((word) => words.includes(word))) continue;
      const bonus = (TRADE_WORDS * (own.length / words.length) ** 2) / rank;
      found[n].bonus = Math.max(found[n].bonus, bonus);
    }
    const best = Math.max(...found.map((page) => page.score), 1e-9);
    const isScarce = found.filter((page) => page.words === words.length).length < 3;
    return found.map((page, n) => {
      const hasAll = page.words === words.length;
      const share = hasAll ? 3 : isScarce && 2 * page.words >= words.length ? 1 : 0;
      return {
        score: page.bonus + (share * pages[n].weight * page.score) / best,
        anchor: hasAll && page.unfolded < words.length && !page.bonus ? "#in-the-sources" : "",
      };
    });
  }

  // "design_well" or "pipe.outlet_pressure": the sections of the API whose names end so.
  function named(query) {
    if (!/^\w+([_.]\w+)+$/.test(query)) return [];
    return code.filter(([name]) => `.airlift_core.${name}`.endsWith(`.${query}`));
  }

  // A result is [page, title, anchor, description, score, file], and the best comes last.
  let words = [];
  const bySphinx = Search._performSearch;
  Search._performSearch = (query, required, excluded, highlighted, ...rest) => {
    const { docnames, titles, filenames } = Search._index;
    const result = (name, anchor, score, section = "") => {
      const at = docnames.indexOf(name);
      return [name, titles[at] + section, anchor, null, score, filenames[at]];
    };
    words = asked(query).map(spelt);
    ASKING.forEach((word) => highlighted.delete(word));
    const results = new Map();
    scores(words).forEach(({ score, anchor }, n) => {
      if (score > 0) results.set(pages[n].name, result(pages[n].name, anchor, score));
    });
    const sections = named(query.trim()).map(([name, page, anchor]) => result(page, `#${anchor}`, 100, ` > ${name}`));
    // Sphinx adds the headings that match, and pages that have the word only in code.
    const others = bySphinx(query, required, excluded, highlighted, ...rest).filter(([name, , anchor]) =>
      anchor ? !sections.some(([page]) => page === name) : !results.has(name),
    );
    for (const other of others) other[4] = 0.5 * (results.get(other[0])?.[4] ?? 0.01);
    return [...results.values(), ...others, ...sections].sort((a, b) => a[4] - b[4]);
  };

  // Sphinx quotes whatever surrounds a word, be it code or a list of contents. Quote the prose
  // that has most of the words, or else the opening.
  Search.makeSearchSummary = (markup, _terms, anchor) => {
    const LONGEST = 260;
    const OPENING = 2; // times that a word counts in the first paragraph, which asks the chapter's question
    const page = new DOMParser().parseFromString(markup, "text/html");
    const part = (anchor && page.getElementById(anchor.slice(1))?.closest("section")) || page.querySelector("article");
    part.querySelectorAll(".cell_input, .admonition-title, summary, script, style").forEach((e) => e.remove());
    for (const maths of part.querySelectorAll(".math")) {
      maths.textContent = maths.textContent.match(/^\\\(([A-Za-z])\\\)$/)?.[1] ?? "…";
    }
    part.querySelectorAll("br").forEach((e) => e.replaceWith(" "));
    const hits = (text) => asked(text).filter((word) => words.includes(word)).length;
    const richest = (texts, favour = 1) =>
      texts.map((text, n) => [hits(text) * (n ? 1 : favour), text]).reduce((a, b) => (b[0] > a[0] ? b : a), [-1, ""])[1];
    const paragraphs = [...part.querySelectorAll("p")].map((p) => p.textContent.replace(/\s+/g, " ").trim());
    let text = richest(paragraphs.filter((paragraph) => paragraph.length > 30), OPENING);
    const sentence = richest(text.split(/[.?] /));
    if (text.indexOf(sentence) + sentence.length > LONGEST) text = text.slice(text.indexOf(sentence));
    const summary = document.createElement("p");
    summary.className = "context";
    summary.textContent = text.length > LONGEST ? `${text.slice(0, text.lastIndexOf(" ", LONGEST))} …` : text;
    return summary;
  };
};
