'use strict';

const PALETTE = document.body.dataset.palette.match(/../g).map(pair => parseInt(pair, 16));
const LEVELS = PALETTE.length / 3;
const LOG_DECADES = 3;
const RING_RADIUS = 9;

/** A map in σ is coloured to at least this, so that plain noise stays pale. */
const LEAST_SIGMAS = 8;

/** Blue through white to vermilion, for differences. */
const SIGNED_PALETTE = Array.from(PALETTE, (_, i) => {
  const side = 2 * Math.floor(i / 3) / (LEVELS - 1) - 1;
  return 255 + Math.abs(side) * ((side < 0 ? [0, 82, 150] : [180, 60, 0])[i % 3] - 255);
});

/** Blue through pale yellow to red, for a map with white blanks. */
const QUANTITY_PALETTE = Array.from(PALETTE, (_, i) => {
  const stops = [[40, 60, 150], [95, 170, 210], [245, 235, 160], [240, 135, 65], [160, 15, 40]];
  const place = Math.floor(i / 3) / LEVELS * (stops.length - 1);
  const [from, to] = [0, 1].map(step => stops[Math.floor(place) + step][i % 3]);
  return from + (place % 1) * (to - from);
});

/** A canvas whose colour at (left, top) is that of a fraction from 0 to 1. It is clear where that is NaN. */
function paint(width, height, palette, fractionAt) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const raster = new ImageData(width, height);
  for (let i = 0; i < width * height; i++) {
    const fraction = fractionAt(i % width, Math.floor(i / width));
    if (Number.isNaN(fraction)) continue;
    const level = Math.max(0, Math.min(LEVELS - 1, Math.floor(fraction * LEVELS)));
    for (let channel = 0; channel < 3; channel++) raster.data[4 * i + channel] = palette[3 * level + channel];
    raster.data[4 * i + 3] = 255;
  }
  canvas.getContext('2d').putImageData(raster, 0, 0);
  return canvas;
}

/** Each pixel as bright as the brightest that it touches. */
function swollen(values, width) {
  const along = (from, step, hasBefore, hasAfter) => from.map((value, i) =>
    Math.max(value, hasBefore(i) ? from[i - step] : value, hasAfter(i) ? from[i + step] : value));
  const rows = along(values, 1, i => i % width > 0, i => i % width < width - 1);
  return along(rows, width, i => i >= width, i => i < values.length - width);
}

/** The units that a picture can be shown in, each with the value of 1 Jy in a pixel. */
function unitsOf({ kelvinPerJy, relative, major, minor, pixelSize, inSigmas, quantity: name, symbol }) {
  if (name) return [{ quantity: name, symbol, factor: 1 }];
  if (inSigmas) return [{ quantity: 'Significance', symbol: 'σ', factor: 1 }];
  const quantity = relative ? 'Fraction of the flux' : 'Brightness';
  const per = area => (relative ? `per ${area}` : `Jy/${area}`);
  return [
    { quantity: 'Brightness temperature', symbol: 'K', factor: kelvinPerJy },
    { quantity, symbol: per('pixel'), factor: 1 },
    { quantity, symbol: per('beam'), factor: Math.PI * major * minor / (4 * Math.LN2 * pixelSize ** 2) },
  ].filter(unit => unit.factor > 0);
}

function withUnit(name, symbol) {
  return symbol ? `${name} (${symbol})` : name;
}

