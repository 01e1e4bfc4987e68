"use strict";
// Which slice of the sweep the charts show. It starts at the point that the finding speaks of.
const view = (() => {
  const BEST = Symbol("best");
  const ALL = Symbol("all");
  const MOST_CURVES = 8;
  const indices = data.axes.map((each, i) => i);
  const isOwn = (i) => data.axes[i].owner >= 0;
  const amount = (i, text) => Number(data.axes[i].time ? text.slice(0, -2) : text);
  const swept = indices.map((i) => [...new Set(data.rows.map((row) => row.at[i]))]);
  const isNumeric = (i) => swept[i].every((text) => Number.isFinite(amount(i, text)));
  const values = indices.map((i) => (isNumeric(i) ? [...swept[i]].sort((a, b) => amount(i, a) - amount(i, b)) : swept[i]));
  const [servers, deadline] = ["servers", "deadline"].map((name) => data.axes.findIndex((each) => each.name === name));
  const title = (i) => (i === servers ? "servers, N" : data.axes[i].name + (data.axes[i].time && isNumeric(i) ? " (ms)" : ""));

  /** The axes, with those that the finding is about first. */
  const order = (() => {
    const richest = [...indices].sort((a, b) => isNumeric(b) - isNumeric(a) || values[b].length - values[a].length);
    const own = richest.filter(isOwn).sort((a, b) => data.axes[a].owner - data.axes[b].owner);
    const first = data.question === "TARGET" ? [servers, deadline, ...richest.filter((i) => !isOwn(i))]
      : [...own, values[servers]?.length > 2 ? servers : -1];
    const all = [...new Set([...first, ...richest])].filter((i) => i >= 0);
    return [...all.filter((i) => values[i].length > 1), ...all.filter((i) => values[i].length === 1)];
  })();

  const self = { x: order[0] ?? -1, order, servers, values, isNumeric, title };

  /** What each axis is held at while it is not drawn: a value, each scheme's best, or all of a few values at once. */
  const holds = indices.map((i) => (isOwn(i) ? BEST : data.focus[i]));
  const lines = (axes) => axes.reduce((count, i) => count * values[i].length, 1);
  const hasRoom = (axes) => lines(axes) <= DASHES.length && lines(axes) * data.schemes.length <= MOST_CURVES;
  const spreadOut = (drawn) => indices.filter((i) => !drawn.includes(i) && holds[i] === ALL);
  const rest = indices.filter((i) => i !== self.x && !isOwn(i) && values[i].length > 1);
  if (data.question !== "TARGET" && hasRoom(rest)) rest.forEach((i) => (holds[i] = ALL));

  // Only the first of the rows that another scheme's settings repeat has a rank.
  const identity = (row) => JSON.stringify([row.scheme, row.at.filter((text, i) => !isOwn(i) || data.axes[i].owner === row.scheme)]);
  const ranks = new Map(data.rows.filter((row) => row.rank !== null).map((row) => [identity(row), row.rank]));
  const isBetter = (row, other) => {
    const [one, two] = [row, other].map((each) => ranks.get(identity(each)) ?? Infinity);
    return one < two || (one === two && row.focus);
  };
  const named = new Set(data.rows.filter((row) => row.named).map(identity));
  self.isNamed = (row) => named.has(identity(row));

  /** A scheme's row for each place on the drawn axes. An axis that is held at all its values takes the one in `at`. */
  self.slice = (scheme, drawn, at = data.focus) => {
    const best = new Map();
    for (const row of data.rows) {
      const isHeld = (i) => drawn.includes(i) || holds[i] === BEST || row.at[i] === (holds[i] === ALL ? at[i] : holds[i]);
      if (row.scheme !== scheme || !indices.every(isHeld)) continue;
      const place = JSON.stringify(drawn.map((i) => row.at[i]));
      if (!best.has(place) || isBetter(row, best.get(place))) best.set(place, row);
    }
    return [...best.values()];
  };

  /** One curve for each scheme, and for each setting of the axes that are held at all their values. */
  self.curves = (along = self.x) => {
    const spread = spreadOut([along]);
    const settings = spread.reduce((some, i) => some.flatMap((at) => values[i].map((text) => ({ ...at, [i]: text }))), [{}]);
    return settings.flatMap((at, line) => data.schemes.map((label, scheme) => ({
      scheme,
      name: [label, ...spread.map((i) => `${data.axes[i].name} = ${at[i]}`)].join(", "),
      style: { ...styleOf(scheme, line % 2 === 1), lineStyle: { type: DASHES[line % DASHES.length], width: 2 } },
      rows: self.slice(scheme, [along], at),
    }))).filter((curve) => curve.rows.length);
  };

  /** The end of a chart's title, which says where the other axes are held. With `single`, none is held at all its values. */
  self.held = (drawn = [self.x], single = false) => {
    const others = indices.filter((i) => !drawn.includes(i) && (single || holds[i] !== ALL));
    const fixed = others.filter((i) => holds[i] !== BEST).map((i) => `${data.axes[i].name} = ${holds[i] === ALL ? data.focus[i] : holds[i]}`);
    const best = others.filter((i) => holds[i] === BEST).map((i) => data.axes[i].name);
    return (fixed.length ? `, at ${fixed.join(", ")}` : "") + (best.length ? `, with the best ${best.join(" and ")}` : "");
  };

  /** The horizontal scale, whose `of` gives a row's place. */
  self.horizontal = () => {
    const width = Math.min(document.querySelector("main").clientWidth - 160, 500);
    const i = self.x;
    if (i < 0) return { ...categoryScale("scheme", data.schemes, width), of: (row) => row.scheme };
    if (!isNumeric(i)) return { ...categoryScale(title(i), values[i], width), of: (row) => values[i].indexOf(row.at[i]) };
    const amounts = values[i].map((text) => amount(i, text));
    // Slopes are read on log-log axes.
    const made = settingScale(title(i), amounts, i === servers && data.slopes.length && spread(amounts) >= 4 ? { log: true } : {});
    return { ...made, of: (row) => made.at(amount(i, row.at[i])) };
  };

  self.where = (row) => data.axes.map((each, i) => `${each.name} = ${row.at[i]}`);
  self.sorted = (rows, x) => [...rows].sort((a, b) => x.of(a) - x.of(b));
  self.rings = (curves, isSpokenOf, x, height) => rings(
    "in the finding",
    data.axes.length ? curves.flatMap((curve) => curve.rows).filter(isSpokenOf).map((row) => [x.of(row), height(row)]) : []);

  keepDrawn(() => {
    const controls = document.getElementById("view");
    controls.replaceChildren();
    menu(controls, "Against", data.axes.map((each) => each.name), self.x, (x) => {
      self.x = x;
      if (!hasRoom(spreadOut([x]))) spreadOut([x]).forEach((i) => (holds[i] = data.focus[i]));
    });
    for (const i of indices.filter((each) => each !== self.x && values[each].length > 1)) {
      const roomy = hasRoom([...new Set([...spreadOut([self.x]), i])]);
      const options = [...(isOwn(i) ? [BEST] : []), ...(roomy ? [ALL] : []), ...values[i]];
      const texts = options.map((option) => (option === BEST ? "the best" : option === ALL ? "all" : option));
      menu(controls, data.axes[i].name, texts, options.indexOf(holds[i]), (index) => (holds[i] = options[index]));
    }
  });
  return self;
})();
