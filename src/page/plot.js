// Line, point and bar plots in SVG.
import {html, svg} from './dom.js';
import {fromSI, headed, rounded, withUnit} from './units.js';

// Okabe and Ito's, which colour-blind readers can tell apart; then the same again, dashed.
const INKS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#8c8c8c'];
const FRAME = {width: 400, height: 250, left: 62, right: 384, top: 10, bottom: 210};

/** @typedef {{ticks: number[], at: (shown: number) => number}} Scale */

/** @param {number} low @param {number} high */
function roundStep(low, high) {
  const rough = (high - low) / 6.5,
    power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find(step => step * power >= 0.9 * rough) ?? 10);
}

/** @param {number} low @param {number} high  both logarithms */
function logTicks(low, high) {
  const ticks = [],
    every = Math.ceil((high - low) / 5);
  const steps =
    high - low < 0.5
      ? [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8]
      : high - low < 1
        ? [1, 1.5, 2, 3, 5, 7]
        : high - low < 2
          ? [1, 2, 5]
          : [1];
  for (let power = Math.floor(low); power <= high; power += every) ticks.push(...steps.map(s => s * 10 ** power));
  return ticks.filter(tick => Math.log10(tick) >= low && Math.log10(tick) <= high);
}

/** @param {Axis} axis @param {number[]} values as shown @param {number} from @param {number} to @returns {Scale} */
function scaleOf(axis, values, from, to) {
  const placed = axis.log ? values.map(Math.log10) : values;
  let low = placed.reduce((a, b) => Math.min(a, b), axis.zero ? 0 : Infinity);
  let high = placed.reduce((a, b) => Math.max(a, b), axis.zero ? 0 : -Infinity);
  const flat = high - low < 1e-6 * Math.abs(high) + 1e-12;
  const margin = flat ? (axis.log ? 0.3 : 0.1 * Math.abs(high) || 1) : 0.04 * (high - low);
  low -= axis.zero && low === 0 ? 0 : margin;
  high += margin;
  const step = roundStep(low, high),
    ticks = axis.log ? logTicks(low, high) : [];
  for (let k = Math.ceil(low / step); !axis.log && k * step <= high; k++) ticks.push(k * step + 0);
  return {ticks, at: shown => from + ((to - from) * ((axis.log ? Math.log10(shown) : shown) - low)) / (high - low)};
}

/** @param {Plot} plot @param {Scale} x @param {Scale} y */
function drawAxes(plot, x, y) {
  const {left, right, top, bottom} = FRAME,
    grid = {stroke: '#e4e8ed'},
    middle = {'text-anchor': 'middle'};
  const crowded = x.ticks.map(tickText).join('  ').length > 52;
  return svg(
    'g',
    {},
    ...x.ticks.flatMap((t, i) => [
      svg('line', {x1: x.at(t), x2: x.at(t), y1: top, y2: bottom, ...grid}),
      (!crowded || i % 2 === 0) && svg('text', {x: x.at(t), y: bottom + 15, ...middle}, tickText(t)),
    ]),
    ...y.ticks.flatMap(t => [
      svg('line', {x1: left, x2: right, y1: y.at(t), y2: y.at(t), ...grid}),
      svg('text', {x: left - 5, y: y.at(t) + 4, 'text-anchor': 'end'}, tickText(t)),
    ]),
    svg('rect', {x: left, y: top, width: right - left, height: bottom - top, fill: 'none', stroke: '#9aa4b1'}),
    svg('text', {x: (left + right) / 2, y: bottom + 33, ...middle}, headed(plot.x.label, plot.x.quantity)),
    svg(
      'text',
      {transform: `translate(11 ${(top + bottom) / 2}) rotate(-90)`, ...middle},
      headed(plot.y.label, plot.y.quantity),
    ),
  );
}

/** @param {number} tick */
function tickText(tick) {
  return Math.abs(tick) >= 1e6 ? Number(tick.toPrecision(3)).toExponential().replace('e+', 'e') : rounded(tick, 5);
}

/** @param {Plot} plot @param {number[]} point */
function canShow(plot, point) {
  return [plot.x, plot.y].every((axis, i) => Number.isFinite(point[i]) && (!axis.log || point[i] > 0));
}

