"use strict";
// The charts of a find: its answers over the sweep, and the values that each search tried.
(() => {
  const seeksBest = data.question === "BEST";
  const isShare = data.of.startsWith("success");
  const settingTitle = data.setting + (data.unit ? ` (${data.unit})` : "");
  const figureTitle = data.noun + (data.of.includes("_ms") && !data.noun.includes("_ms") ? " (ms)" : "");
  const valueText = (value) => (value && Math.abs(value) < 1e-3 ? value.toExponential() : value) + data.unit;
  const figureText = (figure) => (isShare ? percent(figure) : number(figure));
  const figureScale = (figures, beside = []) => (isShare ? successScale([...figures, ...beside].filter((each) => each !== null), !seeksBest) : errorScale(figureTitle, figures));
  const isAnswered = (row) => row.status !== "none";
  const capital = (text) => text[0].toUpperCase() + text.slice(1);
  const byPoint = new Map(data.rows.map((row) => [JSON.stringify(row.at), []]));
  data.rows.forEach((row) => byPoint.get(JSON.stringify(row.at)).push(row));
  const points = [...byPoint.values()];
  const state = { point: Math.max(0, points.findIndex((rows) => rows.some(isAnswered))) };

  /** The answers' values, or their figures, over the sweep. A line has a gap where there is no answer. */
  function frontier(key, title) {
    const all = view.curves();
    const rows = all.flatMap((curve) => curve.rows);
    const answered = rows.filter(isAnswered);
    if (!answered.length || data.rows.length === 1) return null;
    const x = view.horizontal();
    const ends = answered.flatMap((row) => [row.low, row.high]);
    const y = key === "figure" ? figureScale(answered.map((row) => row.figure))
      : scale(`${settingTitle} found`, ends, { vertical: true, log: spread(ends) > 10, base: spread(ends) < 1000 && leastOf(ends) >= 1 ? 2 : 10 });
    const edge = { label: { show: true, formatter: "edge", position: "top", color: "inherit" } };
    const series = all.flatMap((curve) => {
      const found = curve.rows.filter(isAnswered);
      const name = curve.name + (found.length ? "" : " (no answer)");
      const marks = view.sorted(curve.rows, x).map((row) => ({
        value: [x.of(row), isAnswered(row) ? y.at(row[key]) : null],
        tip: [...view.where(row), `${data.setting} = ${valueText(row.value)} (${valueText(row.low)} to ${valueText(row.high)})`, `${data.noun} ${figureText(row.figure)}`],
        ...(row.status === "edge" ? edge : {}),
      }));
      const bars = key === "value" ? found.map((row) => [x.of(row), y.at(row.low), y.at(row.high)]) : [];
      return [{ name, type: x.category ? "scatter" : "line", ...curve.style, showAllSymbol: true, data: marks }, intervalBars(name, curve.style.color, bars)];
    });
    const note = (key === "value" ? "A bar spans the values that the trials could not tell from the answer." : "")
      + (answered.some((row) => row.status === "edge") ? ' "edge" marks the end of the range searched: the true answer may lie beyond it.' : "")
      + (answered.length < rows.length ? ` ${rows.length - answered.length} of ${rows.length} searches found no answer in the range, and have no point.` : "");
    return { title: title + (data.axes.length ? `, against ${data.axes[view.x].name}` : ", by scheme") + view.held(), note, wide: true, x, y, series };
  }

  /** One search, whose rows are [value, trials, figure, low, high]. */
  function search(row, wide) {
    if (!row.tried.length) return null;
    const values = row.tried.map(([value]) => value);
    const x = scale(settingTitle, values, { scale: true, log: spread(values) > 10, base: spread(values) < 1000 && leastOf(values) >= 1 ? 2 : 10 });
    const hasGoal = !seeksBest && row.goal !== null;
    const y = figureScale(row.tried.map((tried) => tried[2]), [...row.tried.flatMap((tried) => tried.slice(3)), hasGoal ? row.goal : null]);
    const drawn = row.tried.filter((tried) => tried[2] !== null && y.fits(tried[2]));
    const name = data.schemes[row.scheme];
    const marks = drawn.map(([value, trials, figure, low, high]) => ({
      value: [x.at(value), y.at(figure)],
      tip: [`${data.setting} = ${valueText(value)}`, `${data.noun} ${figureText(figure)} (${figureText(low)} to ${figureText(high)})`, `${trials} trials`],
    }));
    const bars = drawn.filter(([, , , low, high]) => low !== null && high !== null).map(([value, , , low, high]) => [x.at(value), y.at(low), y.at(high)]);
    return {
      title: `${capital(data.noun)} of ${name}` + (row.at.length ? `, at ${view.where(row).join(", ")}` : ""),
      note: seeksBest ? `Bars are 95% intervals${data.of === "mse_mean" ? ", which hold only for a mean that has settled" : ""}. A value that was plainly worse got fewer trials.`
        : "Bars are the intervals that decided each value: it meets the target when its whole bar is above the line.",
      wide, short: true, x, y,
      series: [
        { name, type: "line", ...styleOf(row.scheme), symbolSize: 6, lineStyle: { width: 1 }, data: marks },
        intervalBars(name, colourOf(row.scheme), bars),
        ...(hasGoal ? [rule(`the target, ${percent(row.goal)}`, [x.at(values[0]), y.at(row.goal)])] : []),
        ...(isAnswered(row) ? rings(`the answer, ${valueText(row.value)}`, [[x.at(row.value), y.at(row.figure)]]) : []),
      ],
    };
  }

  keepDrawn(() => {
    const answers = seeksBest ? [frontier("value", `The best ${data.setting}`), frontier("figure", capital(data.superlative))]
      : [frontier("value", `${capital(data.superlative)} to meet the target`)];
    show(document.getElementById("frontier"), answers);
    const section = document.getElementById("searches");
    const controls = section.querySelector(".controls");
    controls.replaceChildren();
    menu(controls, "Point", points.map(([row]) => view.where(row).join(", ")), state.point, (point) => (state.point = point));
    const rows = points[state.point];
    show(section, rows.map((row, i) => search(row, i === 0 && rows.length % 2 === 1)));
  });
})();
