const byId = (id) => document.getElementById(id);
const integrations = document.querySelector('patchbay-integrations');
const STEPS = { customer: 'Looking the customer up', 'wait-a-day': 'Waiting a day', post: 'Posting to Slack' };
const SYNC_STATES = { PAUSED: 'The sync is paused.', RESTING: 'The sync waits for the connection to work again.', FAILING: 'The sync is failing.' };
let shown = '';
// The mark of the tenant that this page was drawn for. With it, a request is refused once another tab has switched.
let mark = null;

async function request(path, body) {
  const headers = { ...(body && { 'Content-Type': 'application/json' }), ...(mark && { 'Patchbay-Tenant-Mark': mark }) };
  const response = await fetch(path, { method: body ? 'POST' : 'GET', headers, body: JSON.stringify(body) });
  const json = await response.json();
  if (!response.ok) throw Object.assign(new Error(json.detail), { code: json.code });
  return json;
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

const row = (title, text, control) =>
  element('li', {}, element('div', {}, element('strong', {}, title), element('span', { className: 'muted' }, text)), control);

function runRow({ id, status, error, payload, steps }) {
  const step = steps.at(-1);
  const amount = (payload.amount / 100).toLocaleString('en', { style: 'currency', currency: payload.currency });
  const underWay = step?.status === 'AWAITING_CONNECTION' ? 'Waiting for a connection to work again' : STEPS[step?.path];
  const ended = { SUCCEEDED: 'Done', CANCELLED: 'Cancelled', FAILED: `Failed: ${error?.message}` };
  const command = status === 'FAILED' ? 'Retry' : !ended[status] && 'Cancel';
  const control = command && element('button', { onclick: () => act(`/patchbay/runs/${id}/${command.toLowerCase()}`) }, command);
  return row(`Payment of ${amount}`, ended[status] ?? `${underWay ?? 'Starting'}…`, control);
}

function syncSummary(count, sync) {
  if (!sync) return 'Connect Example CRM, and its contacts are copied here.';
  return `${count} contacts. ${SYNC_STATES[sync.state] ?? (sync.loaded ? 'Changes arrive within 10 seconds.' : 'Loading…')}`;
}

/** The runs and the sync's status come from the management API, and the rest from the application. */
async function refresh() {
  const demo = await request('/demo');
  mark = demo.mark;
  integrations.setAttribute('tenant-mark', mark);
  const { items } = await request('/patchbay/runs?limit=4');
  const runs = await Promise.all(items.map(({ id }) => request(`/patchbay/runs/${id}`)));
  const synced = syncSummary(demo.contacts.count, (await request('/patchbay/syncs?connector=crm')).items[0]);
  const state = JSON.stringify([demo, runs, synced]);
  if (state === shown) return;
  if (shown) integrations.refresh();
  shown = state;
  byId('tenant').value = demo.tenant;
  byId('key').textContent = demo.stripeKey;
  byId('day').textContent = `${demo.daySeconds} seconds`;
  byId('runs').replaceChildren(...runs.map(runRow));
  byId('messages').replaceChildren(...demo.messages.map(({ channel, text }) => row(channel, text)));
  byId('synced').textContent = synced;
  byId('contacts').replaceChildren(...demo.contacts.first.map(({ name, email }) => row(name, email)));
}

function refreshFailed(error) {
  // Any other failure passes by itself: the application may be restarting.
  if (error.code !== 'CONNECTOR_TENANT_CHANGED') return console.warn(error);
  // The component is refused too, and then asks for a reload.
  if (shown !== error.code) integrations.refresh();
  shown = error.code;
}

async function act(path, outcome = 'outcome') {
  if (!mark) return;
  byId(outcome).textContent = await request(path, {}).then(({ message }) => message, (error) => error.message);
  integrations.refresh();
}

byId('pay').onclick = () => act('/demo/payment');
byId('revoke').onclick = () => act('/demo/revocation');
byId('change').onclick = () => act('/demo/contacts', 'changed');
byId('tenant').onchange = async (event) => {
  await request('/demo/sign-in', { tenant: event.target.value });
  location.reload();
};

for (;;) {
  if (!document.hidden) await refresh().catch(refreshFailed);
  await new Promise((resolve) => setTimeout(resolve, 1500));
}
