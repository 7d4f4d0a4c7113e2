'use strict';

/** The table of a movie's frames, and the plots in which one of them stands out. */
class FrameTable {
  constructor({ dataset }) {
    const columns = ['hours', 'chi2', 'flux', 'measurements', 'onPrior', 'u', 'v', 'frameOfSample'];
    Object.assign(this, dataset, Object.fromEntries(columns.map(name => [name, decodeColumn(dataset[name])])));
  }

  describe(frame) {
    const fit = this.measurements[frame]
      ? `${this.measurements[frame]} measurements, with a reduced χ² of ${formatNumber(this.chi2[frame], 3)}.`
      : 'No measurements.';
    return this.onPrior[frame] ? `${fit} This frame rests on the prior.` : fit;
  }

  coverage(frame) {
    const isOwn = (_, sample) => this.frameOfSample[sample] === frame;
    return new PlotView({
      title: 'Coverage of the frame', xLabel: `u (${this.baselineUnit})`, yLabel: `v (${this.baselineUnit})`,
      traits: ['sky', 'mirrored'],
      note: `${this.u.filter(isOwn).length} of these samples are nearer to this frame than to any other.${this.coverageNote}`,
      series: [points('All samples', this.u, this.v), points('This frame', this.u.filter(isOwn), this.v.filter(isOwn))],
    }, {});
  }

  /** A column against time. */
  history(frame, column, labels) {
    const where = (name, isIn) =>
      points(name, ...[this.hours, this[column]].map(values => values.filter((_, row) => isIn(row))));
    const series = [
      where('Rests on data', row => !this.onPrior[row]),
      where('This frame', row => row === frame),
      where('Rests on the prior', row => this.onPrior[row]),
    ];
    return new PlotView({ xLabel: this.timeLabel, traits: ['from-zero'], series, ...labels }, {});
  }
}

function points(name, x, y) {
  return { name, x, y, errors: [], style: 'points', label: () => '' };
}

STARTERS.movie = element => {
  const table = new FrameTable(element);
  const [rows, hundredths] = [element.dataset.rows, element.dataset.hundredths].map(decodeColumn);
  const pictures = Array.from(element.querySelectorAll('.view'), readPicture);
  const player = new Figure(element);
  const [coverage, fit, flux] = ['coverage', 'fit', 'flux'].map(name => new Figure(document.getElementById(`frame-${name}`)));
  const update = () => {
    const picture = pictures[slider.valueAsNumber];
    const frame = rows[slider.valueAsNumber];
    const note = `${picture.title}. ${table.describe(frame)} ${picture.note}`.trim();
    const { floor, knee } = pictures[0];
    const shown = { scale: Object.keys(SCALE_NAMES)[scale.selectedIndex], unit: unitsOf(picture)[0] };
    player.show(new PictureView({ ...picture, note, floor, knee }, shown), player.zoom);
    mark.hidden = !table.onPrior[frame];
    coverage.show(table.coverage(frame), coverage.zoom);
    fit.show(table.history(frame, 'chi2', {
      title: 'Fit of each frame', yLabel: 'Reduced χ²', guide: 1, note: 'A frame with no data has no point.',
    }), fit.zoom);
    flux.show(table.history(frame, 'flux', {
      title: 'Flux of each frame', yLabel: table.fluxLabel, note: 'It is held, or follows the data’s light curve.',
    }), flux.zoom);
  };

  let timer = null;
  const setPlaying = plays => {
    clearTimeout(timer);
    button.textContent = plays ? 'Pause' : 'Play';
    timer = plays ? setTimeout(advance, 10 * hundredths[slider.valueAsNumber]) : null;
  };
  const advance = () => {
    slider.valueAsNumber = (slider.valueAsNumber + 1) % pictures.length;
    update();
    // The wait starts once the frame is drawn, so that a slow machine still answers its reader.
    setPlaying(true);
  };
  const button = Object.assign(document.createElement('button'), { name: 'play', textContent: 'Play' });
  button.onclick = () => setPlaying(timer === null);
  player.find('.controls').append(button);
  const slider = Object.assign(document.createElement('input'), { type: 'range', max: pictures.length - 1, value: 0 });
  player.addControl('Frame', slider, null, ['Frame', slider]).oninput = () => {
    setPlaying(false);
    update();
  };
  const scale = player.addMenu('Scale', Object.values(SCALE_NAMES), update);
  scale.value = SCALE_NAMES[pictures[0].scale];
  const mark = Object.assign(document.createElement('mark'), { textContent: 'Rests on the prior' });
  player.find('.controls').append(mark);
  update();
};
