name: SurveyMonkey
categories: [forms]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/surveyMonkey.go
  - https://github.com/python-social-auth/social-core/blob/HEAD/social_core/backends/surveymonkey.py
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/SurveyMonkey/public_api_docs
auth:
  oauth2:
    authorizeUrl: https://api.surveymonkey.com/oauth/authorize
    tokenUrl: https://api.surveymonkey.com/oauth/token
    clientAuthentication: body
    pkce: false
api: https://api.surveymonkey.com
