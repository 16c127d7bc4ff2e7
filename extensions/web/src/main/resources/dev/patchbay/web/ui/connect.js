import { button, fill, h, logo, modal } from './dom.js';
import { ConfigForm } from './form.js';
import { titleOf } from './status.js';
import { inWords } from './wording.js';

const METHOD_LABELS = {
  apiKey: 'API key',
  aws: 'AWS access key',
  basic: 'User and password',
  bearer: 'Access token',
  deviceCode: 'Enter a code',
  jwt: 'Signing key',
  none: 'No sign-in',
  oauth1: 'Token and secret',
  session: 'Log in',
};

function methodLabel(connector, method) {
  const alone = connector.authMethods.filter((each) => each.interactive && !each.deviceCode).length === 1;
  if (method.interactive && !method.deviceCode && alone) return `Sign in with ${connector.name}`;
  return Object.hasOwn(METHOD_LABELS, method.name) ? METHOD_LABELS[method.name] : inWords(method.name);
}

/** The dialog that makes a connection. With `another`, it also asks for the name of the account. */
export function openConnect(page, connector, another = false) {
  const { dialog, body } = modal(page.root, {
    title: `Connect ${connector.name}`,
    subtitle: connector.description,
    emblem: logo(connector),
  });
  let method;
  const submit = h('button', { type: 'submit', class: 'primary' });
  const leaving = h('p', { class: 'muted' }, `You will go to ${connector.name} to approve access, and then come back here.`);
  const account = h('input', { type: 'text', id: 'account', maxlength: 128, autocomplete: 'off', 'aria-required': 'true' });
  const choices = connector.authMethods.map((each, index) =>
    h('label', {},
      h('input', { type: 'radio', name: 'auth-method', value: each.name, checked: index === 0, onchange: () => choose(each) }),
      methodLabel(connector, each)));

  const form = new ConfigForm(connector, {
    before: [
      choices.length > 1 && h('fieldset', { class: 'segments', 'aria-label': 'How to sign in' }, choices),
      leaving,
      another && h('div', { class: 'field' },
        h('label', { for: 'account' }, 'Account name'), account, h('p', { class: 'help' }, 'Tells this account from your others.')),
    ],
    buttons: [button('Cancel', {}, () => dialog.close()), submit],
    submit: async (config) => {
      const target = { connector: connector.key, account: another ? account.value.trim() : 'default' };
      // Authorizing under a name that is taken would replace that account's grant.
      if (target.account === '' || page.connection(target)) throw new Error('Give this account a name of its own.');
      const request = { config, authMethod: method.name };
      if (method.interactive) return (await page.authorize(target, request)) && dialog.close();
      await page.api.about(target, 'POST', [], request);
      await page.changed(`${titleOf(connector.name, target)} is connected.`);
      return dialog.close();
    },
  });

  function choose(chosen) {
    method = chosen;
    form.signInWith(method.name);
    leaving.hidden = !method.interactive || method.deviceCode;
    const onward = method.deviceCode ? 'Get a code' : `Continue to ${connector.name}`;
    submit.textContent = method.interactive ? onward : 'Connect';
  }

  choose(connector.authMethods[0]);
  fill(body, form.element);
  [...body.querySelectorAll('input, select, textarea, [type=submit]')].find((control) => !control.closest('[hidden]')).focus();
}
