"use strict";
// The charts of a target: where each scheme meets it.
(() => {
  const section = document.getElementById("target");
  if (data.question !== "TARGET") {
    section.remove();
    return;
  }
  const state = { up: view.order[1] };
  const tip = (row) => [
    ...view.where(row),
    `success ${percent(row.success)} (${percent(row.successLow)} to ${percent(row.successHigh)})`,
    row.met ? "meets the target" : row.success >= row.goal ? "too few trials to be sure" : "misses the target",
  ];

  function targetName(rows) {
    const goals = new Set(rows.map((row) => row.goal));
    return goals.size === 1 ? `the target, ${percent(rows[0].goal)}` : "the target";
  }

  function curves() {
    const all = view.curves();
    const rows = all.flatMap((curve) => curve.rows);
    if (!rows.length) return null;
    const x = view.horizontal();
    const y = successScale(rows.flatMap((row) => [row.success, row.successLow, row.goal]));
    const series = all.flatMap((curve) => [
      {
        name: curve.name, type: x.category ? "scatter" : "line", ...curve.style,
        data: view.sorted(curve.rows, x).map((row) => ({ value: [x.of(row), y.at(row.success)], tip: tip(row) })),
      },
      intervalBars(curve.name, curve.style.color, curve.rows.map((row) => [x.of(row), y.at(row.successLow), y.at(row.successHigh)])),
    ]);
    const place = (row) => [x.of(row), y.at(row.goal)];
    const goals = all.map((curve) => {
      const line = rule(targetName(rows), place(curve.rows[0]));
      return curve.rows.every((row) => row.goal === curve.rows[0].goal) ? line : { ...line, markLine: undefined, data: view.sorted(curve.rows, x).map(place) };
    });
    return {
      title: (data.axes.length ? `Success against ${data.axes[view.x].name}` : "Success by scheme") + view.held(),
      note: "Bars are 95% intervals. A point meets the target when its whole bar is above the line.",
      wide: true, x, y,
      series: [...series, ...new Map(goals.map((line) => [String(line.markLine ? line.data[0][1] : line.data), line])).values(),
        ...view.rings(all, view.isNamed, x, (row) => y.at(row.success))],
    };
  }

  /** A scheme's success over two axes, with a line round the cells that meet the target. */
  function map(scheme, drawn, wide) {
    const rows = view.slice(scheme, drawn);
    if (!rows.length) return null;
    const cell = (row) => drawn.map((i) => view.values[i].indexOf(row.at[i]));
    const met = new Set(rows.filter((row) => row.met).map((row) => String(cell(row))));
    const known = new Set(rows.map((row) => String(cell(row))));
    const isOutside = (place) => place.some((at, i) => at < 0 || at >= view.values[drawn[i]].length);
    const isBorder = (place) => isOutside(place) || (known.has(String(place)) && !met.has(String(place)));
    const box = (api) => {
      const [[x, y], [width, height]] = [api.coord([api.value(0), api.value(1)]), api.size([1, 1])];
      return { x: x - width / 2, y: y - height / 2, width, height };
    };
    const paint = (item, api) => {
      const row = rows[item.dataIndex];
      const shape = box(api);
      const fill = row.met ? "#8fd3bf" : `rgba(230, 159, 0, ${0.06 + 0.6 * (1 - row.success)})`;
      const text = percent(row.success) + (!row.met && row.success >= row.goal ? "?" : "");
      const isNamed = view.isNamed(row);
      const centre = { x: shape.x + shape.width / 2, y: shape.y + shape.height / 2 };
      const children = [{ type: "rect", shape, style: { fill, stroke: "#fff" } }];
      if (shape.width > 6.2 * text.length && shape.height > 13) {
        children.push({ type: "text", style: { ...centre, text, align: "center", verticalAlign: "middle", fill: "#000", fontSize: 11, fontWeight: isNamed ? "bold" : "normal" } });
      }
      if (isNamed) {
        const radii = { rx: Math.max(8, Math.min(28, shape.width / 2)), ry: Math.max(8, Math.min(14, shape.height / 2)) };
        children.push({ type: "polygon", silent: true, z2: 10, shape: { points: oval(centre, radii) }, style: { fill: "none", stroke: "#000", lineWidth: 1.5 } });
      }
      return { type: "group", children };
    };
    const outline = (item, api) => {
      const { x, y, width, height } = box(api);
      const [right, bottom] = [x + width, y + height];
      const sides = [[-1, 0, x, y, x, bottom], [1, 0, right, y, right, bottom], [0, 1, x, y, right, y], [0, -1, x, bottom, right, bottom]];
      const children = sides.filter(([across, up]) => isBorder([api.value(0) + across, api.value(1) + up]))
        .map(([, , x1, y1, x2, y2]) => ({ type: "line", shape: { x1, y1, x2, y2 }, style: { stroke: "#000", lineWidth: 2.5, lineCap: "square" } }));
      return { type: "group", children };
    };
    const side = (i, options) => categoryScale(data.axes[i].name, view.values[i], 0, { splitLine: { show: false }, ...options });
    const [across, up] = drawn;
    const room = { interval: "auto", overflow: "truncate", width: 44 };
    return {
      title: `Success of ${data.schemes[scheme]}${view.held(drawn, true)}`,
      note: (met.size ? `The line goes round the cells that meet ${targetName(rows)}.` : `No cell is shown to meet ${targetName(rows)}.`)
        + (rows.some((row) => !row.met && row.success >= row.goal) ? " ? marks too few trials to be sure." : "")
        + (rows.length < view.values[across].length * view.values[up].length ? " A blank cell is not on this page: see summary.csv." : "")
        + (rows.some(view.isNamed) ? " A ring marks a point in the finding." : ""),
      wide, short: true,
      x: side(across, { nameGap: 28, axisLabel: view.isNumeric(across) ? {} : { ...room, width: 100 } }),
      y: side(up, { vertical: true, nameGap: 56, axisLabel: room }),
      series: [
        { type: "custom", renderItem: paint, encode: { x: 0, y: 1 }, data: rows.map((row) => ({ value: cell(row), tip: tip(row) })) },
        { type: "custom", renderItem: outline, encode: { x: 0, y: 1 }, silent: true, z: 5, data: rows.filter((row) => row.met).map(cell) },
      ],
    };
  }

  const oval = ({ x, y }, { rx, ry }) => Array.from({ length: 32 }, (none, i) => [x + rx * Math.cos((i * Math.PI) / 16), y + ry * Math.sin((i * Math.PI) / 16)]);

  keepDrawn(() => {
    const others = view.order.filter((i) => i !== view.x && view.values[i].length > 1);
    if (!others.includes(state.up)) state.up = others[0];
    const controls = section.querySelector(".controls");
    controls.replaceChildren();
    menu(controls, "Up the maps", others.map((i) => data.axes[i].name), others.indexOf(state.up), (index) => (state.up = others[index]));
    const schemes = others.length ? data.ranking : [];
    const maps = schemes.map((scheme, i) => map(scheme, [view.x, state.up], i === 0 && schemes.length % 2 === 1));
    show(section, [...maps, curves()]);
  });
})();
