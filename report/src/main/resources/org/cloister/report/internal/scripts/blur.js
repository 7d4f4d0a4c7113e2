'use strict';

const FWHM_PER_SIGMA = Math.sqrt(8 * Math.LN2);
const REACH_SIGMAS = 4;

/** Convolves with a Gaussian of the given variance in steps, each step being (east, north) pixels; north is 0 or 1. */
function blurAlong(pixels, width, [east, north], variance) {
  const height = pixels.length / width;
  const reach = Math.ceil(REACH_SIGMAS * Math.sqrt(variance));
  if (!(reach > 0)) return pixels;
  const weights = Array.from({ length: 2 * reach + 1 }, (_, i) => Math.exp(-0.5 * (i - reach) ** 2 / variance));
  const total = weights.reduce((sum, weight) => sum + weight);
  const result = new Float32Array(pixels.length);
  const addShifted = (columns, rows, weight) => {
    for (let row = Math.max(0, rows); row < height + Math.min(0, rows); row++) {
      for (let column = Math.max(0, columns); column < width + Math.min(0, columns); column++) {
        result[row * width + column] += weight * pixels[(row - rows) * width + column - columns];
      }
    }
  };
  weights.forEach((weight, i) => {
    const shift = (i - reach) * east;
    const part = shift - Math.floor(shift);
    addShifted(Math.floor(shift), (i - reach) * north, (1 - part) * weight / total);
    if (part > 0) addShifted(Math.floor(shift) + 1, (i - reach) * north, part * weight / total);
  });
  return result;
}

/**
 * Convolves with an elliptical Gaussian whose widths are in pixels. One with covariance [[ee, en], [en, nn]] is a blur
 * along the rows followed by one along the direction (en/nn, 1), so the cost grows with the width and not the area.
 */
function blur(pixels, width, major, minor, positionAngle) {
  const [long, short] = [major, minor].map(fwhm => (fwhm / FWHM_PER_SIGMA) ** 2);
  const [sin, cos] = [Math.sin(positionAngle), Math.cos(positionAngle)];
  const ee = long * sin * sin + short * cos * cos;
  const nn = long * cos * cos + short * sin * sin;
  const en = (long - short) * sin * cos;
  return blurAlong(blurAlong(pixels, width, [1, 0], ee - en * en / nn), width, [en / nn, 1], nn);
}
