// Charts, drawn by Plotly. It reads some markup in its labels, so users' text is never given to it.

import { compactMoney, money } from "../text/figures.js";
import { say } from "../text/language.js";
import { element } from "./dom.js";
import { saveButton } from "./parts.js";
import { PICTURE_SIZE, savePicture } from "./pictures.js";
import { powersAround, ticksAround } from "./ticks.js";

export const COLOURS = ["#0b7a75", "#d97a1e", "#5661b3", "#b5446e", "#5b7083", "#7a8f1c", "#2b9bd1", "#8a5a3c"];
export const INK = "#14282f";
const MUTED = "#566a72";
const GRID = "#e8edee";

export const translucent = (colour, opacity) => colour + Math.round(255 * opacity).toString(16).padStart(2, "0");

let library;

/** The library is large, so the figures do not wait for it. */
function loadLibrary() {
  library ??= new Promise((resolve, reject) => {
    const onload = () => resolve(window.Plotly);
    const onerror = () => {
      library = undefined;
      reject(new Error("The chart library did not load"));
    };
    document.head.append(element("script", { src: "assets/libraries/plotly.min.js", onload, onerror }));
  });
  return library;
}

export const line = (name, colour, x, y, style = {}) => ({
  key: { name, colour, shape: style.dash ? "dashed" : "line" },
  traces: [{ name, x, y, type: "scatter", mode: "lines", line: { color: colour, width: 2.25, ...style } }],
});

export const bars = (name, colour, x, y) => ({
  key: { name, colour, shape: "block" },
  traces: [{ name, x, y, type: "bar", marker: { color: colour } }],
});

export function band(name, colour, x, lower, upper) {
  const edge = { x, type: "scatter", mode: "lines", line: { width: 0, color: colour } };
  return {
    key: { name, colour, shape: "block" },
    traces: [
      { ...edge, y: lower, hoverinfo: "skip", showlegend: false },
      { ...edge, y: upper, name, fill: "tonexty", fillcolor: colour, meta: { lower } },
    ],
  };
}

/** Bins of any width are comparable, because height is the share of the count per unit of x. */
export function histogram(name, colour, { edges, counts }) {
  const total = counts.reduce((sum, count) => sum + count);
  const heights = counts.map((count, bin) => count / total / (edges[bin + 1] - edges[bin]));
  const outline = { x: [edges[0], ...edges], y: [0, ...heights, 0], line: { color: colour, width: 1.5, shape: "hv" } };
  const area = { fill: "tozeroy", fillcolor: translucent(colour, 0.1), hoverinfo: "skip" };
  return { key: { name, colour, shape: "block" }, traces: [{ ...outline, ...area, name, type: "scatter", mode: "lines" }] };
}

function withHoverText(trace, xAxis, yAxis) {
  if (trace.hoverinfo === "skip") return trace;
  const show = yAxis.hover ?? money;
  const figure = (y, index) => (trace.meta ? `${show(trace.meta.lower[index])} – ${show(y)}` : show(y));
  const text = trace.y.map((y, index) => `${xAxis.hover(trace.x[index])} · ${trace.name}: ${figure(y, index)}`);
  return { ...trace, hovertext: text, hoverinfo: "text" };
}

function ticked(values, count, tick) {
  const tickvals = ticksAround(values, count);
  const margin = (tickvals[1] - tickvals[0]) / 20;
  return { tickvals, ticktext: tickvals.map((value) => tick(value)), range: [tickvals[0] - margin, tickvals.at(-1) + margin] };
}

function yTicks(values, { hidden, logarithmic, fromZero, tick = compactMoney }) {
  if (hidden) return { showticklabels: false, showgrid: false, rangemode: "tozero" };
  if (!logarithmic) return ticked(fromZero ? [0, ...values] : values, 6, tick);
  const tickvals = powersAround(values);
  const range = [Math.log10(tickvals[0]) - 0.05, Math.log10(tickvals.at(-1)) + 0.05];
  return { type: "log", tickvals, ticktext: tickvals.map((value) => tick(value)), range };
}

/** How far up, and how far down, each stack of bars reaches. */
const stackHeights = (traces) =>
  (traces[0]?.x ?? []).flatMap((_, index) => [Math.max, Math.min].map((side) => traces.reduce((sum, { y }) => sum + side(y[index], 0), 0)));

