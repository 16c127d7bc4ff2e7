// Starts one oidc-provider on loopback for each feature, with that feature required.
// It reads its keys as one line of JSON, prints the issuers' URLs as another, and ends when its input closes.
import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { createInterface } from 'node:readline';
import Provider, { errors } from 'oidc-provider';

const input = createInterface({ input: process.stdin }).on('close', () => process.exit());
const given = JSON.parse((await once(input, 'line'))[0]);
const signingKey = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });

const client = (more) => ({
  client_id: 'app',
  client_secret: 'app-secret',
  redirect_uris: [given.redirectUri],
  grant_types: ['authorization_code', 'refresh_token'],
  ...more,
});
const signing = { token_endpoint_auth_method: 'private_key_jwt', jwks: { keys: [given.clientKey] } };
const device = {
  grant_types: ['urn:ietf:params:oauth:grant-type:device_code', 'refresh_token'],
  redirect_uris: [],
  response_types: [],
};
const dPoP = { enabled: true, nonceSecret: randomBytes(32), requireNonce: () => true };
const pushedAuthorizationRequests = { enabled: true, requirePushedAuthorizationRequests: true };
const onlyTheIssuerAsAudience = (ctx, claims) => {
  if (claims.aud !== ctx.oidc.issuer) throw new errors.InvalidClientAuth('aud must be the issuer');
};

const issuers = {
  par: { features: { pushedAuthorizationRequests }, clients: [client()] },
  dpop: {
    features: { dPoP, clientCredentials: { enabled: true } },
    clients: [
      client({ dpop_bound_access_tokens: true, token_endpoint_auth_method: 'none' }),
      client({
        client_id: 'robot',
        dpop_bound_access_tokens: true,
        grant_types: ['client_credentials'],
        response_types: [],
      }),
    ],
  },
  formPost: { clients: [client({ response_modes: ['form_post'] })] },
  device: { features: { deviceFlow: { enabled: true } }, clients: [client(device)] },
  registration: {
    features: { registration: { enabled: true, initialAccessToken: 'may-register' }, deviceFlow: { enabled: true }, dPoP },
    clientDefaults: { dpop_bound_access_tokens: true },
  },
  ps256Client: { clients: [client({ ...signing, token_endpoint_auth_signing_alg: 'PS256' })] },
  postOnly: {
    clientAuthMethods: ['client_secret_post'],
    clients: [client({ token_endpoint_auth_method: 'client_secret_post' })],
  },
  signedUserInfo: {
    features: { jwtUserinfo: { enabled: true } },
    clients: [client({ userinfo_signed_response_alg: 'RS256' })],
  },
  everything: {
    features: { dPoP, pushedAuthorizationRequests },
    clientAuthMethods: ['private_key_jwt'],
    enabledJWA: { clientAuthSigningAlgValues: ['PS256'] },
    assertJwtClientAuthClaimsAndHeader: onlyTheIssuerAsAudience,
    clients: [client({ ...signing, dpop_bound_access_tokens: true, response_modes: ['form_post'] })],
  },
  mutualTls: {
    clientAuthMethods: ['tls_client_auth'],
    features: {
      mTLS: {
        enabled: true,
        tlsClientAuth: true,
        certificateBoundAccessTokens: true,
        getCertificate: (ctx) => ctx.socket.getPeerX509Certificate(),
        certificateAuthorized: (ctx) => ctx.socket.authorized,
        certificateSubjectMatches: (ctx, property, expected) => ctx.socket.getPeerX509Certificate().subject === expected,
      },
    },
    clients: ['acme', 'globex'].map((name) =>
      client({
        client_id: name,
        token_endpoint_auth_method: 'tls_client_auth',
        tls_client_auth_subject_dn: `CN=${name}`,
        tls_client_certificate_bound_access_tokens: true,
      }),
    ),
  },
};

// The user "ann" signs in and consents at once.
async function consent(provider, request, response) {
  const { params } = await provider.interactionDetails(request, response);
  const grant = new provider.Grant({ accountId: 'ann', clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  const result = { login: { accountId: 'ann' }, consent: { grantId: await grant.save() } };
  await provider.interactionFinished(request, response, result);
}

async function start(name, settings) {
  const secure = name === 'mutualTls';
  const server = secure
    ? https.createServer({ ...given.tls, requestCert: true, rejectUnauthorized: false })
    : http.createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `${secure ? 'https' : 'http'}://127.0.0.1:${server.address().port}`;
  const provider = new Provider(url, {
    ...settings,
    features: { devInteractions: { enabled: false }, revocation: { enabled: true }, ...settings.features },
    jwks: { keys: [signingKey] },
    cookies: { keys: ['test-only'] },
    findAccount: (ctx, sub) => ({ accountId: sub, claims: () => ({ sub }) }),
    issueRefreshToken: () => true,
    expiresWithSession: () => false,
    rotateRefreshToken: true,
  });
  const serve = provider.callback();
  server.on('request', (request, response) =>
    request.url.startsWith('/interaction/') ? consent(provider, request, response) : serve(request, response),
  );
  return [name, url];
}

const urls = await Promise.all(Object.entries(issuers).map(([name, settings]) => start(name, settings)));
console.log(JSON.stringify(Object.fromEntries(urls)));
