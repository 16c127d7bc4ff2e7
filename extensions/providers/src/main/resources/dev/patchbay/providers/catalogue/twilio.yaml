name: Twilio
categories: [messaging, telephony]
evidence: vendor
sources:
  - https://raw.githubusercontent.com/twilio/twilio-oai/main/spec/json/twilio_api_v2010.json
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/twilio/src/main/java/com/bytechef/component/twilio/connection/TwilioConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/twilio/twilio-python
fields:
  accountSid:
    label: Account SID
    help: Find it at https://console.twilio.com
  authToken:
    label: Auth token
    secret: true
    help: Find it at https://console.twilio.com
auth:
  basic:
    username: "{accountSid}"
    password: "{authToken}"
api: https://api.twilio.com/2010-04-01
test: GET /Accounts.json
