"use strict";
// Training: the loss, and the accuracy, against the clock.
(() => {
  const MOST_CURVES = 8;
  const MARKS = 8;
  const section = document.getElementById("training");
  const samples = data.samples.filter((sample) => sample.losses.length);
  if (!samples.length) {
    section.remove();
    return;
  }
  const focus = samples.find((sample) => sample.focus) ?? samples[0];
  const room = Math.floor(MOST_CURVES / data.schemes.length);
  const spaced = samples.length <= room ? samples : samples.filter((sample, i) => sample === focus || i % Math.ceil(samples.length / (room - 1)) === 0);
  const views = [
    ...(room > 1 && spaced.length > 1 ? [{ name: spaced.length === samples.length ? "all" : "several", shown: spaced }] : []),
    ...[focus, ...samples.filter((sample) => sample !== focus)].map((sample) => ({ name: sample.name, shown: [sample] })),
  ];
  const state = { view: 0, against: 0 };

  /** With one scheme, colours tell the points apart. With several, dashes do. */
  function curves(shown) {
    return shown.flatMap((sample, place) => sample.losses.map((marks, scheme) => ({
      name: data.schemes[scheme] + (shown.length > 1 ? `, ${sample.name}` : ""),
      style: data.schemes.length === 1 ? styleOf(place) : { ...styleOf(scheme, place % 2 === 1), lineStyle: { type: DASHES[place % DASHES.length] } },
      marks: marks.map(([round, time, loss, low, high, accuracy]) => ({ round, time, loss, low, high, accuracy })),
    })));
  }

  function chart(shown, key, y, title, note) {
    const along = state.against === 0 ? "time" : "round";
    const all = curves(shown);
    const x = scale(along === "time" ? "time (ms)" : "round", all.flatMap((curve) => curve.marks.map((mark) => mark[along])));
    const series = all.flatMap((curve) => {
      const marks = curve.marks.filter((mark) => y.fits(mark[key]));
      const isMarked = (mark, i) => (marks.length - 1 - i) % Math.ceil(marks.length / MARKS) === 0;
      const bars = marks.filter(isMarked).filter((mark) => key === "loss" && mark.high !== null);
      const points = marks.map((mark, i) => ({
        value: [x.at(mark[along]), y.at(mark[key])],
        itemStyle: { opacity: isMarked(mark, i) ? 1 : 0 },
        tip: [`round ${mark.round}, at ${number(mark.time)} ms`, `loss ${number(mark.loss)}`, ...(mark.accuracy === null ? [] : [`accuracy ${percent(mark.accuracy)}`])],
      }));
      return [
        { name: curve.name, type: "line", ...curve.style, data: points },
        intervalBars(curve.name, curve.style.color, bars.map((mark) => [x.at(mark[along]), y.at(y.fits(mark.low) ? mark.low : y.floor), y.at(mark.high)])),
      ];
    });
    const where = shown.length === 1 && shown[0].name ? `, at ${shown[0].name}` : "";
    return { title: `${title} against ${along}${where}`, note, wide: true, short: key !== "loss", x, y, series };
  }

  keepDrawn(() => {
    const controls = section.querySelector(".controls");
    controls.replaceChildren();
    menu(controls, "Training at", views.map((each) => each.name), state.view, (view) => Object.assign(state, { view }));
    menu(controls, "Along", ["time", "round"], state.against, (against) => Object.assign(state, { against }));
    const { shown } = views[state.view];
    const values = (key) => curves(shown).flatMap((curve) => curve.marks.map((mark) => mark[key]));
    const targets = [...new Set(shown.map((sample) => sample.targetLoss))].filter((target) => target !== null);
    const y = scale("mean loss", values("loss"), { vertical: true, scale: true, beside: targets, log: spread(values("loss")) > 30 });
    const note = "The mean over the trials, on the test rows, with its 95% interval. All trials share those rows, so their own luck is in no interval.";
    const loss = chart(shown, "loss", y, "Loss", note);
    const first = loss.series.find((series) => series.data.length)?.data[0].value;
    if (first && targets.length === 1) loss.series.push(rule("target-loss", [first[0], y.at(targets[0])], false));
    const accuracies = values("accuracy").filter((value) => value !== null);
    const share = accuracies.length && scale("mean accuracy", accuracies, { vertical: true, format: percent, scale: true });
    show(section, [loss, share && chart(shown, "accuracy", share, "Accuracy", "")]);
  });
})();
