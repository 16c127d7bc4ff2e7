name: HappyFox Chat
categories: [support, chat]
docs: https://developer.happyfoxchat.com/#authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/happyfox.go
fields:
  apiKey:
    label: API key
    secret: true
    help: HappyFox Chat explains how to get it at https://developer.happyfoxchat.com/#authentication
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.happyfoxchat.com
