name: Contentful
description: The Content Management API, outside the EU data residency.
categories: [content]
docs: https://www.contentful.com/developers/docs/references/authentication/#the-content-management-api
evidence: vendor
sources:
  - https://github.com/contentful/contentful-management.py
fields:
  apiKey:
    label: Management token
    secret: true
    help: Contentful explains how to get it at https://www.contentful.com/developers/docs/references/authentication/#the-content-management-api
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.contentful.com
test: GET /spaces
