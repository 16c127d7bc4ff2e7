import { button, fill, h, logo, modal } from './dom.js';
import { titleOf } from './status.js';
import { plainWords } from './wording.js';

const pause = (seconds) => new Promise((resume) => setTimeout(resume, seconds * 1000));

/** Shows the code to enter at the provider, and waits. Gives true once connected, and false if the user gives up. */
export async function authorizeDevice(page, connector, connection, request) {
  const { api } = page;
  const started = await api.about(connection, 'POST', ['device'], request);
  const { dialog, body } = modal(page.root, { title: `Approve access at ${connector.name}`, emblem: logo(connector), narrow: true });
  const link = h('a', { href: started.completeUrl ?? started.verificationUrl, target: '_blank', rel: 'noopener noreferrer' }, started.verificationUrl);
  fill(body,
    h('p', {}, 'Open ', link, ' and enter this code:'),
    h('p', { class: 'user-code' }, started.userCode),
    h('p', { class: 'muted', role: 'status' }, 'Waiting for your approval…'),
    h('div', { class: 'actions' }, button('Cancel', {}, () => dialog.close())));
  link.focus();
  const closed = new Promise((resume) => dialog.addEventListener('close', resume));

  try {
    for (;;) {
      await Promise.race([pause(started.intervalSeconds), closed]);
      if (!dialog.open) return false;
      if (await isConnected(api, connection, started)) break;
    }
  } finally {
    dialog.close();
  }
  await page.changed(`${titleOf(connector.name, connection)} is connected.`);
  return true;
}

async function isConnected(api, connection, { id, expiresAt }) {
  try {
    return (await api.about(connection, 'POST', ['device', 'poll'], { id })).connection !== null;
  } catch (problem) {
    // A problem without a code is the network's, and the next poll may get through.
    if (!problem.code && Date.now() < Date.parse(expiresAt)) return false;
    const expired = problem.code === 'CONNECTOR_OAUTH_STATE_INVALID';
    throw new Error(expired ? 'The code has expired. Try again.' : (plainWords(problem.code) ?? problem.message));
  }
}
