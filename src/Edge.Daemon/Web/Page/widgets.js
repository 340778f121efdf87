// A widget for each kind of control. It gets `send(value)`, and gives its element and `show(value, control)`.

import { button, make, setList, setText, spell } from './dom.js';

export const withUnit = (value, { unit }) => value === null ? '–' : unit ? `${value} ${unit}` : `${value}`;

const option = value => make('option', { value }, spell(value));

// Two buttons, not one that flips: the state may be unknown, and a second tap must not undo the first.
function onOff({ label }, send) {
  const buttons = ['off', 'on'].map(value => button(spell(value), () => send(value), { value, 'aria-label': `${label} ${value}` }));
  return {
    element: make('div', { class: 'pair' }, ...buttons),
    show: value => buttons.forEach(each => each.setAttribute('aria-pressed', each.value === value)),
  };
}

const step = ({ label }, send, direction) =>
  button(direction === 'up' ? '+' : '−', () => send(direction), { class: 'step', 'aria-label': `${label} ${direction}` });

function steps(control, send) {
  return { element: make('div', { class: 'steps' }, step(control, send, 'down'), step(control, send, 'up')), show() {} };
}

function slider(control, send) {
  const number = make('span', { class: 'number' });
  const range = make('input', { type: 'range', 'aria-label': control.label });
  const draw = value => {
    setText(number, withUnit(value, control));
    range.classList.toggle('unknown', value === null);
    range.style.setProperty('--fill', value === null ? 0 : (range.value - range.min) / (range.max - range.min || 1));
  };

  // Under a finger the thumb is the user's; what the display reports meanwhile is shown when the finger lifts.
  let held = false;
  let deferred = null;
  const show = (value, { min, max, step }) => {
    deferred = held ? () => show(value, { min, max, step }) : null;
    if (held) return;
    Object.assign(range, { min, max, step, value: value ?? min });
    draw(value);
  };
  const lift = () => {
    held = false;
    deferred?.();
  };
  range.addEventListener('pointerdown', () => held = true);
  ['pointerup', 'pointercancel', 'blur'].forEach(type => range.addEventListener(type, lift));
  range.addEventListener('input', () => {
    deferred = null;
    draw(range.valueAsNumber);
    send(range.value, { replaces: true });
  });
  return { element: make('div', { class: 'slider' }, number, step(control, send, 'down'), range, step(control, send, 'up')), show };
}

function choice({ label }, send) {
  const select = make('select', { 'aria-label': label, onchange: () => send(select.value, { replaces: true }) });
  return {
    element: select,
    show(value, { options }) {
      const current = `${value ?? '–'}`;
      setList(select, options.includes(current) ? options : [current, ...options], each => {
        const element = option(each);
        element.disabled = !options.includes(each);
        return element;
      });
      if (select.value !== current) select.value = current;
    },
  };
}

function action({ label, options, argument }, send) {
  const field = argument ? make('input', { 'aria-label': label, placeholder: argument, title: argument, required: '', autocomplete: 'off' })
    : options ? make('select', { 'aria-label': label }, ...options.map(option))
    : null;
  const verb = field ? 'Send' : 'Run';
  const onsubmit = event => {
    event.preventDefault();
    send(field?.value ?? 'go');
  };
  return { element: make('form', { onsubmit }, field ?? '', make('button', { 'aria-label': `${verb} ${label}` }, verb)), show() {} };
}

export function widgetFor(control, send) {
  return { switch: onOff, level: control.steps_only ? steps : slider, choice, action }[control.kind](control, send);
}
