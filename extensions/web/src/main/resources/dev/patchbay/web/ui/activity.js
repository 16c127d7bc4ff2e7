import { h } from './dom.js';
import { timeAgo, titleOf } from './status.js';
import { explained, inWords } from './wording.js';

const STATUS_CHANGES = {
  ACTIVE: ['good', 'Working again'],
  NEEDS_REAUTHORIZATION: ['warning', 'Access ended; reconnect needed'],
  MISCONFIGURED: ['bad', 'The provider refuses the setup'],
};

function describe({ type, action, status }) {
  return {
    'connector.connected': ['good', 'Connected'],
    'connector.updated': ['neutral', 'Connection updated'],
    'connector.account_changed': ['neutral', 'Connected to another account'],
    'connector.enabled': ['good', 'Switched on'],
    'connector.disabled': ['neutral', 'Switched off'],
    'connector.disconnected': ['neutral', 'Disconnected'],
    'connector.status_changed': STATUS_CHANGES[status],
    'oauth.failed': ['bad', 'Authorization failed'],
    'action.completed': ['good', action && `Ran “${inWords(action)}”`],
    'action.failed': ['bad', action && `Could not run “${inWords(action)}”`],
    'webhook.processed': ['good', 'Received an event'],
    'webhook.failed': ['bad', 'Refused an event'],
  }[type] ?? ['neutral', type];
}

/** With `nameOf`, each entry also names its connector. */
export function activityList(entries, nameOf) {
  if (entries.length === 0) return h('p', { class: 'muted' }, 'Nothing has happened yet.');
  return h('ol', { class: 'activity' }, entries.map((entry) => {
    const [tone, text] = describe(entry);
    return h('li', { class: tone },
      h('div', { class: 'grow' },
        nameOf && h('strong', {}, titleOf(nameOf(entry.connector), entry)),
        h('span', {}, text),
        entry.error && h('div', { class: 'help' }, explained(entry.error))),
      timeAgo(entry.time));
  }));
}
