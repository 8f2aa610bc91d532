// Draws a chart as SVG from points that Python computed. It holds no formula of the book.
"use strict";

const airliftChart = (() => {
  const STROKES = {
    line: { "stroke-width": 2.4 },
    dashed: { "stroke-width": 2.2, "stroke-dasharray": "8 5" },
    thin: { "stroke-width": 1 },
    guide: { "stroke-width": 1.5, "stroke-dasharray": "2 4" },
  };
  let chartsDrawn = 0;

  function add(parent, tag, attributes, text) {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    if (text !== undefined) element.textContent = text;
    parent?.append(element);
    return element;
  }

  function makeScale(axis, values, from, to) {
    const warp = axis.log ? Math.log10 : (value) => value;
    let ends = axis.limits?.map(warp);
    if (!ends) {
      const warped = values.filter((value) => value !== null).map(warp).filter(Number.isFinite);
      const [low, high] = warped.length ? [Math.min(...warped), Math.max(...warped)] : [0, 1];
      const room = 0.05 * (high - low || Math.abs(high) || 1);
      ends = [low - room, high + room];
    }
    const place = (value) => from + ((warp(value) - ends[0]) / (ends[1] - ends[0])) * (to - from);
    const most = Math.max(3, Math.abs(to - from) / 60);
    const ticks = (axis.log ? logTicks : evenTicks)(Math.min(...ends), Math.max(...ends), most);
    return { place, ticks: ticks.map((tick) => Number(tick.toPrecision(10))) };
  }

  function evenTicks(low, high, most) {
    const decade = 10 ** Math.floor(Math.log10((high - low) / most));
    const step = decade * [1, 2, 5, 10].find((size) => (high - low) / (size * decade) <= most + 1);
    const ticks = [];
    for (let n = Math.ceil(low / step - 1e-9); n <= high / step + 1e-9; n++) ticks.push(n * step);
    return ticks;
  }

  function logTicks(low, high, most) {
    const ticks = [];
    const stride = Math.ceil((high - low) / most);
    for (let power = Math.floor(low); power <= high + 1e-9; power += stride) {
      for (const size of 3 * (high - low) <= most + 2 ? [1, 2, 5] : [1]) ticks.push(size * 10 ** power);
    }
    return ticks.filter((tick) => Math.log10(tick) >= low - 1e-9 && Math.log10(tick) <= high + 1e-9);
  }

  // `points` are pixels, with null for a gap.
  function drawTrace(parent, { style, colour }, points) {
    if (style === "points" || style === "marker") {
      const look = style === "marker" ? { r: 5.5, fill: colour } : { r: 3, fill: "white" };
      for (const [cx, cy] of points.filter(Boolean)) add(parent, "circle", { cx, cy, stroke: colour, ...look });
      return;
    }
    const d = points.map((point, n) => (point ? (points[n - 1] ? "L" : "M") + point : "")).join("");
    const look = style === "band" ? { fill: colour, opacity: 0.15 } : { fill: "none", stroke: colour };
    add(parent, "path", { d, ...look, ...STROKES[style] });
  }

  function legend(traces) {
    const list = document.createElement("div");
    list.className = "airlift-legend";
    for (const trace of traces.filter((trace) => trace.label)) {
      const entry = list.appendChild(document.createElement("span"));
      const sample = {
        band: [[0, 1], [26, 1], [26, 13], [0, 13]], points: [[13, 7]], marker: [[13, 7]],
      }[trace.style] ?? [[0, 7], [26, 7]];
      drawTrace(add(entry, "svg", { width: 26, height: 14, "aria-hidden": true }), trace, sample);
      entry.append(" " + trace.label);
    }
    return list;
  }

  function tickText(tick) {
    const size = Math.abs(tick);
    if (size < 1e6 && !(size > 0 && size < 1e-3)) return String(tick);
    const [figure, power] = tick.toExponential().replace("+", "").split("e");
    const raised = [...power].map((sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign] ?? "⁻").join("");
    return `${figure === "1" ? "" : `${figure}×`}10${raised}`;
  }

  return function draw(holder, [xAxis, yAxis], traces, description) {
    const width = Math.max(holder.clientWidth, 280);
    const height = Math.max(Math.round(0.52 * width), 270);
    const [left, top, bottom] = [62, 10, height - 44];
    const right = width - (traces.some((trace) => trace.tag) ? 56 : 16);
    const x = makeScale(xAxis, traces.flatMap((trace) => trace.x), left, right);
    const y = makeScale(yAxis, traces.flatMap((trace) => trace.y), bottom, top);
    const svg = add(null, "svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": description });
    const words = (text, across, down, more) =>
      add(svg, "text", { x: across, y: down, "text-anchor": "middle", ...more }, text);

    for (const tick of x.ticks) {
      add(svg, "path", { d: `M${x.place(tick)},${top}V${bottom}`, stroke: "#e3e3e3" });
      words(tickText(tick), x.place(tick), bottom + 17);
    }
    for (const tick of y.ticks) {
      add(svg, "path", { d: `M${left},${y.place(tick)}H${right}`, stroke: "#e3e3e3" });
      words(tickText(tick), left - 6, y.place(tick) + 4, { "text-anchor": "end" });
    }
    add(svg, "path", { d: `M${left},${top}V${bottom}H${right}`, fill: "none", stroke: "#222" });
    words(xAxis.title, (left + right) / 2, height - 7);
    words(yAxis.title, -(top + bottom) / 2, 14, { transform: "rotate(-90)" });

    const id = `airlift-clip-${chartsDrawn++}`;
    add(add(svg, "clipPath", { id }), "rect", { x: left, y: top, width: right - left, height: bottom - top });
    const plot = add(svg, "g", { "clip-path": `url(#${id})` });
    for (const trace of traces) {
      const points = trace.x.map((across, n) => {
        const point = [x.place(across), y.place(trace.y[n])];
        return across !== null && trace.y[n] !== null && point.every(Number.isFinite) ? point : null;
      });
      drawTrace(plot, trace, points);
      const end = points.findLast(Boolean);
      if (trace.tag && end && end[0] >= left && end[0] <= right + 1 && end[1] >= top - 1 && end[1] <= bottom) {
        words(trace.tag, end[0] + 6, end[1] + 4, { "text-anchor": "start", class: "tag", style: `fill:${trace.colour}` });
      }
    }
    holder.replaceChildren(legend(traces), svg);
  };
})();
