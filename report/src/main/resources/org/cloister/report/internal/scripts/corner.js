'use strict';

const CORNER_SHARES = [0.95, 0.68];
const CORNER_FILLS = ['#b3d5e8', '#3d93c4'];
const CORNER_BINS = 30;
const CORNER_MARGINS = { left: 96, top: 36, right: 8, bottom: 88 };
const CORNER_PANEL = { least: 92, most: 180, gap: 6 };

echarts.graphic.registerShape('polygons', echarts.graphic.extendShape({
  buildPath(path, { polygons }) {
    for (const [first, ...rest] of polygons) {
      path.moveTo(...first);
      for (const point of rest) path.lineTo(...point);
      path.closePath();
    }
  },
}));

/** Two to five round values within a range, each with its text. */
function ticksWithin([low, high]) {
  const power = 10 ** Math.floor(Math.log10((high - low) / 5));
  const step = power * [1, 2, 5, 10].find(factor => factor * power >= (high - low) / 5);
  const values = [];
  for (let i = Math.ceil(low / step); i * step <= high && values.length < 5; i++) values.push(i * step);
  return values.map(value => ({ value, text: withDigitsOf(value, step * 1.001, 0) }));
}

/** A value to some digits beyond the first of a step. */
function withDigitsOf(value, step, more) {
  const decimals = Math.max(0, more - Math.floor(Math.log10(step)));
  return decimals <= 5 ? value.toFixed(decimals).replace('-', '−') : formatNumber(value, Math.min(7, Math.max(2, decimals + Math.ceil(Math.log10(Math.abs(value))))));
}

/** A histogram of each parameter on the diagonal, and under it the contours of each pair. */
class CornerView {
  constructor({ title, note, axes }) {
    this.title = title;
    this.note = `The shades hold 68% and 95% of the draws. Dashes mark the median and the middle 68%.${note}`;
    this.axes = axes.map(axis => {
      const sorted = axis.values.filter(Number.isFinite).sort();
      return { ...axis, range: bulkOf(sorted), marks: [0.158655, 0.5, 0.841345].map(share => quantileOf(sorted, share)) };
    });
    this.regions = this.axes.map((y, row) => this.axes.slice(0, row).map(x => regionsOf(x.values, y.values, CORNER_SHARES)));
    this.leastWidth = CORNER_MARGINS.left + CORNER_MARGINS.right + CORNER_PANEL.least * axes.length;
    this.isFixed = true;
  }

  /** In panels, from the lower left. */
  ranges() {
    return { x: [0, this.axes.length], y: [0, this.axes.length] };
  }

  layOut({ x, y }, width) {
    const { left, top, right, bottom } = CORNER_MARGINS;
    const count = this.axes.length;
    const panel = Math.min(CORNER_PANEL.most, (width - left - right) / count);
    const grid = { left: left + (width - left - right - count * panel) / 2, top, width: count * panel, height: count * panel };
    const children = this.axes.flatMap((_, row) => this.axes.slice(0, row + 1).flatMap((__, column) => this.drawPanel(row, column, {
      x: grid.left + column * panel, y: top + row * panel, width: panel - CORNER_PANEL.gap, height: panel - CORNER_PANEL.gap,
    })));
    const [xAxis, yAxis] = [x, y].map(([min, max]) => ({ show: false, min, max }));
    return {
      option: { grid, xAxis, yAxis, series: [drawnSeries(() => ({ type: 'group', children }), { clip: false })] },
      height: top + grid.height + bottom,
    };
  }

