'use strict';

/** Okabe and Ito's colours, which colour-blind readers can tell apart. Shapes differ as well. */
const SERIES_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const SERIES_SYMBOLS = ['circle', 'diamond', 'triangle', 'rect'];
const HOVER_REACH_PIXELS = 14;
const MOST_DECADES = 8;
const HOURS_BETWEEN_NIGHTS = 6;
const MOST_MARKS_ON_A_LINE = 30;

echarts.graphic.registerShape('strokes', echarts.graphic.extendShape({
  buildPath(path, { strokes }) {
    for (const [from, to] of strokes) {
      path.moveTo(...from);
      path.lineTo(...to);
    }
  },
}));

function padded([low, high]) {
  if (low > high) return [0, 1];
  const margin = 0.04 * (high - low) || 0.1 * Math.abs(high) || 1;
  return [low - margin, high + margin];
}

/** Pixels for the ticks' text beyond five letters, which values that lie close together need. */
function extraLabelRoom([low, high]) {
  const decimals = Math.min(8, Math.max(0, -Math.floor(Math.log10((high - low) / 6))));
  return 7 * Math.max(0, Math.min(9, Math.max(low.toFixed(decimals).length, high.toFixed(decimals).length)) - 5);
}

function isMarked({ style, x }) {
  return style === 'points' || (style === 'line' && x.length <= MOST_MARKS_ON_A_LINE);
}

/** Series of points or lines on two axes. */
class PlotView {
  /** A plot has title, note, xLabel, yLabel and series, and may have traits, categories and guide. */
  constructor(plot, { log = false, night = null }) {
    Object.assign(this, { traits: [], categories: [], guide: NaN }, plot);
    Object.assign(this, { log, night });
    this.isSky = this.traits.includes('sky');
    this.keepsShape = this.isSky || this.traits.includes('equal');
    this.placeY = log ? Math.log10 : value => value;
    this.signs = this.traits.includes('mirrored') ? [1, -1] : [1];
  }

  ranges() {
    const x = this.night ?? extentOf(this.series.map(series => series.x));
    const y = extentOf([...this.series.map(series => series.y.map(this.placeY)), [this.placeY(this.guide)]]);
    if (this.keepsShape) {
      const reach = Math.max(-x[0], x[1], -y[0], y[1]);
      return { x: padded([-reach, reach]), y: padded([-reach, reach]) };
    }
    if (this.log) y[0] = Math.max(y[0], y[1] - MOST_DECADES);
    const fromZero = this.traits.includes('from-zero') && !this.log && y[0] >= 0;
    if (!this.log) {
      // Room for a typical error bar; room for the longest would flatten the plot.
      const errors = Float32Array.from(this.series[0]?.errors ?? []).filter(Number.isFinite).sort();
      y[0] -= errors[errors.length >> 1] ?? 0;
      y[1] += errors[errors.length >> 1] ?? 0;
    }
    return {
      x: this.categories.length ? [-0.6, this.categories.length - 0.4] : padded(x),
      y: fromZero ? [0, padded([0, y[1]])[1]] : padded(y),
    };
  }

  layOut(ranges, width) {
    const hasLegend = this.series.length > 1;
    const extra = this.log ? 0 : extraLabelRoom(ranges.y);
    const grid = { left: 66 + extra, top: 12 + (hasLegend ? 22 * this.legendRows(width) : 0), width: width - 78 - extra, height: Math.min(320, 0.68 * width) };
    if (this.keepsShape) {
      grid.width = grid.height = Math.min(grid.width, 342);
      grid.left = Math.max(grid.left, (width - grid.width) / 2);
    }
    const xAxis = axisOption(this.xLabel, ranges.x, { inverse: this.isSky, splitNumber: width < 450 ? 4 : 6 });
    if (this.categories.length) this.nameTicks(xAxis, grid.width);
    const option = {
      grid: { ...grid, show: true, borderColor: INK },
      legend: { show: hasLegend, top: 4, itemWidth: 16, itemHeight: 10, textStyle: { color: INK } },
      xAxis,
      yAxis: axisOption(this.yLabel, ranges.y, { log: this.log, gap: 50 + extra }),
      series: [...this.series.flatMap((series, index) => this.draw(series, index, ranges)), ...this.drawGuide(ranges)],
    };
    option.legend.data = this.series.map(series =>
      (isMarked(series) ? series.name : { name: series.name, icon: 'path://M0 0h16v2H0z' }));
    return { option, height: grid.top + grid.height + xAxis.nameGap + 20 };
  }

  /** How many rows the legend wraps into, at about six pixels to a letter. */
  legendRows(width) {
    let rows = 1;
    let used = 0;
    for (const { name } of this.series) {
      const entry = 34 + 6.2 * name.length;
      if (used > 0 && used + entry > width) [rows, used] = [rows + 1, 0];
      used += entry;
    }
    return rows;
  }

  nameTicks(axis, width) {
    const longest = 7 * Math.min(16, Math.max(...this.categories.map(name => name.length)));
    const upright = (longest + 6) * (axis.max - axis.min) > width;
    Object.assign(axis, { minInterval: 1, maxInterval: 1, nameGap: upright ? longest + 20 : 30 });
    Object.assign(axis.axisLabel, {
      rotate: upright ? 90 : 0, fontSize: 11, width: longest + 12, overflow: 'truncate',
      formatter: value => this.categories[value] ?? '',
    });
  }

