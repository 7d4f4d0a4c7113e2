'use strict';

const DEGREES = 180 / Math.PI;

/** The page's visibilities, with each baseline's rows by slot. A row's first station has the lower number. */
class VisibilityTable {
  constructor({ dataset, children }) {
    const columns = ['slot', 'baseline', 'time', 'frequency', 'phase', 'amplitude', 'sigma', 'modelPhase', 'modelAmplitude'];
    for (const name of columns) this[name] = decodeColumn(dataset[name]);
    Object.assign(this, { stations: textsOf(children), timeLabel: dataset.timeLabel, note: dataset.note });
    this.rowsByBaseline = new Map();
    this.baseline.forEach((baseline, row) => {
      if (!this.rowsByBaseline.has(baseline)) this.rowsByBaseline.set(baseline, new Map());
      this.rowsByBaseline.get(baseline).set(this.slot[row], row);
    });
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

/** How each kind of closure quantity is formed from the data and the model, by its number of corners. */
const CLOSURES = {
  3: {
    yLabel: 'Closure phase (°)', errorScale: DEGREES, columns: ['phase', 'modelPhase'],
    formula: ([a, b, c]) => `The phase of V(${a}, ${b}) · V(${b}, ${c}) · V(${c}, ${a}).`,
    value(phases, rows, corners) {
      const sum = sumOver(rows, (row, leg) => (corners[leg] < corners[(leg + 1) % 3] ? 1 : -1) * phases[row]);
      return DEGREES * Math.atan2(Math.sin(sum), Math.cos(sum));
    },
  },
  4: {
    yLabel: 'Log closure amplitude', errorScale: 1, columns: ['amplitude', 'modelAmplitude'],
    formula: ([a, b, c, d]) => `ln of |V(${a}, ${b}) · V(${c}, ${d})| over |V(${b}, ${c}) · V(${d}, ${a})|.`,
    value: (amplitudes, rows) => sumOver(rows, (row, leg) => (leg % 2 ? -1 : 1) * Math.log(amplitudes[row])),
  },
};

function closurePlot(table, corners) {
  const kind = CLOSURES[corners.length];
  const names = corners.map(corner => table.stations[corner]);
  const loops = table.loops(corners);
  const [data, model] = kind.columns.map(column => table[column]);
  const seriesOf = (name, values, errors) => ({
    name, errors, style: 'points',
    x: loops.map(({ slot }) => table.time[slot]),
    y: loops.map(({ rows }) => kind.value(values, rows, corners)),
    label: i => `${formatNumber(table.frequency[loops[i].slot], 6)} GHz`,
  });
  const errors = loops.map(({ rows }) => kind.errorScale * Math.sqrt(sumOver(rows, row => table.sigma[row] ** 2)));
  return {
    title: names.join('–'), xLabel: table.timeLabel, yLabel: kind.yLabel,
    note: `${loops.length ? kind.formula(names) : 'These stations never close in the data shown.'} ${table.note}`,
    series: [seriesOf('Data', data, errors), ...(model.length ? [seriesOf('Model', model, [])] : [])],
  };
}

let visibilityTable;

function startClosure(element) {
  visibilityTable ??= new VisibilityTable(document.getElementById('visibilities'));
  const figure = new Figure(element);
  const corners = element.dataset.corners.split(' ').map(Number);
  const update = () => {
    menus.forEach((menu, k) => { menu.selectedIndex = corners[k]; });
    figure.show(new PlotView(closurePlot(visibilityTable, [...corners]), { night: chosenNight() }));
  };
  // Choosing a station that is at another corner swaps the two, so that no loop visits a station twice.
  const choose = (k, station) => {
    if (corners.includes(station)) corners[corners.indexOf(station)] = corners[k];
    corners[k] = station;
    update();
  };
  const menus = corners.map((_, k) =>
    figure.addMenu(`Station ${k + 1}`, visibilityTable.stations, event => choose(k, event.target.selectedIndex)));
  const chosenNight = addNightMenu(figure, visibilityTable.time, update);
  update();
}