/** One shape of straight pieces, from their ends in pairs. */
function piecesShape(ends, style) {
  const pathData = ends.map(([x, y], i) => `${i % 2 ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');
  return { type: 'path', shape: { pathData }, z2: 1, style: { fill: 'none', lineCap: 'round', ...style } };
}

/** An image with east to the left and north up. Its pixels come in rows from the south, each from the west. */
class PictureView {
  constructor(picture, { log, blurred, unit }) {
    Object.assign(this, picture, { unit, keepsShape: true });
    const { pixels, width, height, major, minor, pixelSize } = picture;
    const shown = blurred ? blur(pixels, width, major / pixelSize, minor / pixelSize, picture.positionAngle) : pixels;
    this.values = Float64Array.from(shown, pixel => pixel * unit.factor);
    const [low, high] = extentOf([this.values]);
    const peak = this.peak * unit.factor || Math.max(-low, high, this.inSigmas ? LEAST_SIGMAS : 0) || 1;
    this.signed ||= low < -0.2 * peak;
    this.isPale = this.signed || Boolean(this.quantity);
    this.log = log;
    this.exponent = log || this.quantity || (peak >= 0.1 && peak < 1000) ? 0 : Math.floor(Math.log10(peak));
    const top = log ? Math.log10(peak) : peak / 10 ** this.exponent;
    this.levels = this.quantity
      ? [this.low, this.high]
      : [log ? top - (this.decades || LOG_DECADES) : this.signed ? -top : 0, top];
    const place = value => (log ? Math.log10(Math.max(0, value)) : value / 10 ** this.exponent);
    const palette = this.quantity ? QUANTITY_PALETTE : this.signed && !log ? SIGNED_PALETTE : PALETTE;
    const draw = values => paint(width, height, palette, (left, down) =>
      (place(values[(height - down) * width - 1 - left]) - this.levels[0]) / (this.levels[1] - this.levels[0]));
    this.canvas = draw(this.values);
    this.overview = log && this.swells ? draw(swollen(this.values, width)) : this.canvas;
    this.bar = paint(1, LEVELS, palette, (left, down) => 1 - (down + 0.5) / LEVELS);
  }

  ranges() {
    const around = (centre, count) => [-0.5, 0.5].map(side => centre + side * count * this.pixelSize);
    return { x: around(this.east, this.width), y: around(this.north, this.height) };
  }

  layOut(ranges, available) {
    const [left, right, top] = [56, 84, 10];
    const zoom = Math.min((available - left - right) / this.width, 480 / this.height);
    const frame = { top, width: zoom * this.width, height: zoom * this.height };
    frame.left = left + (available - left - right - frame.width) / 2;
    const power = this.exponent ? `10${superscript(this.exponent)} ` : '';
    const bare = { splitLine: { show: false }, splitNumber: frame.width < 300 ? 4 : 6 };
    const option = {
      grid: [frame, { top, left: frame.left + frame.width + 8, width: 12, height: frame.height }],
      xAxis: [
        axisOption(`East (${this.angleUnit})`, ranges.x, { ...bare, inverse: true, gap: 30 }),
        { gridIndex: 1, show: false, min: 0, max: 1 },
      ],
      yAxis: [
        axisOption(`North (${this.angleUnit})`, ranges.y, { ...bare, gap: 40 }),
        axisOption(withUnit(this.unit.quantity, power + this.unit.symbol), this.levels,
          { ...bare, gridIndex: 1, position: 'right', log: this.log, gap: 48 }),
      ],
      series: [
        drawnSeries((toPixel, box) => ({
          type: 'group',
          children: [
            this.drawImage(toPixel, ranges),
            ...this.drawContours(toPixel),
            ...this.drawTicks(toPixel),
            ...this.drawBeam(box, box.width / (ranges.x[1] - ranges.x[0])),
            ...this.marks.flatMap(mark => this.drawMark(mark, toPixel, box)),
          ],
        })),
        drawnSeries((toPixel, { x, y, width, height }) =>
          ({ type: 'image', style: { image: this.bar, x, y, width, height } }), { xAxisIndex: 1, yAxisIndex: 1 }),
      ],
    };
    return { option, height: top + frame.height + 48 };
  }

  drawImage(toPixel, ranges) {
    const whole = this.ranges();
    const [x, y] = toPixel(whole.x[1], whole.y[1]);
    const [right, bottom] = toPixel(whole.x[0], whole.y[0]);
    const image = String(ranges.x) === String(whole.x) ? this.overview : this.canvas;
    return { type: 'image', style: { image, x, y, width: right - x, height: bottom - y } };
  }

  drawContours(toPixel) {
    if (!this.contoured.length) return [];
    this.contours ??= doublingLevels(this.lowestContour, extentOf([this.contoured]))
      .map(level => ({ level, ends: isolines(this.contoured, this.width, level) }));
    const [[x, y], [nextX, nextY]] = [this.pixel(0), this.pixel(this.width + 1)].map(place => toPixel(...place));
    return this.contours.map(({ level, ends }) => piecesShape(
      ends.map(([column, row]) => [x + column * (nextX - x), y + row * (nextY - y)]),
      { stroke: this.isPale ? INK : '#fff', lineWidth: 0.7, opacity: level < 0 ? 0.4 : 0.8 }));
  }

  /** White on a dark edge, so that they show on any colour. */
  drawTicks(toPixel) {
    const ends = [];
    for (let i = 0; i < this.ticks.length; i += 4) {
      const [east, north, length, angle] = this.ticks.subarray(i, i + 4);
      ends.push(...[-length / 2, length / 2].map(far => toPixel(east + far * Math.sin(angle), north + far * Math.cos(angle))));
    }
    return ends.length ? [[INK, 3], ['#fff', 1.5]].map(([stroke, lineWidth]) => piecesShape(ends, { stroke, lineWidth })) : [];
  }

  /** A ring, with its name on the side where there is more room. */
  drawMark({ name, east, north }, toPixel, box) {
    const [x, y] = toPixel(east, north);
    const colour = this.isPale ? INK : '#7fdcff';
    const side = x < box.x + box.width / 2 ? 1 : -1;
    return [
      { type: 'circle', shape: { cx: x, cy: y, r: RING_RADIUS }, z2: 1, style: { stroke: colour, fill: 'none' } },
      {
        type: 'text', x: x + side * (RING_RADIUS + 4), y, z2: 1,
        style: { text: name, fill: colour, fontSize: 12, align: side > 0 ? 'left' : 'right', verticalAlign: 'middle' },
      },
    ];
  }

  /** The beam at half its peak, in the lower left. North through east is anticlockwise on the screen. */
  drawBeam(box, pixelsPerUnit) {
    if (!(this.major > 0)) return [];
    const [ry, rx] = [this.major, this.minor].map(fwhm => fwhm * pixelsPerUnit / 2);
    return [{
      type: 'ellipse', x: box.x + ry + 10, y: box.y + box.height - ry - 10, rotation: this.positionAngle,
      shape: { cx: 0, cy: 0, rx, ry }, z2: 1,
      style: { stroke: '#fff', fill: 'rgba(110,110,110,0.5)', lineWidth: 1.2 },
    }];
  }

  /** East, north and the value of one pixel. */
  pixel(index) {
    const { x, y } = this.ranges();
    const [column, row] = [index % this.width, Math.floor(index / this.width)];
    return [x[0] + (column + 0.5) * this.pixelSize, y[0] + (row + 0.5) * this.pixelSize, this.values[index]];
  }

  headings() {
    return [`East (${this.angleUnit})`, `North (${this.angleUnit})`, withUnit(this.unit.quantity, this.unit.symbol)];
  }

  describe(east, north) {
    const { x, y } = this.ranges();
    const [column, row] = [east - x[0], north - y[0]].map(offset => Math.floor(offset / this.pixelSize));
    if (column < 0 || column >= this.width || row < 0 || row >= this.height) return [];
    const numbers = this.pixel(row * this.width + column);
    return this.headings().map((heading, i) => `${heading}: ${formatNumber(numbers[i])}`);
  }

  rows() {
    return [this.headings(), ...Array.from(this.values, (_, index) => this.pixel(index))];
  }
}

function readPicture({ dataset, children }) {
  const numbers = ['width', 'height', 'pixelSize', 'east', 'north', 'kelvinPerJy', 'major', 'minor', 'positionAngle',
    'low', 'high', 'peak', 'lowestContour'];
  return {
    ...dataset,
    ...Object.fromEntries(numbers.map(name => [name, Number(dataset[name])])),
    relative: dataset.relative === 'true',
    blurs: dataset.blurs === 'true',
    signed: dataset.signed === 'true',
    inSigmas: dataset.inSigmas === 'true',
    swells: dataset.swells === 'true',
    decades: Number(dataset.decades),
    marks: Array.from(children, mark =>
      ({ name: mark.textContent, east: Number(mark.dataset.east), north: Number(mark.dataset.north) })),
    ...Object.fromEntries(['pixels', 'contoured', 'ticks'].map(name => [name, decodeColumn(dataset[name])])),
  };
}

function startPicture(element) {
  const pictures = Array.from(element.querySelectorAll('.view'), readPicture);
  const figure = new Figure(element);
  const update = () => {
    const picture = pictures[menu?.selectedIndex ?? 0];
    const units = unitsOf(picture);
    const view = new PictureView(picture, {
      log: Boolean(log?.checked) && takesLog(picture),
      blurred: picture.blurs && blurred.checked,
      unit: units.find(({ symbol }) => symbol === unitMenu?.value) ?? units[0],
    });
    const sameFrame = JSON.stringify(view.ranges()) === JSON.stringify(figure.view?.ranges());
    figure.show(view, sameFrame ? figure.zoom : null);
  };
  const menu = pictures.length > 1 ? figure.addMenu('Show', pictures.map(picture => picture.title), update) : null;
  const takesLog = picture => !picture.signed && !picture.quantity;
  const log = pictures.some(takesLog) ? figure.addSwitch('Log scale', update) : null;
  if (log) log.checked = pictures[0].decades > 0;
  const blurred = pictures.some(picture => picture.blurs) ? figure.addSwitch('Blur to the beam', update) : null;
  const symbols = pictures.map(unitsOf).find(units => units.length > 1)?.map(unit => unit.symbol);
  const unitMenu = symbols && figure.addMenu('Unit', symbols, update);
  update();
}
