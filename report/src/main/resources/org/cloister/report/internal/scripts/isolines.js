'use strict';

/** More doublings than any map's dynamic range has. */
const MOST_CONTOURS = 24;

/** The lowest level and its doublings up to the greatest value, and its negative if the values reach that. */
function doublingLevels(lowest, [low, high]) {
  const levels = low < -lowest ? [-lowest] : [];
  for (let level = lowest; level < high && levels.length < MOST_CONTOURS; level *= 2) levels.push(level);
  return levels;
}

/** Where values on a grid cross a level, by marching squares: [column, row] for the two ends of each piece in turn. */
function isolines(values, width, level) {
  const ends = [];
  const corners = [[0, 0], [1, 0], [1, 1], [0, 1]];
  for (let i = 0; i + width + 1 < values.length; i++) {
    const above = (values[i] > level) + (values[i + 1] > level) + (values[i + width] > level) + (values[i + width + 1] > level);
    if (above % 4 === 0 || i % width === width - 1) continue;
    const heights = corners.map(([column, row]) => values[i + row * width + column] - level);
    const middle = heights.reduce((sum, height) => sum + height);
    if (Number.isNaN(middle)) continue;
    const crossings = corners.flatMap((corner, k) => {
      const next = (k + 1) % 4;
      if (heights[k] > 0 === heights[next] > 0) return [];
      const share = heights[k] / (heights[k] - heights[next]);
      return [[i % width, Math.floor(i / width)].map((start, axis) =>
        start + corner[axis] + share * (corners[next][axis] - corner[axis]))];
    });
    // At a saddle the middle decides which corners are joined.
    if (crossings.length === 4 && middle > 0 !== heights[0] > 0) crossings.push(crossings.shift());
    ends.push(...crossings);
  }
  return ends;
}
