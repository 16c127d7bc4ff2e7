import { activityList } from './activity.js';
import { Api } from './api.js';
import { card } from './card.js';
import { authorizeDevice } from './device.js';
import { button, fill, h, icon, notice } from './dom.js';
import { authorize, takeOutcome } from './oauth.js';
import { needsAttention } from './status.js';

const FILTERS = {
  All: () => true,
  Connected: (connections) => connections.length > 0,
  'Needs attention': (connections) => connections.some(needsAttention),
};
const ACTIVITY_SHOWN = 6;

/**
 * <patchbay-integrations>: the signed-in tenant's integrations.
 * Attributes: `api`, `return-to`, `tenant-mark`. Property: `headers`. Method: `refresh()`. Event: `patchbay-change`.
 */
class Integrations extends HTMLElement {
  static observedAttributes = ['tenant-mark'];

  #root = this.attachShadow({ mode: 'open' });
  #content = h('div', { class: 'content', hidden: true });
  #message = h('div', { class: 'message', 'aria-live': 'polite' });
  #cards = h('ul', { class: 'cards', 'aria-busy': 'true' }, [1, 2, 3].map(() => h('li', { class: 'card placeholder' })));
  #feed = h('section', { class: 'panel', part: 'activity', hidden: true });
  #state = null;
  #search = '';
  #filter = 'All';
  #wholeFeed = false;
  #turn = 0;
  #page;
  #base;
  /** Has the mark of the tenant that is drawn. */
  #api;
  #onVisible = () => document.hidden || this.#read(this.#api?.mark);

