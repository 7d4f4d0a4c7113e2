'use strict';

const RING_RADIUS = 9;
const LABEL_HEIGHT = 18;

/** A map in σ is coloured to at least this, so that plain noise stays pale. */
const LEAST_SIGMAS = 8;

/** Without a noise to go by, contours start where the scale has reached this share of its colours. */
const FIRST_CONTOUR_COLOUR = 0.06;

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

/** One shape of straight pieces, from their ends in pairs. */
function piecesShape(ends, style) {
  const pathData = ends.map(([x, y], i) => `${i % 2 ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');
  return { type: 'path', shape: { pathData }, z2: 1, style: { fill: 'none', lineCap: 'round', ...style } };
}

/** An image with east to the left and north up. Its pixels come in rows from the south, each from the west. */
class PictureView {
  constructor(picture, { log, scale = log ? 'LOG' : 'LINEAR', blurred, contours, unit }) {
    Object.assign(this, picture, { unit, keepsShape: true });
    const { pixels, width, height, major, minor, pixelSize } = picture;
    const shown = blurred ? blur(pixels, width, major / pixelSize, minor / pixelSize, picture.positionAngle) : pixels;
    this.values = Float64Array.from(shown, pixel => pixel * unit.factor);
    const [low, high] = extentOf([this.values]);
    const peak = this.peak * unit.factor || Math.max(-low, high, this.inSigmas ? LEAST_SIGMAS : 0) || 1;
    this.signed ||= scale === 'LINEAR' && low < -0.2 * peak;
    this.isPale = this.signed || Boolean(this.quantity);
    const range = this.quantity ? [this.low, this.high] : [this.signed ? -peak : 0, peak];
    this.colours = new ColourScale(this.isPale ? 'LINEAR' : scale, range, picture);
    const palette = this.quantity ? QUANTITY_PALETTE : this.signed ? SIGNED_PALETTE : PALETTE;
    const draw = values => paint(width, height, palette, (left, down) =>
      this.colours.fraction(values[(height - down) * width - 1 - left]));
    this.canvas = draw(this.values);
    this.overview = scale === 'LOG' && this.swells ? draw(swollen(this.values, width)) : this.canvas;
    this.bar = paint(1, LEVELS, palette, (left, down) => 1 - (down + 0.5) / LEVELS);
    this.contours = this.contoured.length ? this.trace(this.contoured, this.lowestContour)
      : contours && !this.quantity ? this.traceItself(peak) : [];
  }

  trace(values, lowest) {
    return doublingLevels(lowest, extentOf([values])).map(level => ({ level, ends: isolines(values, this.width, level) }));
  }

  traceItself(peak) {
    let lowest = this.lowestContour * this.unit.factor;
    if (!this.restored) {
      const colour = value => (this.signed ? value / peak : this.colours.fraction(value));
      for (lowest = peak / 2; colour(lowest / 2) > FIRST_CONTOUR_COLOUR;) lowest /= 2;
    }
    const contours = this.trace(this.values, lowest);
    const start = this.restored ? '3σ' : `${formatNumber(100 * lowest / peak, 3)}% of the peak`;
    const { exponent, unit } = sharedPower(lowest, this.unit.symbol);
    const negative = contours[0]?.level < 0 ? ' The blue one is its negative.' : '';
    this.note = `${this.note} Contours double from ${formatNumber(lowest / 10 ** exponent, 3)} ${unit}, which is ${start}.${negative}`.trim();
    return contours;
  }

  ranges() {
    const around = (centre, count) => [-0.5, 0.5].map(side => centre + side * count * this.pixelSize);
    return { x: around(this.east, this.width), y: around(this.north, this.height) };
  }

  layOut(ranges, available) {
    const [left, right, top] = [56, 92, 10];
    const zoom = Math.min((available - left - right) / this.width, 480 / this.height);
    const frame = { top, width: zoom * this.width, height: zoom * this.height };
    frame.left = left + (available - left - right - frame.width) / 2;
    const bare = { splitLine: { show: false }, splitNumber: frame.width < 300 ? 4 : 6 };
    const bar = { x: frame.left + frame.width + 8, y: top, width: 12, height: frame.height };
    const option = {
      grid: { ...frame, show: true, borderColor: INK },
      xAxis: axisOption(`East (${this.angleUnit})`, ranges.x, { ...bare, inverse: true, gap: 30 }),
      yAxis: axisOption(`North (${this.angleUnit})`, ranges.y, { ...bare, gap: 40 }),
      series: [
        drawnSeries((toPixel, box) => ({
          type: 'group',
          children: [
            this.drawImage(toPixel, ranges),
            ...this.drawContours(toPixel),
            ...this.drawTicks(toPixel),
            ...this.drawBeam(box, box.width / (ranges.x[1] - ranges.x[0])),
            ...this.drawMarks(toPixel, box),
          ],
        })),
        drawnSeries(() => ({ type: 'group', children: colourBar(this.colours, this.bar, this.unit, bar) }), { clip: false }),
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
    const [[x, y], [nextX, nextY]] = [this.pixel(0), this.pixel(this.width + 1)].map(place => toPixel(...place));
    return this.contours.map(({ level, ends }) => piecesShape(
      ends.map(([column, row]) => [x + column * (nextX - x), y + row * (nextY - y)]),
      { stroke: level < 0 ? '#56b4e9' : this.isPale ? INK : '#fff', lineWidth: 0.7, opacity: 0.8 }));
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

  /** Rings, each with its name in the nearest place that is free. */
  drawMarks(toPixel, box) {
    const colour = this.isPale ? INK : '#7fdcff';
    const places = this.marks.map(({ east, north }) => toPixel(east, north));
    const taken = places.map(([x, y]) => ({ x, y, halfWidth: RING_RADIUS }));
    return this.marks.flatMap(({ name }, k) => {
      const [x, y] = places[k];
      const halfWidth = 3.6 * name.length;
      const beside = (x < box.x + box.width / 2 ? 1 : -1) * (RING_RADIUS + 4 + halfWidth);
      const inside = Math.max(box.x + halfWidth, Math.min(box.x + box.width - halfWidth, x));
      const choices = [[x + beside, y], ...[-1, 1, -2, 2].map(lines => [inside, y + lines * LABEL_HEIGHT])];
      const isFree = ([left, top]) => taken.every(other =>
        Math.abs(other.x - left) >= other.halfWidth + halfWidth || Math.abs(other.y - top) >= LABEL_HEIGHT - 1);
      const [left, top] = choices.find(isFree) ?? choices[0];
      taken.push({ x: left, y: top, halfWidth });
      return [
        { type: 'circle', shape: { cx: x, cy: y, r: RING_RADIUS }, z2: 1, style: { stroke: colour, fill: 'none' } },
        { type: 'text', x: left, y: top, z2: 1, style: { text: name, fill: colour, fontSize: 12, align: 'center', verticalAlign: 'middle' } },
      ];
    });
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
    'low', 'high', 'peak', 'lowestContour', 'floor', 'knee'];
  return {
    ...dataset,
    ...Object.fromEntries(numbers.map(name => [name, Number(dataset[name])])),
    relative: dataset.relative === 'true',
    blurs: dataset.blurs === 'true',
    signed: dataset.signed === 'true',
    inSigmas: dataset.inSigmas === 'true',
    swells: dataset.swells === 'true',
    restored: dataset.restored === 'true',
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
    if (unitMenu) unitMenu.parentElement.hidden = units.length < 2;
    const view = new PictureView(picture, {
      scale: Object.keys(SCALE_NAMES)[scale?.selectedIndex ?? 0],
      contours: contours?.checked,
      blurred: picture.blurs && blurred.checked,
      unit: units.find(({ symbol }) => symbol === unitMenu?.value) ?? units[0],
    });
    const sameFrame = JSON.stringify(view.ranges()) === JSON.stringify(figure.view?.ranges());
    figure.show(view, sameFrame ? figure.zoom : null);
  };
  const menu = pictures.length > 1 ? figure.addMenu('Show', pictures.map(picture => picture.title), update) : null;
  const positive = pictures.find(picture => !picture.signed && !picture.quantity);
  const scale = positive && figure.addMenu('Scale', Object.values(SCALE_NAMES), update);
  if (scale) scale.value = SCALE_NAMES[positive.scale];
  const contours = positive && !positive.contoured.length ? figure.addSwitch('Contours', update) : null;
  if (contours) contours.checked = positive.restored;
  const blurred = pictures.some(picture => picture.blurs) ? figure.addSwitch('Blur to the beam', update) : null;
  const symbols = pictures.map(unitsOf).find(units => units.length > 1)?.map(unit => unit.symbol);
  const unitMenu = symbols && figure.addMenu('Unit', symbols, update);
  if (positive?.restored) unitMenu.value = symbols.at(-1);
  update();
}
