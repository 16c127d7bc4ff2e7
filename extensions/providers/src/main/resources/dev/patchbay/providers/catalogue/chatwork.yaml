name: Chatwork
categories: [chat]
evidence: oneSource
sources:
  - https://github.com/python-social-auth/social-core/blob/HEAD/social_core/backends/chatwork.py
auth:
  oauth2:
    authorizeUrl: https://www.chatwork.com/packages/oauth2/login.php
    tokenUrl: https://oauth.chatwork.com/token
    clientAuthentication: basicUnencoded
    scopes: ["users.profile.me:read"]
api: https://api.chatwork.com/v2
test: GET /me