  constructor() {
    super();
    const reveal = () => (this.#content.hidden = false);
    const styles = ['controls.css', 'integrations.css'].map((name) =>
      h('link', { rel: 'stylesheet', href: new URL(name, import.meta.url) }));
    styles.at(-1).onload = styles.at(-1).onerror = reveal;
    this.#root.append(...styles, fill(this.#content, this.#toolbar(), this.#message, this.#cards, this.#feed));
  }

  connectedCallback() {
    const given = this.getAttribute('api');
    this.#base = given === null ? new URL('..', import.meta.url) : new URL(given.replace(/\/?$/, '/'), document.baseURI);
    const drawnApi = () => this.#api;
    // What cards and dialogs may ask of the page.
    this.#page = {
      get api() {
        return drawnApi();
      },
      root: this.#root,
      activity: () => this.#state.activity,
      connection: (key) => this.#state.connections.find(({ connector, account }) => connector === key.connector && account === key.account),
      authorize: (connection, request) => this.#authorize(connection, request),
      guarded: async (work) => {
        this.#message.querySelector('.toast')?.remove();
        try {
          await work();
        } catch (problem) {
          this.#say(problem.message, 'bad');
        }
      },
      changed: async (message, tone = 'good') => {
        if ((await this.#read(this.#api.mark)) && message) this.#say(message, tone);
        this.dispatchEvent(new CustomEvent('patchbay-change', { bubbles: true, composed: true }));
      },
    };
    document.addEventListener('visibilitychange', this.#onVisible);
    // In a task of its own, so that a script which adds the element can still set `headers`.
    setTimeout(() => this.refresh());
  }

  disconnectedCallback() {
    document.removeEventListener('visibilitychange', this.#onVisible);
  }

  attributeChangedCallback(name, before, mark) {
    if (this.#page && mark !== this.#api?.mark) this.refresh();
  }

  /**
   * Reads everything again. Resolves to whether that worked. Unless `tenant-mark` is set, it draws whichever tenant is
   * signed in now, so that an application can switch tenants without a reload.
   */
  refresh() {
    return this.#read(null);
  }

  async #read(mark) {
    const turn = ++this.#turn;
    try {
      const headers = () => (typeof this.headers === 'function' ? this.headers() : this.headers);
      const api = new Api(this.#base, headers, this.getAttribute('tenant-mark') || mark);
      // The catalogue comes first, so that every request for the tenant's own data has a mark.
      const connectors = await api.all(['catalogue']);
      const [connections, activity] = await Promise.all([api.all(['connections']), api.send('GET', ['activity'])]);
      if (turn === this.#turn) {
        // An open dialog holds what was typed for the tenant before.
        if (api.mark !== this.#api?.mark) this.#root.querySelectorAll('dialog').forEach((dialog) => dialog.close());
        this.#api = api;
        this.#state = { connectors: withRetired(connectors, connections), connections, activity: activity.items };
        this.#message.querySelector('.stale')?.remove();
        this.#draw();
        this.#reportAuthorization();
      }
      return true;
    } catch (problem) {
      if (turn !== this.#turn) return false;
      if (!this.#state) fill(this.#cards);
      const retry = problem.code === 'CONNECTOR_TENANT_CHANGED'
        ? button('Reload', { class: 'link' }, () => location.reload())
        : button('Try again', { class: 'link' }, () => this.#read(mark));
      fill(this.#message, h('div', { class: 'stale' }, notice('bad', problem.message, ' ', retry)));
      return false;
    } finally {
      this.#cards.removeAttribute('aria-busy');
    }
  }

  #say(text, tone) {
    const toast = h('div', { class: 'toast' }, notice(tone, text),
      button(icon('close'), { class: 'quiet square', 'aria-label': 'Dismiss' }, () => toast.remove()));
    fill(this.#message, toast);
    if (tone === 'good') setTimeout(() => toast.remove(), 6000);
  }

  #nameOf(key) {
    return this.#state.connectors.find((connector) => connector.key === key)?.name;
  }

  /** Leaves for the provider or, in the device flow, stays and gives whether the connection was made. */
  #authorize(connection, request) {
    const connector = this.#state.connectors.find(({ key }) => key === connection.connector);
    const method = connector.authMethods.find(({ name }) => name === (request.authMethod ?? connection.authMethod));
    return method?.deviceCode
      ? authorizeDevice(this.#page, connector, connection, request)
      : authorize(this.#api, connection, request, this.getAttribute('return-to'));
  }

  #reportAuthorization() {
    const outcome = takeOutcome(this.#state.connections, this.#api.mark);
    const name = outcome && this.#nameOf(outcome.connector);
    if (!name) return;
    if (outcome.failure) {
      this.#say(`${name}: ${outcome.failure}`, 'bad');
    } else {
      this.#page.changed(`${name} is connected.`);
    }
  }

  #toolbar() {
    const oninput = (event) => {
      this.#search = event.target.value.trim().toLowerCase();
      this.#draw();
    };
    const filters = Object.keys(FILTERS).map((name) => {
      const onchange = () => {
        this.#filter = name;
        this.#draw();
      };
      return h('label', {}, h('input', { type: 'radio', name: 'filter', checked: name === this.#filter, onchange }), name);
    });
    const label = 'Search integrations';
    return h('div', { class: 'toolbar', part: 'toolbar' },
      h('div', { class: 'search' }, icon('search'), h('input', { type: 'search', placeholder: label, 'aria-label': label, 'data-key': 'search', oninput })),
      h('fieldset', { class: 'segments', 'aria-label': 'Show' }, filters));
  }

  #draw() {
    if (!this.#state) return;
    const { connectors, connections, activity } = this.#state;
    const cards = connectors.flatMap((connector) => {
      const own = connections.filter((connection) => connection.connector === connector.key);
      const text = [connector.name, connector.description, connector.metadata.category].join(' ').toLowerCase();
      return text.includes(this.#search) && FILTERS[this.#filter](own) ? [card(this.#page, connector, own)] : [];
    });
    fill(this.#cards, cards.length > 0 ? cards : h('li', { class: 'empty muted', role: 'status' }, 'No integration matches.'));

    const more = button(this.#wholeFeed ? 'Show less' : 'Show all', { class: 'link', 'data-key': 'feed' }, () => {
      this.#wholeFeed = !this.#wholeFeed;
      this.#draw();
    });
    fill(this.#feed,
      h('div', { class: 'row' }, h('h2', { class: 'grow' }, 'Recent activity'), activity.length > ACTIVITY_SHOWN && more),
      activityList(this.#wholeFeed ? activity : activity.slice(0, ACTIVITY_SHOWN), (key) => this.#nameOf(key) ?? key));
    this.#feed.hidden = false;
  }
}

/** Adds a stand-in for each connector that has connections but has left the catalogue, and sorts by name. */
function withRetired(connectors, connections) {
  const keys = new Set(connections.map((connection) => connection.connector));
  connectors.forEach(({ key }) => keys.delete(key));
  const retired = [...keys].map((key) => ({ key, name: key, description: 'No longer offered.', metadata: {}, retired: true }));
  return [...connectors, ...retired].sort((one, other) => one.name.localeCompare(other.name));
}

if (!customElements.get('patchbay-integrations')) customElements.define('patchbay-integrations', Integrations);
