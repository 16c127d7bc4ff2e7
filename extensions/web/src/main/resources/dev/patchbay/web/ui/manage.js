import { activityList } from './activity.js';
import { openConnect } from './connect.js';
import { button, confirmed, fill, focusKey, h, icon, logo, modal, notice } from './dom.js';
import { ConfigForm } from './form.js';
import { signedInAs, statusBadge, timeAgo, titleOf, usesOAuth } from './status.js';
import { explained } from './wording.js';

const section = (title, ...children) => h('section', {}, h('h3', {}, title), children);

/** The dialog for one existing connection. */
export class ManageDialog {
  #page;
  #connector;
  #connection;
  #summary = h('div', { class: 'stack' });
  #outcome = h('div');
  #activity = h('div');

  constructor(page, connector, connection) {
    this.#page = page;
    this.#connector = connector;
    this.#connection = connection;
    const title = titleOf(connector.name, connection);
    const { dialog, body } = modal(page.root, { title, subtitle: signedInAs(connection), emblem: logo(connector) });
    const another = button([icon('plus'), 'Add another account'], { class: 'quiet' }, () => {
      dialog.close();
      openConnect(page, connector, true);
    });
    fill(body,
      this.#summary,
      this.#outcome,
      connector.hasWebhookUrl && this.#webhook(),
      this.#settings(),
      section('Recent activity', this.#activity));
    dialog.append(h('footer', {}, another, button('Disconnect', { class: 'danger' }, () => confirmDisconnect(page, connector, connection, dialog))));
    this.#draw();
  }

  #request(method, path, body, query) {
    return this.#page.api.about(this.#connection, method, path, body, query);
  }

  /** Tells how it went, and shows the status that it left behind: a failed test may have found the grant dead. */
  async #attempt(work, success) {
    fill(this.#outcome);
    const outcome = await work().then(() => success && notice('good', success), (problem) => notice('bad', explained(problem)));
    await this.#page.changed();
    this.#draw();
    if (this.#connection.status !== 'NEEDS_REAUTHORIZATION' || !success) fill(this.#outcome, outcome);
  }

  #draw() {
    const connection = (this.#connection = this.#page.connection(this.#connection) ?? this.#connection);
    const dead = connection.status === 'NEEDS_REAUTHORIZATION';
    const passed = this.#connector.testable ? 'The connection works.' : `Nothing was checked, because ${this.#connector.name} has no test.`;
    const test = () => this.#attempt(() => this.#request('POST', ['test']), passed);
    const reconnect = () => this.#attempt(() => this.#page.authorize(connection, {}));
    fill(this.#summary,
      h('div', { class: 'row' },
        h('div', { class: 'grow row' }, statusBadge(connection), h('span', { class: 'help' }, 'Added ', timeAgo(connection.createdAt))),
        button('Test', { 'data-key': 'dialog-test' }, test),
        usesOAuth(this.#connector, connection) && button('Reconnect', { class: dead && 'primary', 'data-key': 'dialog-reconnect' }, reconnect)),
      dead && notice('warning', `${this.#connector.name} no longer accepts this connection. Reconnect it; your settings are kept.`),
      !dead && connection.lastError && notice('warning', explained(connection.lastError)));
    const own = ({ connector, account }) => connector === connection.connector && account === connection.account;
    fill(this.#activity, activityList(this.#page.activity().filter(own).slice(0, 5)));
  }

  #webhook() {
    const field = h('input', { type: 'text', class: 'code grow', readonly: true, 'aria-label': 'Webhook URL', onfocus: () => field.select() });
    const said = h('p', { class: 'help', role: 'status' }, `${this.#connector.name} sends its events here. Enter it there, unless it was set up for you. Keep it private.`);
    const show = ({ url }) => (field.value = url);
    this.#request('GET', ['webhook-url']).then(show, (problem) => fill(said, problem.message));
    const copy = button([icon('copy'), 'Copy'], {}, async () => {
      try {
        await navigator.clipboard.writeText(field.value);
        fill(said, 'Copied to the clipboard.');
      } catch {
        // Browsers keep the clipboard from pages on plain HTTP.
        field.focus();
        fill(said, 'The URL is selected. Copy it with your keyboard or menu.');
      }
    });
    const question = {
      title: 'Replace the webhook URL?',
      text: `The present URL stops working at once. Events are refused until you enter the new one at ${this.#connector.name}.`,
      action: 'Replace URL',
    };
    const replace = button('Replace this URL', { class: 'link' }, () => confirmed(this.#page.root, question, async () => {
      show(await this.#request('POST', ['webhook-url', 'rotate']));
      fill(said, `This is the new URL. Enter it at ${this.#connector.name}.`);
    }));
    return section('Webhook URL', h('div', { class: 'row' }, field, copy), said, h('div', {}, replace));
  }

  #settings() {
    const holder = h('div', { class: 'stack' });
    const build = () => {
      const form = new ConfigForm(this.#connector, {
        stored: this.#connection.config,
        ask: (kind, source, query) => this.#request('GET', [kind, source], undefined, query),
        buttons: h('button', { type: 'submit', 'data-key': 'dialog-save' }, 'Save changes'),
        submit: async (config) => {
          this.#connection = await this.#request('PATCH', [], { config });
          await this.#page.changed();
          this.#draw();
          fill(holder, build().element, notice('good', 'Your changes are saved.'));
          focusKey(holder, 'dialog-save');
        },
      });
      form.signInWith(this.#connection.authMethod);
      return form;
    };
    const form = build();
    return !form.empty && section('Settings', fill(holder, form.element));
  }
}

/** Closes `parent` too, once the connection is gone. */
export function confirmDisconnect(page, connector, connection, parent) {
  const title = titleOf(connector.name, connection);
  const question = {
    title: `Disconnect ${title}?`,
    text: 'Its credentials and settings are deleted, and whatever relies on it stops. To pause it instead, switch it off.',
    action: 'Disconnect',
  };
  confirmed(page.root, question, async () => {
    const { revocation } = await page.api.about(connection, 'DELETE');
    const advice = revocation === 'FAILED' ? ` Remove this app at ${connector.name} too: its access could not be ended from here.` : '';
    await page.changed(`${title} is disconnected.${advice}`, advice ? 'warning' : 'good');
    parent?.close();
  });
}
