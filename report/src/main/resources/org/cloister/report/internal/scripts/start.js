'use strict';

/** Draws the figures from the top, and lets the browser paint after each. */
(async () => {
  Object.assign(STARTERS, { picture: startPicture, plot: startPlot, closure: startClosure, corner: startCorner });
  for (const element of document.querySelectorAll('figure[data-kind]')) {
    try {
      STARTERS[element.dataset.kind](element);
    } catch (fault) {
      element.append(`This figure could not be drawn: ${fault.message}`);
      console.error(fault);
    }
    await new Promise(resolve => { setTimeout(resolve); });
  }
  document.body.dataset.ready = 'true';
})();
