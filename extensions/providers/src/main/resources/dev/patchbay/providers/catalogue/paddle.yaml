name: Paddle
categories: [payments]
docs: https://developer.paddle.com/api-reference/about/authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/paddle.go
  - https://github.com/PaddleHQ/paddle-node-sdk
  - https://developer.paddle.com/api-reference/api-root.md
fields:
  environment:
    help: The environment that the credentials were made in.
    options:
      api.paddle.com: Live
      sandbox-api.paddle.com: Sandbox
    default: api.paddle.com
  apiKey:
    label: API key
    secret: true
    help: In Paddle, open Developer tools, then Authentication.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://{environment}
test: GET /
