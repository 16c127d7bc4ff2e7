import { busy, fill, h, notice } from './dom.js';
import { explained } from './wording.js';

const MASK = '********';
let fieldCount = 0;

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const within = (path, name) => path === name || path.startsWith(`${name}.`) || path.startsWith(`${name}[`);
const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1).replace(/([^.!?…])$/, '$1.');
const valueAt = (object, name) => name.split('.').reduce((at, step) => (at != null && Object.hasOwn(at, step) ? at[step] : undefined), object);
const shown = (value) => (typeof value === 'string' ? value : JSON.stringify(value));

function setAt(object, name, value) {
  const steps = name.split('.');
  const last = steps.pop();
  steps.reduce((at, step) => (at[step] ??= Object.create(null)), object)[last] = value;
}

/** The JSON merge patch that turns one value into another. */
function patchOf(before, after) {
  if (!isObject(before) || !isObject(after)) return after;
  const names = new Set([...Object.keys(before), ...Object.keys(after)]);
  return Object.fromEntries([...names].map((name) => [name, patchOf(before[name], after[name] ?? null)]));
}

/** One input of a form that the API describes, with its label, help and error. */
class Field {
  #initial;

  /** The inputs that stand in for this one, once the connection has described its fields. */
  parts = null;

  constructor(field, schema, stored, suggest, prefix = '') {
    this.itemType = field.name.split('.').reduce((at, step) => at?.properties?.[step], schema)?.items?.type ?? 'string';
    const id = `field-${fieldCount++}`;
    field = { ...field, name: prefix + field.name };
    this.field = field;
    this.ticks = field.multiple && field.choices.length > 0 && !field.secret;
    this.lines = field.multiple && this.itemType === 'string' && !this.ticks;
    this.stored = stored && valueAt(stored, field.name);
    this.saved = field.secret && this.stored === MASK;
    this.control = this.#control(field.secret ? null : (this.stored ?? field.default));
    this.#initial = this.#text();
    Object.assign(this.control, { id, name: field.name });
    this.control.setAttribute('aria-describedby', `${id}-help ${id}-error`);
    this.control.setAttribute('aria-required', field.required && !this.saved);
    this.error = h('p', { class: 'field-error', id: `${id}-error` });
    this.forget = this.saved && !field.required && h('input', { type: 'checkbox' });

    const flag = field.type === 'boolean';
    const optional = !field.required && !flag && field.default == null;
    const label = h('label', { for: id }, field.label, optional && h('span', { class: 'optional' }, 'Optional'));
    const format = this.control.tagName === 'TEXTAREA' && field.type !== 'string' && (this.lines ? 'One on each line.' : 'Written as JSON.');
    const examples = field.examples.length > 0 && `For example: ${field.examples.map(shown).join(', ')}`;
    this.element = h('div', { class: 'field' },
      flag ? h('div', { class: 'check' }, this.control, label) : [label, this.control],
      field.optionsFrom && suggest && this.control.type === 'text' && this.#suggestions(id, suggest),
      this.error,
      h('p', { class: 'help', id: `${id}-help` }, [field.help, format, examples].filter(Boolean).join(' ')),
      this.forget && h('label', { class: 'check help' }, this.forget, 'Remove the saved value'));
    this.control.addEventListener('input', () => this.complain(''));
  }

  #control(value) {
    const { type, secret, choices, required, multiline, label } = this.field;
    const placeholder = this.saved ? 'Saved. Leave empty to keep it.' : (this.field.placeholder ?? false);
    const plain = { placeholder, autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' };
    if (type === 'boolean') return h('input', { type: 'checkbox', checked: value === true });
    // A password input would drop the line breaks of a pasted key.
    if (multiline && type === 'string') return h('textarea', { rows: 5, ...plain }, String(value ?? ''));
    if (secret) return h('input', { type: 'password', autocomplete: 'new-password', placeholder });
    if (this.ticks) {
      const chosen = (value ?? []).map(String);
      return h('fieldset', { class: 'ticks', 'aria-label': label, tabindex: -1 }, choices.map((choice) =>
        h('label', { class: 'check' }, h('input', { type: 'checkbox', value: choice.value, checked: chosen.includes(choice.value) }), choice.label)));
    }
    if (choices.length > 0) {
      const options = choices.map((choice) => h('option', { value: choice.value, selected: choice.value === String(value) }, choice.label));
      return h('select', {}, h('option', { value: '' }, placeholder || (required ? 'Choose…' : 'None')), options);
    }
    if (type === 'array' || type === 'object') {
      const text = value == null ? '' : this.lines ? value.join('\n') : JSON.stringify(value, null, 2);
      return h('textarea', { rows: 3, ...plain }, text);
    }
    return h('input', { type: 'text', value: String(value ?? ''), ...plain });
  }

  /** Shows these inputs in place of the JSON, or the JSON again if there are none. */
  expand(parts) {
    this.own ??= [...this.element.children];
    this.parts = parts;
    fill(this.element, parts ? group(this.field.label, parts) : this.own);
  }

  /** The value as it stands, for a source that depends on it. It is undefined while the text is wrong. */
  current() {
    try {
      return this.value(false) ?? this.stored;
    } catch {
      return undefined;
    }
  }

