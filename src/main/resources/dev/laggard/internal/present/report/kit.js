"use strict";
// What every chart shares. Users' text reaches the page only through textContent and SVG text nodes.
const data = JSON.parse(document.getElementById("data").textContent);

// Okabe and Ito's palette, which colour-blind readers can tell apart. Symbols tell the schemes apart as well.
const COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];
const SYMBOLS = ["circle", "rect", "triangle", "diamond", "path://M0,0L10,0L5,10Z"];
const colourOf = (scheme) => COLOURS[scheme % COLOURS.length];
const symbolOf = (scheme, hollow) => (hollow ? "empty" : "") + SYMBOLS[scheme % SYMBOLS.length];
const DASHES = ["solid", [8, 4], [2, 3], [10, 3, 2, 3]];
const styleOf = (scheme, hollow) => ({ color: colourOf(scheme), symbol: symbolOf(scheme, hollow), symbolSize: 8 });

function element(tag, parent, text, className) {
  const made = document.createElement(tag);
  if (text) made.textContent = text;
  if (className) made.className = className;
  if (parent) parent.appendChild(made);
  return made;
}

/** A menu that draws the page again, left out if there is nothing to choose. */
function menu(parent, label, options, chosen, onChange) {
  if (options.length < 2) return;
  const select = element("select", element("label", parent, label + " "));
  options.forEach((option) => element("option", select, option));
  select.selectedIndex = chosen;
  select.onchange = () => {
    onChange(select.selectedIndex);
    redrawAll();
  };
}

/** The 95% intervals of a curve's points, each given as [x, low, high] in its axes' places. */
function intervalBars(name, color, bars) {
  const renderItem = (item, api) => {
    const { y, height } = item.coordSys;
    const at = api.coord([api.value(0), 0])[0];
    const ends = [1, 2].map((end) => api.coord([api.value(0), api.value(end)])[1]);
    const [low, high] = ends.map((end) => Math.min(Math.max(end, y), y + height));
    const line = (x1, y1, x2, y2) => ({ type: "line", shape: { x1, y1, x2, y2 }, style: { stroke: color, opacity: 0.55 } });
    const caps = [low, high].filter((end) => end > y && end < y + height).map((end) => line(at - 4, end, at + 4, end));
    return { type: "group", children: [line(at, low, at, high), ...caps] };
  };
  return { name, type: "custom", color, silent: true, renderItem, encode: { x: 0, y: [1, 2] }, data: bars };
}

/** Rings round the points that the text above speaks of. */
function rings(name, points) {
  const itemStyle = { color: "transparent", borderColor: "#000", borderWidth: 1.5, opacity: 1 };
  return points.length ? [{ name, type: "scatter", symbolSize: 20, silent: true, itemStyle, z: 5, data: points }] : [];
}

/** A dashed line right across a chart, from a point on it. It is upright if `upright`. */
function rule(name, point, upright) {
  const lineStyle = { color: "#000", type: "dashed", width: 1.5 };
  const markLine = { silent: true, symbol: "none", precision: 12, label: { show: false }, lineStyle, data: [upright ? { xAxis: point[0] } : { yAxis: point[1] }] };
  return { name, type: "line", color: "#000", symbol: "none", itemStyle: { opacity: 0 }, lineStyle, markLine, data: [point] };
}

function tooltip(item) {
  const box = element("div");
  if (!item.seriesName.includes("\0")) element("strong", box, item.seriesName); // The library names an unnamed series so.
  ((item.data && item.data.tip) || []).forEach((line) => element("div", box, line));
  return box;
}

/** The height that a legend wraps to. */
function legendHeight(names, keyWidth, width) {
  const pen = element("canvas").getContext("2d");
  pen.font = "12px sans-serif";
  let rows = names.length ? 1 : 0;
  let used = 0;
  for (const name of names) {
    const size = pen.measureText(name).width + keyWidth + 20;
    if (used > 0 && used + size > width - 10) [rows, used] = [rows + 1, 0];
    used += size;
  }
  return rows * 24;
}

function download(plot, title) {
  const svg = plot.querySelector("svg").cloneNode(true);
  svg.removeAttribute("style");
  const link = element("a");
  link.href = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(new XMLSerializer().serializeToString(svg));
  link.download = title.toLowerCase().replace(/[^a-z0-9]+/g, "-") + ".svg";
  link.click();
}

function switches(parent, chart) {
  for (const [side, each] of [["x", chart.x], ["y", chart.y]].filter(([, each]) => each.name)) {
    const label = element("label", parent);
    const box = element("input", label);
    label.append(`log ${side}`);
    Object.assign(box, { type: "checkbox", checked: each.log });
    box.onchange = () => {
      switched.set(each.name, box.checked);
      redrawAll();
    };
  }
}

/** Replaces a section's charts. A chart is { title, note, wide, x, y, series }, with two scales, or null if it has no data. */
function show(section, charts) {
  const parent = section.querySelector(".charts");
  parent.querySelectorAll(".plot").forEach((plot) => echarts.dispose(plot));
  parent.replaceChildren();
  const drawn = charts.filter((chart) => chart && chart.series.some((series) => series.data.length));
  const plots = drawn.map((chart) => {
    const figure = element("figure", parent, "", chart.wide ? "wide" : chart.third ? "third" : "");
    const caption = element("figcaption", figure, chart.title);
    const plot = element("div", figure, "", "plot");
    const tools = element("span", caption, "", "tools");
    switches(tools, chart);
    element("button", tools, "Save SVG").onclick = () => download(plot, chart.title);
    element("p", figure, (chart.note + chart.x.note + chart.y.note).trim(), "note");
    return plot;
  });
  drawn.forEach((chart, i) => draw(plots[i], chart));
}

function draw(plot, chart) {
  const names = [...new Set(chart.series.map((series) => series.name).filter(Boolean))];
  // A line's key is long enough to show its dashes.
  const itemWidth = chart.series[0].type === "line" || chart.series.some((series) => series.markLine) ? 40 : 11;
  const top = legendHeight(names, itemWidth, plot.clientWidth) + 16;
  plot.style.height = top + (chart.wide && !chart.short && plot.clientWidth > 600 ? 420 : 320) + "px";
  echarts.init(plot, null, { renderer: "svg" }).setOption({
    animation: false,
    backgroundColor: "#fff",
    textStyle: { fontFamily: "sans-serif" },
    legend: { data: names, top: 4, itemWidth, itemHeight: 11 },
    grid: { left: 80, right: 24, top, bottom: 48 },
    tooltip: { trigger: "item", confine: true, formatter: tooltip },
    xAxis: chart.x.axis,
    yAxis: chart.y.axis,
    series: chart.series,
  });
}

const drawings = [];

/** Draws now, and again whenever a control or the page's width changes. */
function keepDrawn(redraw) {
  drawings.push(redraw);
  redraw();
}

/** The controls are made anew too, so the reader's place on the page and among them is put back. */
function redrawAll() {
  const controls = () => [...document.querySelectorAll("select, input")];
  const [top, active] = [scrollY, controls().indexOf(document.activeElement)];
  drawings.forEach((redraw) => redraw());
  controls()[active]?.focus({ preventScroll: true });
  scrollTo(scrollX, top);
}

let drawnWidth = innerWidth;
addEventListener("resize", () => {
  if (innerWidth !== drawnWidth) redrawAll();
  drawnWidth = innerWidth;
});
