name: Plivo
categories: [messaging, telephony]
evidence: vendor
sources:
  - https://github.com/plivo/plivo-python
fields:
  authId:
    label: Auth id
    help: Find it at https://manage.plivo.com/dashboard/
  authToken:
    label: Auth token
    secret: true
    help: Find it at https://manage.plivo.com/dashboard/
auth:
  basic:
    username: "{authId}"
    password: "{authToken}"
api: https://api.plivo.com
