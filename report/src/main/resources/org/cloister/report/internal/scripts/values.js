'use strict';

/** Reads little-endian 32-bit floats from Base64. */
function decodeColumn(text = '') {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return new Float32Array(bytes.buffer);
}

function textsOf(elements) {
  return Array.from(elements, element => element.textContent);
}

function superscript(integer) {
  return Array.from(String(integer), digit => (digit === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[digit])).join('');
}

/** A number to so many significant digits, with a power of ten if it is very large or small. */
function formatNumber(value, digits = 4) {
  if (!Number.isFinite(value)) return '–';
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e').map(Number);
  const text = exponent >= -3 && exponent < 5
    ? String(Number(value.toPrecision(digits)))
    : (mantissa === 1 ? '' : `${mantissa}×`) + `10${superscript(exponent)}`;
  return text.replace('-', '−');
}

/** The least and greatest finite value in any of the arrays; [Infinity, -Infinity] if there is none. */
function extentOf(arrays) {
  let low = Infinity;
  let high = -Infinity;
  for (const values of arrays) {
    for (const value of values) {
      if (!Number.isFinite(value)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return [low, high];
}
