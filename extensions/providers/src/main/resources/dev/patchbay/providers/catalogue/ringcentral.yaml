name: RingCentral
categories: [telephony]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/ringCentral.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/ringcentral/ringcentral-python
auth:
  oauth2:
    authorizeUrl: https://platform.ringcentral.com/restapi/oauth/authorize
    tokenUrl: https://platform.ringcentral.com/restapi/oauth/token
    clientAuthentication: basicUnencoded
api: https://platform.ringcentral.com