/** @param {Plot} plot @param {Series} series @param {number} index @param {Scale} x @param {Scale} y */
function drawSeries(plot, series, index, x, y) {
  const colour = series.colour ?? index,
    ink = INKS[colour % INKS.length],
    group = svg('g');
  const place = (/** @type {number[]} */ p) => [
    x.at(fromSI(p[0], plot.x.quantity)),
    y.at(fromSI(p[1], plot.y.quantity)),
  ];
  if (!series.dots) {
    const shown = series.points.map(p => canShow(plot, p) && place(p).map(v => v.toFixed(1)));
    const d = shown.map((at, i) => (at ? `${shown[i - 1] ? 'L' : 'M'}${at}` : '')).join('');
    const dashes = series.dashed || colour >= INKS.length ? '5 3' : 'none';
    return svg('path', {d, fill: 'none', stroke: ink, 'stroke-width': 1.7, 'stroke-dasharray': dashes});
  }
  series.points.forEach((p, i) => {
    const tip = `${series.labels?.[i] ?? ''} ${withUnit(p[0], plot.x.quantity)}, ${withUnit(p[1], plot.y.quantity)}`;
    if (!canShow(plot, p)) return;
    const [cx, cy] = place(p);
    group.append(svg('circle', {cx, cy, r: 4, stroke: ink, fill: series.hollow ? '#fff' : ink}, svg('title', {}, tip)));
  });
  return group;
}

/** @param {{name?: string, colour?: number}[]} entries */
function keyOf(entries) {
  return html(
    'div',
    {class: 'key'},
    ...entries.flatMap((entry, i) =>
      entry.name
        ? [
            html('span', {}, html('i', {style: `background: ${INKS[(entry.colour ?? i) % INKS.length]}`}), entry.name),
            ' ',
          ]
        : [],
    ),
  );
}

/** @param {string} title @param {number} height @param {Element[]} parts @param {Element} key @param {string} caption */
function figureOf(title, height, parts, key, caption) {
  return html(
    'figure',
    {},
    html('h3', {}, title),
    svg('svg', {viewBox: `0 0 ${FRAME.width} ${height}`, role: 'img', 'aria-label': title}, ...parts),
    html('figcaption', {}, key, caption),
  );
}

/** Null if there is nothing to show. @param {Plot} plot */
export function drawPlot(plot) {
  const points = plot.series.flatMap(series => series.points).filter(p => canShow(plot, p));
  if (!points.length) return null;
  const {left, right, top, bottom} = FRAME,
    ruled = plot.rule ? [plot.rule.at] : [];
  const x = scaleOf(
    plot.x,
    [...points.map(p => p[0]), ...ruled].map(v => fromSI(v, plot.x.quantity)),
    left,
    right,
  );
  const y = scaleOf(
    plot.y,
    points.map(p => fromSI(p[1], plot.y.quantity)),
    bottom,
    top,
  );
  const parts = [drawAxes(plot, x, y), ...plot.series.map((series, i) => drawSeries(plot, series, i, x, y))];
  if (plot.band) {
    const [low, high] = plot.band.map(v => Math.min(Math.max(y.at(fromSI(v, plot.y.quantity)), top), bottom));
    parts.unshift(
      svg('rect', {x: left, y: high, width: right - left, height: Math.max(low - high, 0), fill: '#e8f2fa'}),
    );
  }
  if (plot.rule) {
    const at = x.at(fromSI(plot.rule.at, plot.x.quantity));
    parts.push(
      svg('line', {x1: at, x2: at, y1: top, y2: bottom, stroke: '#1b2430', 'stroke-dasharray': '2 3'}),
      svg('text', {x: at - 4, y: top + 13, 'text-anchor': 'end'}, plot.rule.name),
    );
  }
  return figureOf(plot.title, FRAME.height, parts, keyOf(plot.series), plot.caption ?? '');
}

/**
 * Stacked bars.
 * @param {string} title @param {string[]} names of the stacked parts
 * @param {{label: string, values: number[], text: string}[]} bars @param {string} caption
 */
export function drawBars(title, names, bars, caption = '') {
  const left = 120,
    width = 175,
    pitch = Math.min(26, 240 / bars.length);
  const longest = Math.max(...bars.map(bar => bar.values.reduce((a, b) => a + b, 0))) || 1;
  const parts = bars.map((bar, row) => {
    const y = 8 + row * pitch,
      text = y + pitch / 2 + 1,
      group = svg('g', {}, svg('title', {}, bar.label));
    let x = left;
    bar.values.forEach((value, i) => {
      group.append(svg('rect', {x, y, width: (width * value) / longest, height: 0.75 * pitch, fill: INKS[i]}));
      x += (width * value) / longest;
    });
    const label = bar.label.length > 20 ? `${bar.label.slice(0, 19)}…` : bar.label;
    group.append(
      svg('text', {x: left - 6, y: text, 'text-anchor': 'end'}, label),
      svg('text', {x: x + 5, y: text}, bar.text),
    );
    return group;
  });
  return figureOf(title, 14 + bars.length * pitch, parts, keyOf(names.map(name => ({name}))), caption);
}
