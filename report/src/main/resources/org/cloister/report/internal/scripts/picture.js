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

/** A canvas whose colour at (left, top) is that of a fraction from 0 to 1. */
function paint(width, height, palette, fractionAt) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const raster = new ImageData(width, height);
  for (let i = 0; i < width * height; i++) {
    const fraction = fractionAt(i % width, Math.floor(i / width)) || 0;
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
function unitsOf({ kelvinPerJy, relative, major, minor, pixelSize, inSigmas }) {
  if (inSigmas) return [{ quantity: 'Significance', symbol: 'σ', factor: 1 }];
  const quantity = relative ? 'Fraction of the flux' : 'Brightness';
  const per = area => (relative ? `per ${area}` : `Jy/${area}`);
  return [
    { quantity: 'Brightness temperature', symbol: 'K', factor: kelvinPerJy },
    { quantity, symbol: per('pixel'), factor: 1 },
    { quantity, symbol: per('beam'), factor: Math.PI * major * minor / (4 * Math.LN2 * pixelSize ** 2) },
  ].filter(unit => unit.factor > 0);
}

/** An image with east to the left and north up. Its pixels come in rows from the south, each from the west. */
class PictureView {
  constructor(picture, { log, blurred, unit }) {
    Object.assign(this, picture, { unit, keepsShape: true });
    const { pixels, width, height, major, minor, pixelSize } = picture;
    const shown = blurred ? blur(pixels, width, major / pixelSize, minor / pixelSize, picture.positionAngle) : pixels;
    this.values = Float64Array.from(shown, pixel => pixel * unit.factor);
    const [low, high] = extentOf([this.values]);
    const peak = Math.max(-low, high, this.inSigmas ? LEAST_SIGMAS : 0) || 1;
    this.signed ||= low < -0.2 * peak;
    this.log = log;
    this.exponent = log || (peak >= 0.1 && peak < 1000) ? 0 : Math.floor(Math.log10(peak));
    const top = log ? Math.log10(peak) : peak / 10 ** this.exponent;
    this.levels = [log ? top - (this.decades || LOG_DECADES) : this.signed ? -top : 0, top];
    const place = value => (log ? Math.log10(value) : value / 10 ** this.exponent);
    const palette = this.signed && !log ? SIGNED_PALETTE : PALETTE;
    const draw = values => paint(width, height, palette, (left, down) =>
      (place(values[(height - down) * width - 1 - left]) - this.levels[0]) / (top - this.levels[0]));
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
        axisOption(`${this.unit.quantity} (${power}${this.unit.symbol})`, this.levels,
          { ...bare, gridIndex: 1, position: 'right', log: this.log, gap: 48 }),
      ],
      series: [
        drawnSeries((toPixel, box) => ({
          type: 'group',
          children: [
            this.drawImage(toPixel, ranges),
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

  /** A ring, with its name on the side where there is more room. */
  drawMark({ name, east, north }, toPixel, box) {
    const [x, y] = toPixel(east, north);
    const colour = this.signed ? INK : '#7fdcff';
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
    return [`East (${this.angleUnit})`, `North (${this.angleUnit})`, `${this.unit.quantity} (${this.unit.symbol})`];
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
  const numbers = ['width', 'height', 'pixelSize', 'east', 'north', 'kelvinPerJy', 'major', 'minor', 'positionAngle'];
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
    pixels: decodeColumn(dataset.pixels),
  };
}

function startPicture(element) {
  const pictures = Array.from(element.querySelectorAll('.view'), readPicture);
  const figure = new Figure(element);
  const update = () => {
    const picture = pictures[menu?.selectedIndex ?? 0];
    const units = unitsOf(picture);
    const view = new PictureView(picture, {
      log: Boolean(log?.checked),
      blurred: picture.blurs && blurred.checked,
      unit: units.find(({ symbol }) => symbol === unitMenu.value) ?? units[0],
    });
    const sameFrame = JSON.stringify(view.ranges()) === JSON.stringify(figure.view?.ranges());
    figure.show(view, sameFrame ? figure.zoom : null);
  };
  const menu = pictures.length > 1 ? figure.addMenu('Show', pictures.map(picture => picture.title), update) : null;
  const log = pictures[0].signed ? null : figure.addSwitch('Log scale', update);
  if (log) log.checked = pictures[0].decades > 0;
  const blurred = pictures.some(picture => picture.blurs) ? figure.addSwitch('Blur to the beam', update) : null;
  const unitMenu = figure.addMenu('Unit', unitsOf(pictures[0]).map(unit => unit.symbol), update);
  update();
}
