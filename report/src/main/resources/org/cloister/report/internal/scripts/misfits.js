'use strict';

/** Loops grow as a power of the stations. So many give about 17,000 of either kind, which take a moment to tally. */
const MOST_STATIONS_IN_LOOPS = { 3: 48, 4: 20 };

/** Sums of squared residuals, by the stations that they belong to. */
class Tallies {
  constructor(table) {
    Object.assign(this, { table, byCorners: new Map() });
  }

  /** The variances are those of the scaled errors, and of what was added to them. */
  add(corners, square, thermal, added) {
    if (!Number.isFinite(square + thermal + added)) return;
    const key = corners.reduce((sum, corner) => sum * this.table.stations.length + corner);
    if (!this.byCorners.has(key)) {
      this.byCorners.set(key, { corners, names: corners.map(corner => this.table.stations[corner]), count: 0, fitted: 0, file: 0 });
    }
    const tally = this.byCorners.get(key);
    tally.count++;
    tally.fitted += square / (thermal + added);
    tally.file += square * this.table.noiseScale ** 2 / thermal;
  }

  rows() {
    return [...this.byCorners.values()];
  }
}

/** |V − M|² of the self-calibrated visibilities, for each of their two parts. */
function baselineMisfits(table) {
  const tallies = new Tallies(table);
  table.baseline.forEach((_, row) => {
    const ratio = table.modelAmplitude[row] / table.amplitude[row];
    const square = 1 + ratio ** 2 - 2 * ratio * Math.cos(table.phase[row] - table.modelPhase[row]);
    tallies.add(table.ends(row), square / 2, table.sigma[row] ** 2, table.added[row] ** 2);
  });
  return tallies.rows();
}

/** So many stations, those whose baselines fit worst. */
function worstStations(table, count) {
  const stations = table.stations.map((_, station) => ({ station, squares: 0, count: 1e-9 }));
  for (const baseline of stations.length > count ? baselineMisfits(table) : []) {
    for (const corner of baseline.corners) {
      stations[corner].squares += baseline.fitted;
      stations[corner].count += baseline.count;
    }
  }
  return new Set(stations.sort((a, b) => b.squares / b.count - a.squares / a.count).slice(0, count).map(({ station }) => station));
}

/** Calls `visit` with the corners of every triangle, or of the three quadrangles of every four stations. */
function forEachLoop(stations, cornerCount, visit) {
  stations.forEach((a, i) => stations.slice(i + 1).forEach((b, j, afterA) => afterA.slice(j + 1).forEach((c, k, afterB) => {
    if (cornerCount === 3) visit([a, b, c]);
    else for (const d of afterB.slice(k + 1)) [[a, b, c, d], [a, b, d, c], [a, c, b, d]].forEach(visit);
  })));
}

/** The residuals of every loop among the chosen stations, as the terms `cphase` and `logcamp` define them. */
function loopMisfits(table, cornerCount, chosen) {
  const size = table.stations.length;
  const tallies = new Tallies(table);
  const arePhases = cornerCount === 3;
  const amplitudes = arePhases ? table.amplitude : table.debiased;
  const excess = arePhases
    ? table.phase.map((phase, row) => phase - table.modelPhase[row])
    : amplitudes.map((amplitude, row) => Math.log(amplitude / table.modelAmplitude[row]));
  const [thermal, added] = [table.sigma, table.added].map(shares =>
    shares.map((share, row) => (share * table.amplitude[row] / amplitudes[row]) ** 2));
  const rowOf = new Int32Array(size * size).fill(-1);
  for (let start = 0, end = 0; start < table.slot.length; start = end) {
    const present = new Set();
    for (; table.slot[end] === table.slot[start]; end++) {
      const [a, b] = table.ends(end);
      rowOf[a * size + b] = rowOf[b * size + a] = end;
      present.add(a).add(b);
    }
    forEachLoop([...present].filter(station => chosen.has(station)).sort((a, b) => a - b), cornerCount, corners => {
      let [sum, thermalSum, addedSum] = [0, 0, 0];
      for (let leg = 0; leg < cornerCount; leg++) {
        const row = rowOf[corners[leg] * size + corners[(leg + 1) % cornerCount]];
        if (row < start) return;
        sum += (arePhases ? leg === 2 : leg % 2) ? -excess[row] : excess[row];
        thermalSum += thermal[row];
        addedSum += added[row];
      }
      tallies.add(corners, arePhases ? 2 - 2 * Math.cos(sum) : sum * sum, thermalSum, addedSum);
    });
  }
  return tallies.rows();
}

/** A table that is worked out from the page's visibilities. A row opens its stations in the figure that follows. */
STARTERS.loops = element => {
  const table = pageVisibilities();
  const plot = element.nextElementSibling;
  const cornerCount = plot.dataset.corners.split(' ').length;
  const most = MOST_STATIONS_IN_LOOPS[cornerCount];
  const rows = cornerCount === 2 ? baselineMisfits(table) : loopMisfits(table, cornerCount, worstStations(table, most));
  new MisfitTable(element, rows, ({ corners }) => plot.dispatchEvent(new CustomEvent('corners', { detail: corners })));
  const among = table.stations.length > most ? ` Only the ${most} stations that fit worst are listed; the plot has them all.` : '';
  element.querySelector('.note').append(`${among} ${table.note}`);
};
