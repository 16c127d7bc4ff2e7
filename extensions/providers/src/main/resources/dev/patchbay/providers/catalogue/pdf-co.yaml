name: PDF.co
categories: [documents]
docs: https://developer.pdf.co/api/index.html
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/PDFco/apiDefinition.swagger.json
  - https://github.com/pdfdotco/pdfco-mcp
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it in your PDF.co dashboard.
auth:
  apiKey:
    headers:
      x-api-key: "{apiKey}"
api: https://api.pdf.co