  draw(series, index, ranges) {
    const color = SERIES_COLOURS[index % SERIES_COLOURS.length];
    const data = this.signs
      .flatMap(sign => Array.from(series.x, (x, i) => [sign * x, this.placeY(sign * series.y[i])]))
      .filter(point => point.every(Number.isFinite));
    const symbol = SERIES_SYMBOLS[index % SERIES_SYMBOLS.length];
    const common = { name: series.name, data, color, symbol, silent: true, z: 3 + index };
    if (series.style !== 'points') {
      return [{ ...common, type: 'line', symbolSize: 8, showSymbol: isMarked(series), step: series.style === 'steps' && 'middle' }];
    }
    const inView = ([x, y]) => x >= ranges.x[0] && x <= ranges.x[1] && y >= ranges.y[0] && y <= ranges.y[1];
    const shown = data.filter(inView);
    const points = {
      ...common, type: 'scatter', data: shown, large: true, largeThreshold: 300,
      progressive: 0, progressiveThreshold: Infinity,
      symbolSize: shown.length > 3000 ? 2 : shown.length > 300 ? 4 : 7,
      itemStyle: { opacity: 0.9 },
    };
    return series.errors.length ? [points, this.drawErrors(series, color, ranges, shown.length)] : [points];
  }

  drawErrors({ name, x, y, errors }, color, ranges, crowd) {
    const clamp = value => Math.min(ranges.y[1], Math.max(ranges.y[0], this.log && value <= 0 ? -Infinity : this.placeY(value)));
    const style = { stroke: color, fill: null, lineWidth: 1, opacity: crowd > 3000 ? 0.15 : crowd > 300 ? 0.35 : 0.7 };
    return drawnSeries(toPixel => {
      const strokes = [];
      for (let i = 0; i < x.length; i++) {
        if (x[i] >= ranges.x[0] && x[i] <= ranges.x[1] && Number.isFinite(y[i] + errors[i])) {
          strokes.push([toPixel(x[i], clamp(y[i] - errors[i])), toPixel(x[i], clamp(y[i] + errors[i]))]);
        }
      }
      return { type: 'strokes', shape: { strokes }, style };
    }, { name, color, z: 2 });
  }

  drawGuide({ x }) {
    const y = this.placeY(this.guide);
    const lineStyle = { color: '#566072', type: 'dashed', width: 1 };
    return Number.isFinite(y) ? [{ type: 'line', data: [[x[0], y], [x[1], y]], symbol: 'none', silent: true, lineStyle }] : [];
  }

  describe(x, y, scale, visible) {
    let nearest = { distance: HOVER_REACH_PIXELS };
    for (const series of this.series.filter(({ name }) => visible[name] !== false)) {
      for (const sign of this.signs) {
        for (let i = 0; i < series.x.length; i++) {
          const distance = Math.hypot(
            (sign * series.x[i] - x) * scale.x, (this.placeY(sign * series.y[i]) - y) * scale.y);
          if (distance < nearest.distance) nearest = { distance, series, sign, i };
        }
      }
    }
    const { series, sign, i } = nearest;
    if (!series) return [];
    const error = series.errors.length ? ` ± ${formatNumber(series.errors[i], 2)}` : '';
    return [
      [series.name, series.label(i)].filter(Boolean).join(': '),
      `${this.xLabel}: ${this.categories[series.x[i]] ?? formatNumber(sign * series.x[i])}`,
      `${this.yLabel}: ${formatNumber(sign * series.y[i])}${error}`,
    ];
  }

  rows() {
    return [
      ['Series', 'Label', this.xLabel, this.yLabel, 'Error'],
      ...this.series.flatMap(series => Array.from(series.x, (x, i) =>
        [series.name, series.label(i), this.categories[x] ?? x, series.y[i], series.errors[i] ?? NaN])),
    ];
  }
}

/** Offers each night of data that span several. Returns a function that gives the chosen one's hours, if any. */
function addNightMenu(figure, hours, onChange) {
  const nights = [];
  for (const hour of Float32Array.from(hours).sort()) {
    if (nights.length === 0 || hour - nights.at(-1)[1] > HOURS_BETWEEN_NIGHTS) nights.push([hour, hour]);
    nights.at(-1)[1] = hour;
  }
  if (nights.length < 2) return () => null;
  const menu = figure.addMenu('Night', ['All', ...nights.map((_, i) => String(i + 1))], onChange);
  return () => nights[menu.selectedIndex - 1];
}

function readSeries({ dataset, children }) {
  const labels = textsOf(children);
  const labelIndices = decodeColumn(dataset.labelIndices);
  return {
    name: dataset.name, style: dataset.style,
    x: decodeColumn(dataset.x), y: decodeColumn(dataset.y), errors: decodeColumn(dataset.errors),
    label: i => labels[labelIndices[i]] ?? '',
  };
}

function readPlot(element) {
  return {
    ...element.dataset,
    traits: element.dataset.traits.split(' '),
    guide: Number(element.dataset.guide),
    categories: textsOf(element.querySelectorAll('.category')),
    series: Array.from(element.querySelectorAll('.series'), readSeries),
  };
}

function startPlot(element) {
  const plots = Array.from(element.querySelectorAll('.view'), readPlot);
  const figure = new Figure(element);
  const update = () => figure.show(
    new PlotView(plots[menu?.selectedIndex ?? 0], { log: log?.checked, night: chosenNight() }));
  const menu = plots.length > 1 ? figure.addMenu('Show', plots.map(plot => plot.title), update) : null;
  const log = plots.every(plot => plot.traits.includes('from-zero')) ? figure.addSwitch('Log scale', update) : null;
  const timed = plots.filter(plot => plot.traits.includes('time')).flatMap(plot => plot.series);
  const chosenNight = addNightMenu(figure, timed.flatMap(series => Array.from(series.x)), update);
  if (log) log.checked = plots[0].traits.includes('log');
  update();
}
