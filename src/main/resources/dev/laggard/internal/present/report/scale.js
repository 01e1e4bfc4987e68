"use strict";
// Axes, and where a value sits on one. A scale is { axis, at, fits, floor, log, note }, and has a `name` if it can be switched.

/** What the reader has switched to logarithmic (true) or to linear (false), by the axis's name. */
const switched = new Map();

function number(value) {
  if (value === null) return "undefined";
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e7)) return String(Number(value.toPrecision(size >= 1e4 ? 7 : 4)));
  return Number(value.toPrecision(3)).toExponential().replace("e+", "e");
}

/** Never rounds up to 100%. */
function percent(share) {
  const digits = share > 0.99 && share < 1 ? 2 + Math.floor(-Math.log10(1 - share)) : 3;
  return Number((100 * share).toPrecision(digits)) + "%";
}

const leastOf = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const mostOf = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** A scale that is always linear. */
function fixedScale(name, options = {}) {
  const label = { hideOverlap: true, ...(options.type === "category" ? {} : { formatter: number }), ...options.axisLabel };
  const line = { show: true, onZero: false };
  const axis = { type: "value", name, nameLocation: "middle", nameGap: options.vertical ? 62 : 28, axisLine: line, ...options, axisLabel: label };
  return { axis, at: (value) => value, fits: (value) => value !== null, floor: 0, log: false, note: "" };
}

/** A scale of names, which share about `width` pixels. */
function categoryScale(name, names, width, options = {}) {
  const axisLabel = names.length > 12 ? {} : { interval: 0, overflow: "break", width: width / names.length };
  return { ...fixedScale(name, { type: "category", data: names, axisLabel, nameGap: 36, ...options }), at: (each) => names.indexOf(each), category: true };
}

/** The chart library rounds very small ticks to zero, so those are counted in a unit of their own size. */
function linearScale(name, values, { format = number, ...options }) {
  const most = mostOf(values.map(Math.abs));
  const unit = most > 0 && (most < 1e-6 || most > 1e12) ? 10 ** Math.floor(Math.log10(most)) : 1;
  return { ...fixedScale(name, { ...options, axisLabel: { formatter: (tick) => format(tick * unit) } }), at: (value) => value / unit };
}

/** A linear axis of exponents, since the library's own logarithmic one has no place for 0 and rounds all below 1e-10 to it. */
function logScale(name, values, { base = 10, format = number, vertical }) {
  const positive = values.filter((value) => value > 0);
  const exponent = (value) => Math.log(value) / Math.log(base);
  const most = mostOf(positive);
  // Replication's mean can be 1e-200, and an axis down to there would flatten every other curve.
  const least = Math.max(leastOf(positive), 1e-32 * Math.min(most, 1));
  const ticks = vertical || innerWidth > 600 ? 10 : 4;
  const interval = Math.max(1, Math.ceil((exponent(most) - exponent(least)) / ticks));
  const first = interval * Math.floor(exponent(least) / interval + 1e-9);
  const max = Math.max(first + interval, interval * Math.ceil(exponent(most) / interval - 1e-9));
  const zero = values.includes(0);
  const min = zero ? first - interval : first;
  const axisLabel = { formatter: (tick) => format(tick < first - 1e-6 ? 0 : base ** tick) };
  const floor = base ** first;
  return {
    ...fixedScale(name, { min, max, interval, axisLabel, vertical }),
    at: (value) => (value > 0 ? Math.max(exponent(value), first) : min),
    fits: (value) => value === 0 || value >= 0.999 * floor,
    floor,
    log: true,
    note: zero ? ` On the log axis of ${name}, 0 has a place of its own.` : "",
  };
}

/** A scale that the reader can switch, and that starts logarithmic if `log`. It spans `beside` as well as its values. */
function scale(name, values, { log = false, beside = [], base, ...options } = {}) {
  const all = [...values, ...beside].filter((value) => value !== null);
  const canLog = all.some((value) => value > 0) && !all.some((value) => value < 0);
  const made = canLog && (switched.get(name) ?? log) ? logScale(name, all, { base, ...options }) : linearScale(name, all, options);
  const hidden = values.filter((value) => !made.fits(value)).length;
  const note = hidden ? ` ${hidden} of ${values.length} values are not drawn, being infinite or far below the rest.` : "";
  return { ...made, name: canLog ? name : undefined, note: made.note + note };
}

/** How many times the least of the positive values goes into the greatest, or 0 if there are none. */
function spread(values) {
  const positive = values.filter((value) => value > 0);
  return positive.length ? mostOf(positive) / leastOf(positive) : 0;
}

function errorScale(name, values, beside = []) {
  return scale(name, values, { vertical: true, beside, log: spread([...values, ...beside]) > 10 });
}

function timeScale(name, values, options) {
  return scale(name, values, { log: spread(values) > 20, ...options });
}

/** A scale for a setting's values, which starts logarithmic if that spaces them more evenly. */
function settingScale(name, values, options = {}) {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const positive = sorted.filter((value) => value > 0);
  const narrowest = (places) => leastOf(places.slice(1).map((place, i) => place - places[i])) / (places.at(-1) - places[0]);
  const log = spread(sorted) >= (sorted.includes(0) ? 20 : 4) && narrowest(positive.map(Math.log)) > narrowest(sorted);
  const base = positive.every((value) => Number.isInteger(Math.log2(value))) || (spread(sorted) < 100 && positive[0] >= 1) ? 2 : 10;
  return scale(name, values, { log, base, scale: true, ...options });
}

/** Success from 0 to 100%. Its logarithmic form is of the misses, which tells 99% from 99.9%, and still has the best on top. */
function successScale(shares, log = false) {
  const name = "success";
  const misses = shares.map((share) => 1 - share);
  if (!(switched.get(name) ?? log) || !misses.some((miss) => miss > 0)) {
    return { ...fixedScale("success (rounds within the target)", { vertical: true, min: 0, max: 1, axisLabel: { formatter: percent } }), name };
  }
  const made = logScale("success (on a log scale of the misses)", misses, { vertical: true, format: (miss) => percent(1 - miss) });
  return { ...made, axis: { ...made.axis, inverse: true }, at: (share) => made.at(1 - share), fits: () => true, name, note: "" };
}