  drawPanel(row, column, box) {
    const share = (value, { range: [low, high] }) => Math.min(1, Math.max(0, (value - low) / (high - low)));
    const left = value => box.x + box.width * share(value, this.axes[column]);
    const up = value => box.y + box.height * (1 - share(value, this.axes[row]));
    const content = row === column ? this.drawHistogram(this.axes[row], box, left) : this.regions[row][column].map((polygons, k) => ({
      type: 'polygons', style: { fill: CORNER_FILLS[k], stroke: CORNER_FILLS[k], lineWidth: 0.5 },
      shape: { polygons: polygons.map(polygon => polygon.map(([x, y]) => [left(x), up(y)])) },
    }));
    const foot = box.y + box.height;
    const strokes = [];
    const texts = [];
    for (const { value, text } of ticksWithin(this.axes[column].range)) {
      strokes.push([[left(value), foot], [left(value), foot - 4]]);
      if (row === this.axes.length - 1) texts.push(cornerText(text, left(value) + 2, foot + 7, 'right', Math.PI / 4));
    }
    for (const { value, text } of row === column ? [] : ticksWithin(this.axes[row].range)) {
      strokes.push([[box.x, up(value)], [box.x + 4, up(value)]]);
      if (column === 0) texts.push(cornerText(text, box.x - 4, up(value), 'right'));
    }
    const name = axis => this.axes[axis].label.replace(' (', '\n(');
    if (row === this.axes.length - 1) texts.push(cornerText(name(column), box.x + box.width / 2, foot + 68, 'center', 0, box.width + CORNER_PANEL.gap));
    if (column === 0 && row > 0) texts.push(cornerText(name(row), box.x - 76, box.y + box.height / 2, 'center', Math.PI / 2, box.height + CORNER_PANEL.gap));
    const style = { stroke: INK, fill: null, lineWidth: 1 };
    return [...content, { type: 'rect', shape: box, style }, { type: 'strokes', shape: { strokes }, style }, ...texts];
  }

  drawHistogram({ label, values, range: [low, high], marks }, box, left) {
    const counts = new Array(CORNER_BINS).fill(0);
    for (const value of values) {
      if (value >= low && value < high) counts[Math.floor(CORNER_BINS * (value - low) / (high - low))]++;
    }
    const foot = box.y + box.height;
    const tallest = Math.max(1, ...counts);
    const steps = counts.flatMap((count, bin) =>
      [bin, bin + 1].map(edge => [box.x + box.width * edge / CORNER_BINS, foot - 0.92 * box.height * count / tallest]));
    const strokes = marks.filter(Number.isFinite).map(mark => [[left(mark), box.y], [left(mark), foot]]);
    return [
      { type: 'polygons', shape: { polygons: [[[box.x, foot], ...steps, [box.x + box.width, foot]]] }, style: { fill: CORNER_FILLS[0], stroke: SERIES_COLOURS[0] } },
      { type: 'strokes', shape: { strokes }, style: { stroke: '#566072', fill: null, lineDash: [3, 3] } },
      cornerText(`${label.split(' (')[0]}\n${intervalText(marks)}`, box.x + 2, box.y - 16, 'left', 0, box.width + CORNER_MARGINS.right),
    ];
  }

  describe(x, y) {
    const [column, row] = [Math.floor(x), this.axes.length - 1 - Math.floor(y)];
    if (!this.axes[column] || !this.axes[row] || column > row) return [];
    return [...new Set([column, row])].map(i => `${this.axes[i].label}: ${intervalText(this.axes[i].marks)}`);
  }

  rows() {
    return [this.axes.map(axis => axis.label), ...Array.from(this.axes[0].values, (_, i) => this.axes.map(axis => axis.values[i]))];
  }
}

/** The median, and how far the middle 68% reach: as one number if that is about the same on both sides. */
function intervalText([low, median, high]) {
  const step = Math.min(median - low, high - median);
  if (!(step > 0)) return formatNumber(median);
  const [middle, below, above, mean] = [median, median - low, high - median, (high - low) / 2].map(value => withDigitsOf(value, step, 1));
  return high - low < 2.2 * step ? `${middle} ± ${mean}` : `${middle} +${above} −${below}`;
}

/** Text that shrinks to fit a width, at about 0.6 of its size to a letter. */
function cornerText(text, x, y, align, rotation = 0, width = Infinity) {
  const letters = Math.max(...text.split('\n').map(line => line.length));
  const fontSize = Math.min(Number.isFinite(width) ? 12 : 11, width / (0.6 * letters));
  return { type: 'text', x, y, rotation, style: { text, align, verticalAlign: 'middle', fill: INK, font: `${fontSize}px sans-serif`, lineHeight: 14 } };
}

function startCorner(element) {
  const plots = Array.from(element.querySelectorAll('.view'), ({ dataset, children }) => ({
    title: dataset.title, note: dataset.note + element.dataset.note,
    axes: Array.from(children, axis => ({ label: axis.textContent, values: decodeColumn(axis.dataset.values) })),
  }));
  const figure = new Figure(element);
  const update = () => figure.show(new CornerView(plots[menu?.selectedIndex ?? 0]));
  const menu = plots.length > 1 ? figure.addMenu('Show', plots.map(plot => plot.title), update) : null;
  update();
}