  #suggestions(id, suggest) {
    const list = h('datalist', { id: `${id}-options` });
    let timer;
    let latest = 0;
    const load = async (search) => {
      const turn = ++latest;
      // Suggestions are a convenience: without them the value can still be typed.
      const options = await suggest(this.field, search).catch(() => []);
      if (turn === latest) fill(list, options.map(({ value, label }) => h('option', { value, label })));
    };
    this.control.setAttribute('list', list.id);
    this.control.addEventListener('focus', () => load(''));
    this.control.addEventListener('input', () => {
      clearTimeout(timer);
      timer = setTimeout(() => load(this.control.value), 250);
    });
    return list;
  }

  #text() {
    if (this.ticks) return [...this.control.querySelectorAll(':checked')].map((box) => box.value).join('\n');
    return this.field.type === 'boolean' ? String(this.control.checked) : this.control.value;
  }

  /** Undefined leaves the field as it is, and null clears it. Throws what is wrong with the text. */
  value(editing) {
    const { type, required, secret, name } = this.field;
    const text = secret ? this.#text() : this.#text().trim();
    if (text === '' && required && !this.saved) throw new Error('Fill this in.');
    if (text === '' && this.forget?.checked) return null;
    // An untouched field must not bring an optional group of fields into being.
    if (this.#text() === this.#initial && (editing || (name.includes('.') && !required))) return undefined;
    if (text === '') return editing ? null : undefined;
    if (type === 'string') return text;
    if (this.lines) return text.split('\n').map((line) => line.trim()).filter(Boolean);
    if (this.ticks) return text.split('\n').map((each) => (this.itemType === 'string' ? each : JSON.parse(each)));
    if (type === 'integer' || type === 'number') return number(text, type);
    try {
      return patchOf(this.stored, JSON.parse(text));
    } catch {
      throw new Error('This is not valid JSON.');
    }
  }

  complain(message) {
    this.error.textContent = message;
    this.control.setAttribute('aria-invalid', message !== '');
  }
}

function group(title, inputs) {
  return h('fieldset', { class: 'group' }, h('legend', {}, title), inputs.map((input) => input.element));
}

/** Each group stands where its first field does. */
function grouped(inputs) {
  return inputs.map((input) => {
    const members = inputs.filter((other) => other.field.group === input.field.group);
    return input.field.group ? members[0] === input && group(input.field.group, members) : input.element;
  });
}

function number(text, type) {
  if (type === 'integer' && !/^-?\d+$/.test(text)) throw new Error('Enter a whole number.');
  if (!Number.isFinite(Number(text))) throw new Error('Enter a number.');
  if (type !== 'integer' || Number.isSafeInteger(Number(text))) return Number(text);
  // A long id would be rounded as a JavaScript number.
  return JSON.rawJSON?.(BigInt(text).toString()) ?? text;
}

/**
 * The form for a connector's config. With `stored`, it edits that config and submits only the changes.
 * `ask(kind, source, query)` then asks the connection for options or fields.
 */
export class ConfigForm {
  #fields;
  #editing;
  #outcome = h('div');

  constructor(connector, { stored, ask, before, buttons, submit }) {
    this.connector = connector;
    this.#editing = Boolean(stored);
    const suggest = ask && (async (field, search) => (await ask('options', field.optionsFrom, { search, values: this.#valuesFor(field) })).items);
    this.#fields = connector.config.fields.map((field) => new Field(field, connector.config.schema, stored, suggest));
    for (const input of this.#fields.filter(({ field }) => ask && field.fieldsFrom)) {
      let latest = 0;
      const load = async () => {
        const turn = ++latest;
        const form = await ask('fields', input.field.fieldsFrom, { values: this.#valuesFor(input.field) }).catch(() => null);
        if (turn === latest) input.expand(form?.fields.map((field) => new Field(field, form.schema, stored, suggest, `${input.field.name}.`)));
      };
      this.#neededBy(input.field).forEach(({ control }) => control.addEventListener('change', load));
      load();
    }
    const onsubmit = (event) => {
      event.preventDefault();
      busy(this.element.querySelector('[type=submit]'), () => this.#submit(submit));
    };
    this.element = h('form', { novalidate: true, onsubmit },
      before, grouped(this.#fields), this.#outcome, h('div', { class: 'actions' }, buttons));
  }

  get empty() {
    return this.#shown().length === 0;
  }

  /** Hides the fields that only other ways to sign in need. */
  signInWith(method) {
    for (const { field, element } of this.#fields) {
      const owners = this.connector.authMethods.filter((each) => each.fields.some((name) => within(field.name, name)));
      element.hidden = owners.length > 0 && !owners.some((owner) => owner.name === method);
    }
  }

  #shown() {
    return this.#fields.filter((input) => !input.element.hidden).flatMap((input) => input.parts ?? [input]);
  }

  #neededBy(field) {
    return this.#fields.filter((input) => field.dependsOn.includes(input.field.name));
  }

  #valuesFor(field) {
    const values = Object.create(null);
    this.#neededBy(field).forEach((input) => setAt(values, input.field.name, input.current()));
    return field.dependsOn.length > 0 ? JSON.stringify(values) : null;
  }

  #focusError() {
    const first = this.element.querySelector('[aria-invalid=true]');
    first?.focus();
    return Boolean(first);
  }

  async #submit(submit) {
    const config = Object.create(null);
    fill(this.#outcome);
    [...this.#fields, ...this.#shown()].forEach((input) => input.complain(''));
    for (const input of this.#shown()) {
      try {
        const value = input.value(this.#editing);
        if (value !== undefined) setAt(config, input.field.name, value);
      } catch (wrong) {
        input.complain(wrong.message);
      }
    }
    if (this.#focusError()) return;
    try {
      await submit(config);
    } catch (problem) {
      this.#show(problem);
    }
  }

  #show(problem) {
    const violations = problem.violations ?? [];
    let placed = 0;
    for (const input of this.#shown()) {
      const own = violations.filter(({ path }) => within(path, input.field.name)).map(({ message }) => message);
      placed += own.length;
      if (own.length > 0) input.complain(own.map(sentence).join(' '));
    }
    if (placed === 0 || placed < violations.length) fill(this.#outcome, notice('bad', explained(problem)));
    this.#focusError();
  }
}
