name: Twilio
categories: [messaging, telephony]
evidence: vendor
sources:
  - https://raw.githubusercontent.com/twilio/twilio-oai/main/spec/json/twilio_api_v2010.json
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/twilio/src/main/java/com/bytechef/component/twilio/connection/TwilioConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/integrations/all/twilio/connect.mdx
fields:
  accountSid:
    label: Account SID
    help: In Twilio, open Account Info.
  authToken:
    label: Auth token
    secret: true
    help: In Twilio, open Account Info.
auth:
  basic:
    username: "{accountSid}"
    password: "{authToken}"
api: https://api.twilio.com/2010-04-01
test: GET /Accounts.json