function layoutOf(traces, xAxis, yAxis, size) {
  const axis = { fixedrange: true, automargin: true, gridcolor: GRID, zerolinecolor: "#b8c4c8" };
  const [xs, ys] = ["x", "y"].map((name) => traces.flatMap((trace) => trace[name]));
  const stacks = yAxis.stacked ? stackHeights(traces.filter(({ type }) => type === "bar")) : [];
  const xTicks = xAxis.tick ? ticked(xs, size.width < 500 ? 2 : 7, xAxis.tick) : { tickformat: "d" };
  const isShort = !xAxis.tick && Math.max(...xs) - Math.min(...xs) <= 8;
  return {
    ...size,
    font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: MUTED },
    margin: { t: 8, r: 20, b: xAxis.title ? 44 : 24, l: yAxis.hidden ? 20 : 8 },
    showlegend: false,
    dragmode: false,
    hovermode: "x",
    hoverlabel: { bgcolor: "#fff", bordercolor: "#b8c4c8", font: { color: INK } },
    bargap: 0.25,
    barmode: yAxis.stacked ? "relative" : "group",
    xaxis: {
      ...axis,
      ...xTicks,
      ...(isShort && { dtick: 1 }),
      showgrid: false,
      zeroline: false,
      tickangle: 0,
      ticklabelstandoff: 4,
      ticklabeloverflow: "allow",
      title: { text: xAxis.title, standoff: 10, font: { size: 12 } },
    },
    yaxis: { ...axis, ...yTicks([...ys, ...stacks], yAxis), ticklabelstandoff: 6 },
  };
}

function legend(layers) {
  const entry = ({ key: { name, colour, shape } }) =>
    element("li", {}, element("span", { class: `swatch ${shape}`, style: { color: colour } }), name);
  return element("ul", { class: "legend" }, layers.filter(({ key }) => key).map(entry));
}

const observers = new WeakMap();

/**
 * Layers come from the functions above. An axis may say how to write a `tick` and a `hover`; by
 * default x is in whole numbers and y is money. The description is also the saved picture's title.
 */
export function chart(description, layers, xAxis, yAxis = {}) {
  const traces = layers.flatMap((layer) => layer.traces).map((trace) => withHoverText(trace, xAxis, yAxis));
  const plot = element("div", { class: "plot", role: "img", "aria-label": description });
  async function draw() {
    const plotly = await loadLibrary();
    if (!plot.isConnected) return;
    const layout = layoutOf(traces, xAxis, yAxis, { width: plot.clientWidth, height: plot.clientHeight });
    await plotly.react(plot, traces, layout, { displayModeBar: false, showTips: false });
  }
  const observer = new ResizeObserver(() =>
    draw().catch((failure) => {
      console.error(failure);
      plot.replaceWith(element("p", { class: "error" }, say("failure.chart")));
    }),
  );
  observer.observe(plot);
  observers.set(plot, observer);
  const picture = pictureButton(description, traces, () => ({ ...layoutOf(traces, xAxis, yAxis, PICTURE_SIZE), showlegend: true }));
  return element("figure", {}, element("div", { class: "saving" }, legend(layers), picture), plot);
}

function pictureButton(title, traces, layout) {
  return saveButton("png", title, async ({ target }) => {
    try {
      await savePicture(await loadLibrary(), title, traces, layout());
    } catch (failure) {
      console.error(failure);
      target.textContent = say("failure.chart");
    }
  });
}

/** Ranges of money around a mark are drawn on the page without the library. This saves them with it. */
export function rangesPictureButton(title, rows, mark) {
  const names = rows.map((row) => row.title);
  const ranges = { type: "bar", orientation: "h", width: 0.3, marker: { color: COLOURS }, y: names };
  const traces = [{ ...ranges, base: rows.map(({ lower }) => lower), x: rows.map(({ lower, upper }) => upper - lower) }];
  return pictureButton(title, traces, () => ({
    font: { family: getComputedStyle(document.body).fontFamily, size: 13, color: MUTED },
    xaxis: { ...ticked([mark, ...rows.flatMap(({ lower, upper }) => [lower, upper])], 6, compactMoney), showgrid: true, gridcolor: GRID },
    yaxis: { automargin: true, autorange: "reversed" },
    shapes: [{ type: "line", x0: mark, x1: mark, yref: "paper", y0: 0, y1: 1, line: { color: INK, dash: "dash", width: 1.5 } }],
  }));
}

/** Call before the charts in `container` are removed. */
export function releaseCharts(container) {
  for (const plot of container.querySelectorAll(".plot")) {
    observers.get(plot).disconnect();
    window.Plotly?.purge(plot);
  }
}
