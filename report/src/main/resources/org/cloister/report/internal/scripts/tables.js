'use strict';

/** More rows than anyone reads. Sorting and the menu of stations bring up the others. */
const MOST_TABLE_ROWS = 200;

function createElement(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Orders numbers by size and text by name. Missing numbers come last either way. */
function compareValues(first, second, sign) {
  if (typeof first === 'string') return sign * first.localeCompare(second, 'en', { numeric: true });
  return Number.isNaN(first) - Number.isNaN(second) || sign * (first - second) || 0;
}

/**
 * A table of how well each triangle, quadrangle or baseline is fitted. A click on a heading sorts it, and one on a row
 * calls `open`. A row has its stations' `names`, a `count`, and sums of squares against the noise as `fitted` and
 * against the `file`'s own errors.
 */
class MisfitTable {
  constructor(element, rows, open) {
    const total = rows.reduce((sum, row) => sum + row.fitted, 0);
    const isTheFiles = rows.every(row => Math.abs(row.fitted - row.file) <= 1e-6 * row.file);
    this.columns = [
      { heading: 'Stations', value: row => row.names.join('–'), text: String },
      { heading: 'Points', value: row => row.count, text: String },
      ...(isTheFiles ? [] : [{ heading: 'χ², file’s errors', value: row => row.file / row.count }]),
      { heading: isTheFiles ? 'χ²' : 'χ², as fitted', value: row => row.fitted / row.count },
      { heading: 'Share (%)', value: row => 100 * row.fitted / total },
    ];
    Object.assign(this, { element, rows, open, sorted: this.columns.at(-1), sign: -1 });
    const names = [...new Set(rows.flatMap(row => row.names))].sort();
    this.station = createElement('select', { name: 'Station', onchange: () => this.fill() },
      ...['All', ...names].map(name => new Option(name)));
    this.headings = this.columns.map(column => createElement('th', { scope: 'col' },
      createElement('button', { type: 'button', name: column.heading, onclick: () => this.sortBy(column) }, column.heading)));
    this.body = createElement('tbody');
    this.count = createElement('span');
    element.querySelector('figcaption').after(
      createElement('div', { className: 'controls' }, createElement('label', {}, 'Station', this.station), this.count),
      createElement('div', { className: 'scroll' },
        createElement('table', {}, createElement('thead', {}, createElement('tr', {}, ...this.headings)), this.body)));
    this.fill();
  }

  sortBy(column) {
    this.sign = column === this.sorted ? -this.sign : column === this.columns[0] ? 1 : -1;
    this.sorted = column;
    this.fill();
  }

  fill() {
    const wanted = this.rows.filter(row => this.station.selectedIndex === 0 || row.names.includes(this.station.selectedOptions[0].textContent));
    const shown = wanted.map(row => [this.sorted.value(row), row])
      .sort(([first], [second]) => compareValues(first, second, this.sign)).slice(0, MOST_TABLE_ROWS);
    this.body.replaceChildren(...shown.map(([, row]) => this.line(row)));
    this.count.textContent = shown.length < wanted.length ? `The first ${shown.length} of ${wanted.length.toLocaleString('en')}` : '';
    this.headings.forEach((heading, k) => {
      heading.ariaSort = this.columns[k] !== this.sorted ? null : this.sign > 0 ? 'ascending' : 'descending';
    });
  }

  line(row) {
    const [name, ...numbers] = this.columns.map(({ value, text }) => (text ? text(value(row)) : value(row).toFixed(value(row) < 100 ? 2 : 0)));
    const line = createElement('tr', { className: row === this.chosen ? 'chosen' : '' },
      createElement('td', {}, createElement('button', { type: 'button' }, name)),
      ...numbers.map(text => createElement('td', {}, text)));
    line.onclick = () => {
      this.body.querySelector('.chosen')?.classList.remove('chosen');
      line.classList.add('chosen');
      this.chosen = row;
      this.open(row);
      this.element.nextElementSibling.scrollIntoView({ block: 'nearest' });
    };
    return line;
  }
}

/** A table whose rows are in the page. Each opens the plot of its name in the figure that follows. */
STARTERS.misfits = element => {
  const rows = Array.from(element.querySelectorAll('.row'), ({ dataset, children }) =>
    ({ names: textsOf(children), count: Number(dataset.count), fitted: Number(dataset.fitted), file: Number(dataset.file) }));
  new MisfitTable(element, rows, ({ names }) => {
    const menu = element.nextElementSibling.querySelector('[name=Show]');
    if (!menu) return;
    menu.selectedIndex = textsOf(menu.options).indexOf(names.join('–'));
    menu.onchange();
  });
};

/** Sorts a gallery's images by the values that they carry, as `data-0`, `data-1` and so on for the menu's entries. */
STARTERS.gallery = element => {
  const list = element.querySelector('.gallery');
  const [menu, reverse] = ['Sort by', 'Reverse'].map(name => element.querySelector(`[name="${name}"]`));
  const items = Array.from(list.children);
  const key = item => (menu.value === 'Name' ? item.textContent : Number(item.dataset[menu.selectedIndex]));
  menu.onchange = reverse.onchange = () =>
    list.append(...[...items].sort((first, second) => compareValues(key(first), key(second), reverse.checked ? -1 : 1)));
  menu.onchange();
};
