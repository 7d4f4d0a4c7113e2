'use strict';

/** Files for a paper. They are drawn afresh at one size, so they do not depend on the window. */
const EXPORT_WIDTH = 640;
const EXPORT_PIXEL_RATIO = 4;

function drawOffScreen(figure, renderer, read) {
  const holder = document.createElement('div');
  const width = Math.max(EXPORT_WIDTH, figure.view.leastWidth ?? 0);
  const { option, height } = figure.layOut(width);
  const chart = echarts.init(holder, null, { renderer, width, height });
  chart.setOption(option);
  const result = read(chart, holder);
  chart.dispose();
  return result;
}

/** A spreadsheet would run text that starts like a formula, so such text gets an apostrophe. */
function csvCell(value) {
  if (typeof value === 'number') return Number.isFinite(value) ? String(Number(value.toPrecision(7))) : '';
  return `"${value.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
}

const EXPORTS = {
  svg: figure => drawOffScreen(figure, 'svg', (chart, holder) => {
    const drawing = holder.querySelector('svg');
    drawing.removeAttribute('style');
    return new Blob([new XMLSerializer().serializeToString(drawing)], { type: 'image/svg+xml' });
  }),
  png: figure => drawOffScreen(figure, 'canvas', chart => {
    const encoded = chart.getDataURL({ pixelRatio: EXPORT_PIXEL_RATIO }).split(',')[1];
    return new Blob([Uint8Array.from(atob(encoded), character => character.charCodeAt(0))], { type: 'image/png' });
  }),
  csv: figure => new Blob(
    ['\ufeff', figure.view.rows().map(row => row.map(csvCell).join(',') + '\r\n').join('')],
    { type: 'text/csv' }),
};

function save(figure, format) {
  const link = document.createElement('a');
  link.download = `${figure.name().toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '')}.${format}`;
  link.href = URL.createObjectURL(EXPORTS[format](figure));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
