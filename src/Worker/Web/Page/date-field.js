import { element } from './dom.js';
import { changeState, readState } from './state.js';

const chosenDay = () => readState().to?.slice(0, 10) ?? '';

// Without a limit, the year takes six digits.
const input = element('input', { type: 'date', name: 'to', max: '9999-12-31', onchange: onChange, onblur: commit, onkeydown: onKey });
const field = element('label', {}, 'until', input);

let shownDay = '';

function commit() {
  if (input.value === shownDay || input.validity.badInput) return;
  shownDay = input.value;
  changeState({ to: shownDay && `${shownDay}T23:59:59Z`, at: null });
}

// A year passes through 0002, 0020 and 0202 as it is typed, so such a one waits for Enter, or for the field to be left.
function onChange() {
  if (!input.value.startsWith('0')) commit();
}

/** @param {KeyboardEvent} event */
function onKey({ key }) {
  if (key === 'Enter') commit();
}

/** The field for the range's end. It is written only when something else has changed the address, never under the reader's keys. */
export function endDateField() {
  if (chosenDay() !== shownDay) {
    shownDay = chosenDay();
    input.value = shownDay;
  }
  return field;
}
