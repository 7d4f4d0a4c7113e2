'use strict';

const DEGREES = 180 / Math.PI;

/**
 * The page's visibilities, with each baseline's rows by slot. A row's first station has the lower number. Any gains are
 * divided out. `sigma` and `added` are the errors, and the noise that the fit added, as shares of the amplitude.
 */
class VisibilityTable {
  constructor({ dataset, children }) {
    const columns = ['slot', 'baseline', 'time', 'frequency', 'phase', 'amplitude', 'sigma', 'added', 'modelPhase', 'modelAmplitude'];
    for (const name of columns) this[name] = decodeColumn(dataset[name]);
    Object.assign(this, { stations: textsOf(children), timeLabel: dataset.timeLabel, note: dataset.note });
    this.noiseScale = Number(dataset.noiseScale);
    this.debiased = dataset.debiases === 'true'
      ? this.amplitude.map((amplitude, row) => amplitude * Math.sqrt(Math.max(0, 1 - this.sigma[row] ** 2)))
      : this.amplitude;
    this.rowsByBaseline = new Map();
    this.baseline.forEach((baseline, row) => {
      if (!this.rowsByBaseline.has(baseline)) this.rowsByBaseline.set(baseline, new Map());
      this.rowsByBaseline.get(baseline).set(this.slot[row], row);
    });
  }

  ends(row) {
    return [Math.floor(this.baseline[row] / this.stations.length), this.baseline[row] % this.stations.length];
  }

  /** For each slot that has every leg of a loop of stations, the legs' rows. Leg k joins corner k to the next. */
  loops(corners) {
    const legs = corners.map((from, k) => {
      const to = corners[(k + 1) % corners.length];
      return this.rowsByBaseline.get(Math.min(from, to) * this.stations.length + Math.max(from, to)) ?? new Map();
    });
    return Array.from(legs[0].keys(), slot => ({ slot, rows: legs.map(leg => leg.get(slot)) }))
      .filter(({ rows }) => !rows.includes(undefined));
  }
}

function sumOver(rows, term) {
  return rows.reduce((sum, row, leg) => sum + term(row, leg), 0);
}

function wrappedDegrees(radians) {
  return DEGREES * Math.atan2(Math.sin(radians), Math.cos(radians));
}

function loopSigma({ sigma }, rows) {
  return Math.sqrt(sumOver(rows, row => sigma[row] ** 2));
}

/** What can be plotted for one baseline, and for loops, by name or by the number of corners. */
const CLOSURES = {
  Amplitude: {
    yLabel: 'Amplitude (Jy)', columns: ['debiased', 'modelAmplitude'], traits: ['from-zero'],
    error: ({ sigma, amplitude }, [row]) => sigma[row] * amplitude[row],
    formula: ([a, b]) => `|V(${a}, ${b})|.`,
    value: (amplitudes, [row]) => amplitudes[row],
  },
  Phase: {
    yLabel: 'Phase (°)', columns: ['phase', 'modelPhase'],
    error: ({ sigma }, [row]) => DEGREES * sigma[row],
    formula: ([a, b]) => `The phase of V(${a}, ${b}).`,
    value: (phases, [row], [a, b]) => wrappedDegrees(a < b ? phases[row] : -phases[row]),
  },
  3: {
    yLabel: 'Closure phase (°)', error: (table, rows) => DEGREES * loopSigma(table, rows), columns: ['phase', 'modelPhase'],
    formula: ([a, b, c]) => `The phase of V(${a}, ${b}) · V(${b}, ${c}) · V(${c}, ${a}).`,
    value(phases, rows, corners) {
      const sum = sumOver(rows, (row, leg) => (corners[leg] < corners[(leg + 1) % 3] ? 1 : -1) * phases[row]);
      return wrappedDegrees(sum);
    },
  },
  4: {
    yLabel: 'Log closure amplitude', error: loopSigma, columns: ['debiased', 'modelAmplitude'],
    formula: ([a, b, c, d]) => `ln of |V(${a}, ${b}) · V(${c}, ${d})| over |V(${b}, ${c}) · V(${d}, ${a})|.`,
    value: (amplitudes, rows) => sumOver(rows, (row, leg) => (leg % 2 ? -1 : 1) * Math.log(amplitudes[row])),
  },
};

function closurePlot(table, corners, kind) {
  const names = corners.map(corner => table.stations[corner]);
  const loops = table.loops(corners);
  const [data, model] = kind.columns.map(column => table[column]);
  const seriesOf = (name, values, errors) => ({
    name, errors, style: 'points',
    x: loops.map(({ slot }) => table.time[slot]),
    y: loops.map(({ rows }) => kind.value(values, rows, corners)),
    label: i => `${formatNumber(table.frequency[loops[i].slot], 6)} GHz`,
  });
  const errors = loops.map(({ rows }) => kind.error(table, rows));
  const gains = corners.length === 2 && model.length ? ' The fitted gains are divided out.' : '';
  return {
    title: names.join('–'), xLabel: table.timeLabel, yLabel: kind.yLabel, traits: kind.traits ?? [],
    note: `${loops.length ? kind.formula(names) + gains : 'These stations never observe together in the data shown.'} ${table.note}`,
    series: [seriesOf('Data', data, errors), ...(model.length ? [seriesOf('Model', model, [])] : [])],
  };
}

let visibilityTable;

function pageVisibilities() {
  visibilityTable ??= new VisibilityTable(document.getElementById('visibilities'));
  return visibilityTable;
}

function startClosure(element) {
  const table = pageVisibilities();
  const figure = new Figure(element);
  const corners = element.dataset.corners.split(' ').map(Number);
  const update = () => {
    menus.forEach((menu, k) => { menu.selectedIndex = corners[k]; });
    const kind = CLOSURES[shown?.value ?? corners.length];
    figure.show(new PlotView(closurePlot(table, [...corners], kind), { night: chosenNight() }));
  };
  // Choosing a station that is at another corner swaps the two, so that no loop visits a station twice.
  const choose = (k, station) => {
    if (corners.includes(station)) corners[corners.indexOf(station)] = corners[k];
    corners[k] = station;
    update();
  };
  const menus = corners.map((_, k) =>
    figure.addMenu(`Station ${k + 1}`, table.stations, event => choose(k, event.target.selectedIndex)));
  const shown = corners.length === 2 ? figure.addMenu('Show', ['Amplitude', 'Phase'], update) : null;
  const chosenNight = addNightMenu(figure, table.time, update);
  element.addEventListener('corners', ({ detail }) => {
    Object.assign(corners, detail);
    update();
  });
  update();
}
