// Fits equations, figures and tables to a phone, and opens the folded sources when they are needed.
"use strict";

addEventListener("load", async () => {
  const SMALLEST = 0.68; // of the usual size; an equation that is wider still slides sideways
  await window.MathJax?.startup?.promise;
  const widths = new WeakMap();
  const fit = (box) => {
    if (widths.get(box) === box.clientWidth) return;
    widths.set(box, box.clientWidth);
    box.style.fontSize = "";
    // In steps, since a labelled equation also spills to the left, where scrollWidth is blind.
    for (let size = 1; size > SMALLEST && box.scrollWidth > box.clientWidth; ) {
      size = Math.max(0.98 * size * (box.clientWidth / box.scrollWidth), SMALLEST);
      box.style.fontSize = `${size}em`;
    }
  };
  const watcher = new ResizeObserver((seen) => requestAnimationFrame(() => seen.forEach(({ target }) => fit(target))));
  for (const box of document.querySelectorAll("div.math, .airlift-step .airlift-scroll")) watcher.observe(box);
});

document.addEventListener("DOMContentLoaded", () => {
  for (const image of document.querySelectorAll("div.cell_output img")) {
    image.addEventListener("click", (event) => {
      if (!matchMedia("(max-width: 600px)").matches) return;
      event.preventDefault();
      image.closest("div.cell_output").classList.toggle("airlift-enlarged");
    });
  }

  // A phone has no room for a last column of sentences, so the style sheet puts it under its row.
  const SENTENCE = 25; // letters
  const FIGURE = 12; // letters; a cell as short as "7.5 bar g" stays on one line
  for (const table of document.querySelectorAll("article :is(.airlift-sheet table, table.table)")) {
    const rows = [...table.rows];
    for (const cell of table.querySelectorAll("td")) {
      if (cell.textContent.length <= FIGURE) cell.style.whiteSpace = "nowrap";
    }
    const columns = rows[0]?.cells.length;
    if (!(columns > 3) || rows.some((row) => row.cells.length !== columns)) continue;
    if (!rows.slice(1).some((row) => row.lastElementChild.textContent.length > SENTENCE)) continue;
    table.classList.add("airlift-stacked");
    table.style.setProperty("--beside", columns - 1);
  }

  // Sphinx's search leaves its words here for the page that is opened next.
  let searched = [];
  if (!document.getElementById("search-results")) {
    try {
      searched = localStorage.getItem("sphinx_highlight_terms")?.split(" ").filter(Boolean) ?? [];
      localStorage.removeItem("sphinx_highlight_terms");
    } catch { /* storage may be forbidden; a hit that is only in the fold still links into it */ }
  }

  const fold = document.querySelector("details.airlift-sources");
  if (!fold) return;

  function openAt(hash) {
    const target = document.getElementById(decodeURIComponent(hash.slice(1)));
    if (!target || !fold.parentElement.contains(target)) return;
    fold.open = true;
    target.scrollIntoView();
  }

  openAt(location.hash);
  addEventListener("hashchange", () => openAt(location.hash));
  // A second click on one link changes no hash.
  addEventListener("click", ({ target }) => {
    const link = target.closest?.("a[href^='#']");
    if (link) openAt(link.hash);
  });
  addEventListener("beforeprint", () => (fold.open = true));

  if (searched.length && searched.every((word) => fold.textContent.toLowerCase().includes(word))) fold.open = true;
});
