'use strict';

const INK = '#1c2330';

/** For each `data-kind` of figure, the function that draws such an element. */
const STARTERS = {};

/** An axis over a range of values, or of their common logarithms. */
function axisOption(name, [min, max], { log = false, gap = 30, ...more } = {}) {
  const tidy = value => (Math.abs(value) < 1e-9 * (max - min) ? 0 : value);
  return {
    type: 'value', name, min, max,
    nameLocation: 'middle', nameGap: gap, nameTextStyle: { color: INK, fontSize: 13 },
    minInterval: log && max - min > 1.5 ? 1 : 0,
    axisLine: { show: true, onZero: false, lineStyle: { color: INK } },
    axisTick: { show: true },
    splitLine: { lineStyle: { color: '#edeff3' } },
    axisLabel: {
      showMinLabel: min === 0, showMaxLabel: false, hideOverlap: true, margin: 10,
      formatter: value => (log ? formatNumber(10 ** value, 3) : formatNumber(tidy(value), 6)),
    },
    ...more,
  };
}

/** A series that draws shapes of its own, given a function from data to pixels. */
function drawnSeries(draw, more = {}) {
  return {
    type: 'custom', data: [[0, 0]], clip: true, silent: true, zlevel: 0,
    renderItem: (item, api) => draw((x, y) => api.coord([x, y]), item.coordSys),
    ...more,
  };
}

/**
 * A chart with its controls, hover values, zoom and export. What it shows is a view, which has
 *   title, note
 *   ranges()               {x, y}: the axes' ranges before any zoom
 *   keepsShape             whether a zoom must keep the ratio of those ranges
 *   isFixed                whether it cannot be zoomed
 *   leastWidth             if it has one, a narrower frame scrolls
 *   layOut(ranges, width)  {option, height} for the chart library
 *   describe(x, y, scale, visible)  lines of text on what is at a point, given the pixels per unit on each axis
 *                          and which series the legend shows
 *   rows()                 its numbers, under a row of headings
 */
class Figure {
  constructor(element) {
    element.append(document.getElementById('figure').content.cloneNode(true));
    this.find = selector => element.querySelector(selector);
    this.chart = echarts.init(this.find('.chart'), null, { height: 1 });
    this.visible = {};
    this.chart.on('legendselectchanged', event => { this.visible = event.selected; });
    this.chart.on('brushEnd', event => setTimeout(() => this.zoomTo(event.areas[0]?.coordRange)));
    this.chart.getZr().on('dblclick', () => this.show(this.view));
    this.chart.getZr().on('mousemove', event => this.hover(event.offsetX, event.offsetY));
    this.chart.getZr().on('globalout', () => { this.find('.tip').hidden = true; });
    this.find('[name=reset]').onclick = () => this.show(this.view);
    for (const format of Object.keys(EXPORTS)) this.find(`[name=${format}]`).onclick = () => save(this, format);
    new ResizeObserver(() => {
      if (this.view && this.width !== this.find('.frame').clientWidth) requestAnimationFrame(() => this.draw());
    }).observe(this.find('.frame'));
  }

  addMenu(label, names, onChange) {
    const menu = document.createElement('select');
    menu.append(...names.map(name => new Option(name)));
    return this.addControl(label, menu, onChange, [label, menu]);
  }

  addSwitch(label, onChange) {
    const box = Object.assign(document.createElement('input'), { type: 'checkbox' });
    return this.addControl(label, box, onChange, [box, label]);
  }

  addControl(name, control, onChange, content) {
    const label = document.createElement('label');
    label.append(...content);
    this.find('.controls').append(label);
    return Object.assign(control, { name, onchange: onChange });
  }

  name() {
    const caption = this.find('figcaption').textContent;
    return caption === this.view.title ? caption : `${caption}: ${this.view.title}`;
  }

  show(view, zoom = null) {
    this.view = view;
    this.zoom = zoom;
    this.draw();
  }

  ranges() {
    return this.zoom ?? this.view.ranges();
  }

  layOut(width) {
    const { option, height } = this.view.layOut(this.ranges(), width);
    if (option.legend) option.legend.selected = this.visible;
    return { height, option: { animation: false, backgroundColor: '#fff', textStyle: { color: INK }, ...option } };
  }

  draw() {
    this.width = this.find('.frame').clientWidth;
    const width = Math.max(this.width, this.view.leastWidth ?? 0);
    const { option, height } = this.layOut(width);
    this.chart.resize({ width, height });
    this.chart.setOption({
      ...option,
      toolbox: { show: false },
      brush: { xAxisIndex: 0, yAxisIndex: 0, seriesIndex: [], transformable: false, outOfBrush: { colorAlpha: 1 } },
    }, true);
    this.chart.dispatchAction({ type: 'brush', areas: [] });
    // On a touch screen a drag must still scroll the page, and a pinch zooms it.
    if (!this.view.isFixed && !matchMedia('(pointer: coarse)').matches) {
      this.chart.dispatchAction({ type: 'takeGlobalCursor', key: 'brush', brushOption: { brushType: 'rect' } });
    }
    this.find('.chart').setAttribute('aria-label', this.name());
    this.find('.note').textContent = this.view.note;
    this.find('[name=reset]').hidden = !this.zoom;
    this.find('.hint').hidden = Boolean(this.zoom || this.view.isFixed);
  }

  zoomTo(box) {
    if (!box) return;
    const { x, y } = this.ranges();
    const spans = [x[1] - x[0], y[1] - y[0]];
    let shares = box.map(([from, to], axis) => Math.abs(to - from) / spans[axis]);
    if (Math.min(...shares) < 0.01) {
      this.draw();
      return;
    }
    if (this.view.keepsShape) shares = shares.map(() => Math.max(...shares));
    const [newX, newY] = box.map(([from, to], axis) =>
      [-0.5, 0.5].map(side => (from + to) / 2 + side * shares[axis] * spans[axis]));
    this.show(this.view, { x: newX, y: newY });
  }

  hover(left, top) {
    const tip = this.find('.tip');
    const grid = { gridIndex: 0 };
    let lines = [];
    if (this.view && this.chart.containPixel(grid, [left, top])) {
      const [x, y] = this.chart.convertFromPixel(grid, [left, top]);
      const [nextX, nextY] = this.chart.convertFromPixel(grid, [left + 1, top + 1]);
      lines = this.view.describe(x, y, { x: 1 / (nextX - x), y: 1 / (nextY - y) }, this.visible);
    }
    tip.hidden = lines.length === 0;
    tip.textContent = lines.join('\n');
    tip.style.left = '0';
    tip.style.left = `${Math.max(0, Math.min(left - this.find('.chart').scrollLeft + 14, this.width - tip.offsetWidth - 1))}px`;
    tip.style.top = `${top + 18}px`;
  }
}
