"use strict";
// The charts of one sampled point.
(() => {
  const section = document.getElementById("point");
  const state = { sample: Math.max(0, data.samples.findIndex((sample) => sample.focus)), scheme: 0 };
  const FEW_ROUNDS = 10;
  const whole = (name, options) => fixedScale(name, { minInterval: 1, ...options });

  function histogram(runs, word, title) {
    const names = runs.map(([first, last]) => (first === last ? String(first) : `${first}–${last}`));
    // The law's far tail would stretch a log axis over dozens of decades that no trial could reach.
    const rarest = leastOf(runs.map((bar) => bar[2]).filter((share) => share > 0)) / 100;
    const y = scale("share of rounds", runs.flatMap((bar) => [bar[2], bar[3]]).filter((share) => share >= rarest), { vertical: true });
    const bars = (column) => runs.flatMap((bar, i) => (bar[column] === null || (y.log && bar[column] < y.floor) ? [] : [{
      value: [i, y.at(bar[column])],
      tip: [`${word} ${names[i]}`, `observed ${number(bar[2])}`, `law ${number(bar[3])}`],
    }]));
    const series = [
      { name: `${data.schemes[state.scheme]}, observed`, type: y.log ? "scatter" : "bar", color: colourOf(state.scheme), barMaxWidth: 48, data: bars(2) },
      { name: "law, if independent", type: "line", color: "#000", symbol: "emptyCircle", symbolSize: 7, lineStyle: { width: 1 }, data: bars(3) },
    ];
    return {
      title,
      note: "The law is for servers that straggle independently, at the observed rate.",
      x: fixedScale(word, { type: "category", data: names }),
      y,
      series: series.filter((each) => each.data.length),
    };
  }

  /**
   * A chart with a series for each scheme, from rows whose first column is x and whose error is in `column`. Its axis
   * also spans the rows under `chart.beside`, and the rows that `chart.isRough` picks are hollow and off the line.
   */
  function errorChart(sample, key, column, chart) {
    const errors = (name) => sample.schemes.flatMap((detail) => (detail[name] || []).map((row) => row[column]));
    const y = errorScale(chart.error, errors(key), errors(chart.beside));
    const series = sample.schemes.flatMap((detail, scheme) => {
      if (!detail[key].length) return [];
      const rows = detail[key].filter((row) => y.fits(row[column]));
      const rough = rows.filter(chart.isRough || (() => false));
      const name = data.schemes[scheme] + (rows.length ? "" : " (not drawn)");
      const points = (some) => some.map((row) => ({
        value: [chart.x.at(row[0]), y.at(row[column])],
        tip: [...chart.tip(row), `${chart.error} ${number(row[column])}`],
      }));
      const firm = { name, ...styleOf(scheme), ...chart.marks, data: points(rows.filter((row) => !rough.includes(row))) };
      return rough.length ? [firm, { name, ...styleOf(scheme, true), type: "scatter", data: points(rough) }] : [firm];
    });
    return { ...chart, y, series };
  }

  const errorByRun = (sample, key, beside, word) => errorChart(sample, key, 1, {
    title: `Error against the ${word}`, error: "mean mse", beside, isRough: (row) => row[2] < FEW_ROUNDS,
    note: `A rough mean over the ordinary rounds with that run. A hollow point has under ${FEW_ROUNDS} rounds, and is most often too low.`,
    x: whole(word, { scale: true }), marks: { type: "line" }, tip: (row) => [`${word} ${row[0]}`, `${row[2]} round${row[2] === 1 ? "" : "s"}`],
  });

  function stragglersByRound(sample) {
    const y = scale("mean stragglers", sample.schemes.flatMap((detail) => detail.byRound.map((row) => row[1])), { vertical: true });
    const series = sample.schemes.map((detail, scheme) => ({
      name: data.schemes[scheme],
      type: "line",
      ...styleOf(scheme),
      symbolSize: 4,
      data: detail.byRound.map((row) => ({ value: [row[0], y.at(row[1])], tip: [`round ${row[0]}`, `${number(row[1])} stragglers`] })),
    }));
    const note = "A line that keeps rising is a queue that runs away.";
    return { title: "Stragglers by round", note, x: whole("round"), y, series };
  }

  function raster(sample, detail) {
    if (!detail.patterns.length) return null;
    const renderItem = (item, api) => {
      const [left, top] = api.coord([api.value(0) - 0.5, api.value(2) - 0.45]);
      const [right, bottom] = api.coord([api.value(1) + 0.5, api.value(2) + 0.45]);
      return { type: "rect", shape: { x: left, y: top, width: right - left, height: bottom - top }, style: { fill: api.visual("color") } };
    };
    const marks = (name, letters, color) => ({
      name, type: "custom", color, renderItem, encode: { x: [0, 1], y: 2 },
      data: detail.patterns.flatMap((pattern, trial) => [...pattern.matchAll(letters)].map((run) => {
        const last = run.index + run[0].length - 1;
        return { value: [run.index, last, trial], tip: [`trial ${trial}`, last > run.index ? `servers ${run.index} to ${last}` : `server ${last}`] };
      })),
    });
    const shown = detail.patterns[0].length;
    const cells = (name, count, options) => whole(name, {
      min: -0.5, max: count - 0.5, splitLine: { show: false }, axisLabel: { showMinLabel: false, showMaxLabel: false }, ...options,
    });
    return {
      title: "Who straggled",
      note: `The first round of the first ${detail.patterns.length} trials`
        + (shown < sample.servers ? `, and the first ${shown} of ${sample.servers} servers.` : "."),
      x: cells("server", shown),
      y: cells("trial", detail.patterns.length, { vertical: true, inverse: true }),
      series: [marks(`${data.schemes[state.scheme]}, straggler`, /x+/g, colourOf(state.scheme)), marks("no task", /_+/g, "#e4e8ec")]
        .filter((each) => each.data.length),
    };
  }

  function redraw() {
    const sample = data.samples[state.sample];
    const detail = sample.schemes[state.scheme];
    const duels = section.querySelector(".duels");
    duels.replaceChildren();
    sample.duels.forEach((sentence) => element("li", duels, sentence));
    if (!detail) element("li", duels, "The details of this point were not kept. Run it with no sweep to see them.");
    show(section, !detail ? [taskLatency(sample)] : [
      taskLatency(sample),
      latencyTail(sample),
      ...costs(sample),
      stragglersByRound(sample),
      errorChart(sample, "byRound", 2, {
        title: "Error by round", note: "The mean over the trials.", error: "mean mse", x: whole("round"),
        marks: { type: "line", symbolSize: 4 }, tip: (row) => [`round ${row[0]}`],
      }),
      errorByRun(sample, "byRun", "byOutputRun", "longest run"),
      errorByRun(sample, "byOutputRun", "byRun", "run at the outputs"),
      histogram(detail.runs, "longest run", "The longest run of stragglers"),
      histogram(detail.outputRuns, "run at the outputs", "The run at the outputs"),
      raster(sample, detail),
      errorChart(sample, "dots", 1, {
        title: "Error against closing time", note: "Each dot is one round, from a sample of up to 300.", error: "mse",
        x: scale("closing time (ms)", sample.schemes.flatMap((each) => each.dots.map((dot) => dot[0])), { scale: true }),
        marks: { type: "scatter", symbolSize: 6, itemStyle: { opacity: 0.5 } },
        tip: (row) => [`closed at ${number(row[0])} ms`],
      }),
    ]);
  }

  if (!data.samples.length) {
    section.remove();
    return;
  }
  const controls = section.querySelector(".controls");
  const choose = (key) => (index) => {
    state[key] = index;
  };
  if (data.samples.length === 1) section.querySelector("h2").textContent = data.axes.length ? data.samples[0].name : "In detail";
  menu(controls, "Point", data.samples.map((sample) => sample.name + (sample.named ? " (in the finding)" : "")), state.sample, choose("sample"));
  menu(controls, "Stragglers of", data.schemes, state.scheme, choose("scheme"));
  keepDrawn(redraw);
})();
