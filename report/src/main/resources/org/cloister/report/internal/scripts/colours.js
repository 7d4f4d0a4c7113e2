'use strict';

/** Red, green and blue for each level: of a brightness, of a difference, and of any other quantity. */
const [PALETTE, SIGNED_PALETTE, QUANTITY_PALETTE] = ['palette', 'signedPalette', 'quantityPalette']
  .map(name => document.body.dataset[name].match(/../g).map(pair => parseInt(pair, 16)));
const LEVELS = PALETTE.length / 3;

/** The names of the scales in the menu. */
const SCALE_NAMES = { LINEAR: 'Linear', SQRT: 'Square root', ASINH: 'Asinh', LOG: 'Log' };

/** The least gap between the colour bar's numbers, as a share of its length. */
const TICK_GAP = 0.075;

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

/** Turns values from low to high into fractions of a palette. `floor` and `knee` are shares of the highest. */
class ColourScale {
  constructor(kind, [low, high], { floor, knee }) {
    Object.assign(this, { kind, low, high });
    const curve = {
      LINEAR: share => share,
      SQRT: share => Math.sqrt(Math.max(0, share)),
      ASINH: share => Math.asinh(share / knee) / Math.asinh(1 / knee),
      LOG: share => 1 - Math.log(Math.max(0, share)) / Math.log(floor),
    }[kind];
    this.fraction = value => curve((value - low) / (high - low));
  }

  /** Round values, with the roundest kept where they would crowd. */
  ticks() {
    const power = 10 ** Math.floor(Math.log10(this.high - this.low));
    if (this.kind === 'LINEAR') {
      const step = [0.2, 0.5, 1, 2].map(factor => factor * power).find(size => (this.high - this.low) / size <= 8) ?? 2 * power;
      const first = Math.ceil(this.low / step - 1e-9);
      return Array.from({ length: Math.floor(this.high / step + 1e-9) - first + 1 }, (_, k) => (first + k) * step);
    }
    const decades = Array.from({ length: 6 }, (_, k) => power / 10 ** k);
    const ticks = [];
    for (const value of [0, ...[1, 5, 2].flatMap(digit => decades.map(decade => digit * decade))]) {
      const place = this.fraction(value);
      if (place >= 0 && place <= 1 && ticks.every(other => Math.abs(this.fraction(other) - place) > TICK_GAP)) ticks.push(value);
    }
    return ticks;
  }
}

/** The power of ten to take out of values up to the largest, and their unit then: mJy, or 10⁹ K. */
function sharedPower(largest, symbol) {
  if (largest >= 0.5 && largest < 1000) return { exponent: 0, unit: symbol };
  if (symbol.startsWith('Jy') && largest < 1 && largest >= 1e-6) {
    return largest < 1e-3 ? { exponent: -6, unit: `µ${symbol}` } : { exponent: -3, unit: `m${symbol}` };
  }
  const exponent = largest >= 0.1 && largest < 1 ? 0 : Math.floor(Math.log10(largest));
  return { exponent, unit: `${exponent ? `10${superscript(exponent)} ` : ''}${symbol}`.trim() };
}

/** A bar in a box, with its numbers and its name on the right. */
function colourBar(scale, bar, { quantity, symbol }, { x, y, width, height }) {
  const { exponent, unit } = sharedPower(scale.kind === 'LOG' ? 1 : Math.max(-scale.low, scale.high), symbol);
  const text = (words, left, top, more) =>
    ({ type: 'text', x: left, y: top, style: { text: words, fill: INK, fontSize: 12, verticalAlign: 'middle', ...more } });
  const name = withUnit(quantity, unit);
  return [
    { type: 'image', style: { image: bar, x, y, width, height } },
    ...scale.ticks().flatMap(value => {
      const top = y + height * (1 - scale.fraction(value));
      return [
        { type: 'line', shape: { x1: x + width, y1: top, x2: x + width + 4, y2: top }, style: { stroke: INK } },
        text(formatNumber(value / 10 ** exponent, 3), x + width + 7, top),
      ];
    }),
    { ...text(name, x + width + 62, y + height / 2, { align: 'center', fontSize: 13 }), rotation: Math.PI / 2 },
  ];
}

function withUnit(name, symbol) {
  return symbol ? `${name} (${symbol})` : name;
}
