"use strict";
// The charts across the whole sweep.
(() => {
  const section = document.getElementById("sweep");
  const STATISTICS = [["mean", "mean"], ["p50", "median"]];
  const BOUNDS = {
    letcc: { name: "LeTCC's bound, log³N / N³", shape: (n) => Math.log(n) ** 3 / n ** 3, dash: [10, 5] },
    bacc: { name: "BACC's bound, log⁴N / N²", shape: (n) => Math.log(n) ** 4 / n ** 2, dash: [10, 4, 2, 4] },
  };
  const { servers, where, sorted } = view;
  const state = { statistic: STATISTICS.findIndex(([key]) => key === data.statistic) };

  function intervals(curve, x, y) {
    const rows = curve.rows.filter((row) => y.fits(row.mean) && row.high > y.floor && !row.doubt);
    return intervalBars(curve.name, curve.style.color, rows.map((row) => [x.of(row), y.at(Math.max(row.low, y.floor)), y.at(row.high)]));
  }

  /** A curve that takes a scheme's best values may change them on its way, and then has no slope. */
  function slopeOf(curve, statistic) {
    const [others, ...more] = new Set(curve.rows.map((row) => String(row.at.filter((text, i) => i !== servers))));
    if (more.length) return undefined;
    return data.slopes.find((slope) => slope.scheme === curve.scheme && slope.statistic === statistic && String(slope.at) === others);
  }

  /** Each theorem's shape, drawn through the first point of its scheme, since the paper gives no constants. */
  function bounds(all, statistic, x) {
    return Object.entries(BOUNDS).flatMap(([type, bound]) => {
      const curve = all.find((each) => each.rows[0].type === type);
      const rows = curve ? sorted(curve.rows, x).filter((row) => row[statistic] > 0 && row.n > 1) : [];
      if (rows.length < 2) return [];
      const points = rows.map((row) => [x.of(row), Math.log10((rows[0][statistic] * bound.shape(row.n)) / bound.shape(rows[0].n))]);
      return [{ name: bound.name, type: "line", color: "#777", symbol: "none", itemStyle: { opacity: 0 }, lineStyle: { type: bound.dash, width: 1 }, data: points }];
    });
  }

  const slopeText = (slope) => (slope.last !== null ? ` (slope changes; ${slope.last.toFixed(2)} at the end)`
    : ` (slope ${slope.slope.toFixed(2)}${slope.unsettled ? "?" : ""})`);
  const meanText = (row) => `mean ${number(row.mean)}` + (row.doubt ? `? (${row.doubt})` : ` (${number(row.low)} to ${number(row.high)})`)
    + (row.plain ? ", from plain trials" : "");

  /** The look of a mean that has not settled. */
  const doubted = (row, statistic) => (statistic === "mean" && row.doubt
    ? { label: { show: true, formatter: "?", position: "top", distance: 2, color: "inherit", fontSize: 14, fontWeight: "bold" } } : {});

  function meansNote(rows) {
    const zeros = rows.filter((row) => row.mean === 0);
    return (rows.some((row) => !row.doubt && row.mean !== null) ? "Bars are the 95% intervals of settled means." : "")
      + (rows.some((row) => row.doubt) ? " ? marks a mean that has not settled, and a slope that rests on one." : "")
      + (rows.some((row) => row.plain) ? " A mean from plain trials, as its tooltip says, can be settled and still too low." : "")
      + (zeros.length ? " A mean of 0 says that no error was seen, not that none is possible." : "");
  }

  function errors(all, x) {
    const [statistic, word] = STATISTICS[state.statistic];
    const y = errorScale(`${word} mse`, all.flatMap((curve) => curve.rows.map((row) => row[statistic])));
    const logLog = view.x === servers && x.log && y.log;
    const series = all.flatMap((curve) => {
      const slope = logLog && slopeOf(curve, statistic);
      const shown = curve.rows.some((row) => y.fits(row[statistic]));
      const named = { ...curve, name: curve.name + (slope ? slopeText(slope) : shown ? "" : " (not drawn)") };
      const points = sorted(curve.rows, x).filter((row) => y.fits(row[statistic])).map((row) => ({
        value: [x.of(row), y.at(row[statistic])],
        tip: [...where(row), meanText(row), `median ${number(row.p50)}`],
        ...doubted(row, statistic),
      }));
      const drawn = [{ name: named.name, type: x.category ? "scatter" : "line", ...curve.style, data: points }];
      if (statistic === "mean") drawn.push(intervals(named, x, y));
      if (slope) {
        const fitted = (n) => (slope.intercept + slope.slope * Math.log(n)) / Math.LN10;
        const observed = (n) => y.at(curve.rows.find((row) => row.n === n).mean);
        const ends = slope.last === null ? [slope.from, slope.to].map((n) => [x.at(n), fitted(n)])
          : [slope.lastFrom, slope.to].filter((n) => curve.rows.some((row) => row.n === n)).map((n) => [x.at(n), observed(n)]);
        drawn.push({ name: named.name, type: "line", color: curve.style.color, symbol: "none", silent: true, lineStyle: { width: 7, opacity: 0.15 }, data: ends });
      }
      return drawn;
    });
    const note = (statistic === "mean" ? meansNote(all.flatMap((curve) => curve.rows)) : "")
      + (logLog ? " Pale bands are the fitted slopes. Of the bounds, only the shape is known." : "");
    const title = data.axes.length ? `Error against ${data.axes[view.x].name}` : "Error by scheme";
    const marks = [...(logLog ? bounds(all, statistic, x) : []), ...view.rings(all, (row) => row.focus && y.fits(row[statistic]), x, (row) => y.at(row[statistic]))];
    return { title: title + view.held(), note, wide: true, x, y, series: [...series, ...marks] };
  }

  function closing(all, x) {
    const y = timeScale("mean closing time (ms)", all.flatMap((curve) => curve.rows.map((row) => row.close)), { vertical: true });
    const series = all.map((curve) => ({
      name: curve.name,
      type: x.category ? "scatter" : "line",
      ...curve.style,
      data: sorted(curve.rows, x).map((row) => ({ value: [x.of(row), y.at(row.close)], tip: [...where(row), `mean ${number(row.close)} ms`, `p99 ${number(row.p99)} ms`] })),
    }));
    const title = (data.axes.length ? `Closing time against ${data.axes[view.x].name}` : "Closing time by scheme") + view.held();
    return { title, note: "Lower is better.", wide: true, x, y, series: [...series, ...view.rings(all, (row) => row.focus, x, (row) => y.at(row.close))] };
  }

  function runs(all, x) {
    if (servers < 0 || view.x !== servers) return null;
    const KINDS = [["run", "lemma", "longest run", "Lemma 1"], ["outputRun", "outputLaw", "run at the outputs", "its law"]];
    const lengths = all.flatMap((curve) => curve.rows).flatMap((row) => [row.run, row.lemma, row.outputRun, row.outputLaw]);
    const y = scale("mean run", lengths.filter((length) => length !== null), { vertical: true });
    const series = all.flatMap((curve) => KINDS.flatMap(([observed, theory, word, law], kind) => {
      const points = (key) => sorted(curve.rows, x).filter((row) => row[key] !== null).map((row) => ({
        value: [x.of(row), y.at(row[key])],
        tip: [...where(row), `observed ${number(row[observed])}`, `${law} ${number(row[theory])}`],
      }));
      const look = { name: `${curve.name}, ${word}`, ...styleOf(curve.scheme, kind === 1), lineStyle: { type: DASHES[kind], width: 2 } };
      return points(observed).length ? [{ ...look, type: "line", showSymbol: false, data: points(theory) }, { ...look, type: "scatter", data: points(observed) }] : [];
    }));
    const outputs = all.some((curve) => curve.rows.some((row) => row.outputRun !== null));
    const note = `Points are the observed means. Lines are Lemma 1${outputs ? " and the law of the run at the outputs" : ""},`
      + " for independent stragglers at the observed rate. Schemes on the same servers coincide.";
    return { title: "Longest run against N" + (outputs ? ", and the run at the outputs" : ""), note, x, y, series };
  }

  function tradeOff(all, x) {
    const [statistic, word] = STATISTICS[state.statistic];
    const rows = all.flatMap((curve) => curve.rows);
    const closes = rows.map((row) => row.close);
    if (Math.max(...closes) <= 1.05 * Math.min(...closes)) return null;
    const y = errorScale(`${word} mse`, rows.map((row) => row[statistic]));
    const time = scale("mean closing time (ms)", closes, { scale: true });
    const series = all.map((curve) => ({
      name: curve.name,
      type: x.category ? "scatter" : "line",
      ...curve.style,
      data: sorted(curve.rows, x).filter((row) => y.fits(row[statistic])).map((row) => ({
        value: [time.at(row.close), y.at(row[statistic])],
        tip: [...where(row), `closes at ${number(row.close)} ms`, statistic === "mean" ? meanText(row) : `median ${number(row.p50)}`],
        ...doubted(row, statistic),
      })),
    }));
    const doubts = statistic === "mean" && rows.some((row) => row.doubt) ? " ? marks a mean that has not settled." : "";
    return { title: "Error against mean closing time", note: "Lower and further left is better." + doubts, x: time, y, series };
  }

  /** Latency along the axis that sets the load, whichever axis the other charts are drawn against. */
  function load() {
    const along = ["interval", "latency."].map((start) => data.axes.findIndex((each, i) => each.name.startsWith(start) && view.isNumeric(i)))
      .find((i) => i >= 0) ?? view.x;
    const held = view.held([along]);
    return latencyAgainstLoad(view.curves(along), held && ` It is${held.slice(1)}.`);
  }

  keepDrawn(() => {
    const controls = section.querySelector(".controls");
    controls.replaceChildren();
    menu(controls, "Error", STATISTICS.map((each) => each[1]), state.statistic, (statistic) => Object.assign(state, { statistic }));
    const all = view.curves();
    const x = view.horizontal();
    const exact = data.question === "CLOSING_TIME";
    const others = [load(), exact && errors(all, x), runs(all, x), !exact && tradeOff(all, x)].filter(Boolean);
    const lesser = others.map((chart, i) => ({ ...chart, wide: i === 0 && others.length % 2 === 1, short: true }));
    show(section, [exact ? closing(all, x) : errors(all, x), ...lesser]);
  });
})();
