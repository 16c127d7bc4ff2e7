name: PDF.co
categories: [documents]
docs: https://developer.pdf.co/api/index.html
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/PDFco/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your PDF.co account. PDF.co's API docs are at https://developer.pdf.co/api/index.html
auth:
  apiKey:
    headers:
      x-api-key: "{apiKey}"
api: https://api.pdf.co
