'use strict';

const DENSITY_CELLS = 48;

/** The value under which a share of some sorted values lie. */
function quantileOf(sorted, share) {
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

/** The range of all but the outermost thousandth on either side. */
function bulkOf(values) {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  return padded(sorted.length ? [quantileOf(sorted, 0.001), quantileOf(sorted, 0.999)] : [0, 1]);
}

/** The slope of y against x, by least squares. */
function slopeOf(x, y) {
  const [meanX, meanY] = [x, y].map(values => values.reduce((sum, value) => sum + value, 0) / values.length);
  const moment = (values, mean) => x.reduce((sum, value, i) => sum + (value - meanX) * (values[i] - mean), 0);
  return moment(y, meanY) / moment(x, meanX) || 0;
}

/** Counts on a square grid, smoothed by a Gaussian of so many cells. */
function smoothedCounts(cells, sigma) {
  const size = DENSITY_CELLS + 1;
  let counts = new Float64Array(size * size);
  for (const [column, row] of cells) counts[row * size + column]++;
  const kernel = Array.from({ length: Math.ceil(3 * sigma) + 1 }, (_, far) => Math.exp(-0.5 * (far / sigma) ** 2));
  for (let pass = 0; pass < 2; pass++) {
    // Each pass smooths the rows and transposes.
    const next = new Float64Array(size * size);
    counts.forEach((count, i) => {
      const [row, column] = [Math.floor(i / size), i % size];
      for (let to = Math.max(0, column - kernel.length + 1); count && to < Math.min(size, column + kernel.length); to++) {
        next[to * size + row] += count * kernel[Math.abs(to - column)];
      }
    });
    counts = next;
  }
  return (column, row) => counts[row * size + column];
}

/** The part of each cell that lies above a level, as polygons. Whole cells in a row are joined. */
function polygonsAbove(density, level) {
  const polygons = [];
  for (let row = 0; row < DENSITY_CELLS; row++) {
    let whole = null;
    for (let column = 0; column < DENSITY_CELLS; column++) {
      const corners = [[column, row], [column + 1, row], [column + 1, row + 1], [column, row + 1]];
      const heights = corners.map(corner => density(...corner) - level);
      const isWhole = heights.every(height => height >= 0);
      if (isWhole && whole) {
        [whole[1], whole[2]] = [corners[1], corners[2]];
        continue;
      }
      const polygon = corners.flatMap((corner, k) => {
        const next = (k + 1) % 4;
        const share = heights[k] / (heights[k] - heights[next]);
        const crossing = corner.map((value, axis) => value + share * (corners[next][axis] - value));
        return [...(heights[k] >= 0 ? [corner] : []), ...(heights[k] >= 0 === heights[next] >= 0 ? [] : [crossing])];
      });
      whole = isWhole ? polygon : null;
      if (polygon.length) polygons.push(polygon);
    }
  }
  return polygons;
}

/**
 * For each share, the densest region that holds so many of the draws of two parameters, as polygons. The draws are
 * smoothed along their own slope, so that a strong correlation stays as narrow as it is.
 */
function regionsOf(allX, allY, shares) {
  const both = Array.from(allX.keys()).filter(i => Number.isFinite(allX[i] + allY[i]));
  const [x, y] = [allX, allY].map(values => both.map(i => values[i]));
  const slope = slopeOf(x, y);
  const across = y.map((value, i) => value - slope * x[i]);
  const ranges = [x, across].map(values => padded(padded(bulkOf(values))));
  const toCell = (value, [low, high]) => Math.round(DENSITY_CELLS * (value - low) / (high - low));
  const cells = x.map((value, i) => [toCell(value, ranges[0]), toCell(across[i], ranges[1])]);
  const isOnGrid = cell => cell.every(index => index >= 0 && index <= DENSITY_CELLS);
  // A Gaussian's σ is about a seventh of the grid, and the best kernel narrows as the sixth root of the count.
  const density = smoothedCounts(cells.filter(isOnGrid), 0.9 * DENSITY_CELLS / 7 * Math.max(1, x.length) ** (-1 / 6));
  const densities = Float64Array.from(cells, cell => (isOnGrid(cell) ? density(...cell) : 0)).sort();
  const toValues = cell => {
    const [first, second] = cell.map((index, axis) => ranges[axis][0] + index / DENSITY_CELLS * (ranges[axis][1] - ranges[axis][0]));
    return [first, second + slope * first];
  };
  return shares.map(share => polygonsAbove(density, quantileOf(densities, 1 - share)).map(polygon => polygon.map(toValues)));
}
