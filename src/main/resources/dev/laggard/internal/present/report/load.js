"use strict";
// The charts of time: how long tasks and rounds take, and what that costs.

/** The share of tasks that are still running after each time, from steps of [time, slower, draws]. */
function taskLatency(sample) {
  if (!sample.latency.length) return null;
  const deadlines = sample.deadline === null ? [] : [sample.deadline];
  const [, late, draws] = sample.latency.findLast(([time]) => time <= (sample.deadline ?? Infinity));
  const typical = sample.latency.find(([time, slower]) => time > 0 && slower <= draws / 2)?.[0] ?? sample.deadline;
  const log = spread([typical, sample.deadline, sample.latency.at(-1)[0]]) > 20;
  const name = "a task's time (ms)";
  // On a log axis, 0 takes a place only if some tasks end at once.
  const steps = sample.latency.filter(([time, slower]) => time > 0 || slower < draws || !(switched.get(name) ?? log));
  const x = scale(name, steps.map(([time]) => time), { log, beside: deadlines });
  const y = scale("tasks that take longer", steps.map(([, slower]) => slower / draws), { vertical: true, format: percent, max: 1, beside: [1] });
  const points = steps.map(([time, slower]) => ({ value: [x.at(time), y.at(slower / draws)], tip: [`${percent(slower / draws)} take over ${number(time)} ms`] }));
  const start = { value: [points[0].value[0], y.at(1)] };
  const never = sample.latency.at(-1)[1];
  return {
    title: "The latency distribution" + (deadlines.length ? ", and the deadline" : ""), wide: true, short: true, x, y,
    note: (deadlines.length
      ? `${late ? percent(late / draws) : "None"} of ${draws} times drawn from the latency model are past the deadline`
        + (never ? `, counting the ${percent(never / draws)} that never end.` : ".")
      : `Of ${draws} times drawn from the latency model, ${never ? percent(never / draws) + " never" : "all"} end.`)
      + " They are for one unit of work, with no set-up and no time in a queue.",
    series: [
      { name: "a task's time", type: "line", step: "end", color: "#57606a", symbolSize: 3, data: [start, ...points] },
      ...deadlines.map((deadline) => rule(`the deadline, ${number(deadline)} ms`, [x.at(deadline), y.at(1)], true)),
    ],
  };
}

function latencyTail(sample) {
  const steps = sample.schemes.flatMap((detail) => detail.tail);
  if (!steps.length) return null;
  const x = scale("latency (ms)", steps.map((step) => step[0]));
  const y = scale("share of rounds that take longer", steps.map((step) => step[1]), { vertical: true, log: true, beside: [1] });
  const series = sample.schemes.map((detail, scheme) => ({
    name: data.schemes[scheme],
    type: "line",
    ...styleOf(scheme),
    symbolSize: 5,
    data: detail.tail.map(([time, share]) => ({ value: [x.at(time), y.at(share)], tip: [`${number(100 * share)}% take over ${number(time)} ms`] })),
  }));
  const note = "The lowest decade rests on under ten rounds. A tail that drops straight down has met the deadline.";
  return { title: "The latency's tail", note, wide: true, short: true, x, y, series };
}

/** Error, p99 and busy time, as three charts in a row. */
function costs(sample) {
  if (!sample.schemes.some((detail) => detail.tail.length)) return [];
  const chart = (title, key, y, note) => sample.schemes.some(({ cost }) => cost[key] !== null) && ({
    title, note, third: true, y,
    x: fixedScale("", { type: "category", data: data.schemes, axisLabel: { show: false }, axisLine: { show: false }, axisTick: { show: false } }),
    series: sample.schemes.map(({ cost }, scheme) => {
      const text = number(cost[key]) + (key === "mean" && cost.doubt ? "?" : "");
      const drawn = y.fits(cost[key]);
      const label = { show: true, position: "top", formatter: text };
      return {
        name: data.schemes[scheme], ...styleOf(scheme), symbolSize: drawn ? 12 : 0, stack: y.log ? undefined : "one", barMaxWidth: 48,
        type: y.log ? "scatter" : "bar",
        data: [{ value: [scheme, y.at(drawn ? cost[key] : y.floor)], label, tip: [`${title} ${text}`] }],
      };
    }),
  });
  const linear = (name, key) => scale(name, sample.schemes.map((detail) => detail.cost[key]), { vertical: true });
  const error = errorScale("mean mse", sample.schemes.map((detail) => detail.cost.mean));
  const doubts = sample.schemes.some((detail) => detail.cost.doubt) ? "? marks a mean that has not settled." : "";
  return [
    chart("Error", "mean", error, doubts),
    chart("p99 latency", "p99", linear("p99 (ms)", "p99"), ""),
    chart("Busy time", "busy", linear("server ms for each round", "busy"), "Late and cancelled work is included."),
  ];
}

/** Each curve's p99 and mean against the rate at which its rounds come or, if the sweep leaves that alone, its utilisation. */
function latencyAgainstLoad(curves, setting) {
  const rows = curves.flatMap((curve) => curve.rows).filter((row) => row.rate !== null);
  const amounts = (curve, key) => curve.rows.filter((row) => row.rate !== null).map((row) => row[key]);
  const load = ["rate", "utilisation"].find((key) => curves.some((curve) => Math.max(...amounts(curve, key)) > 1.1 * Math.min(...amounts(curve, key))));
  if (!load) return null;
  const y = timeScale("a round's latency (ms)", rows.flatMap((row) => [row.p99, row.close]), { vertical: true });
  const x = scale(load === "rate" ? "load (rounds a second)" : "load (utilisation)", rows.map((row) => row[load]), { scale: true });
  const series = curves.flatMap((curve) => ["p99", "close"].map((key) => ({
    name: curve.name,
    type: "line",
    ...curve.style,
    ...(key === "close" ? { symbolSize: 4, lineStyle: { ...curve.style.lineStyle, width: 1, opacity: 0.5 } } : {}),
    data: curve.rows.filter((row) => row.rate !== null).sort((a, b) => a[load] - b[load]).map((row) => ({
      value: [x.at(row[load]), y.at(row[key])],
      tip: [...view.where(row), `p99 ${number(row.p99)} ms`, `mean ${number(row.close)} ms`, `utilisation ${number(row.utilisation)}`],
    })),
  })));
  const note = "Thick lines are the p99, and thin ones the mean. A tooltip gives the utilisation that the load comes to." + setting;
  return { title: "Latency against load", note, x, y, series };
}
