name: Cloudinary
categories: [storage]
docs: https://cloudinary.com/documentation/cloudinary_references
evidence: vendor
sources:
  - https://github.com/cloudinary/pycloudinary
  - https://github.com/cloudinary/mcp-servers
fields:
  cloudName: The name of your Cloudinary product environment.
  apiKey:
    label: API key
    secret: true
    help: Find it under Settings at https://console.cloudinary.com/
  apiSecret:
    label: API secret
    secret: true
    help: Find it under Settings at https://console.cloudinary.com/
auth:
  basic:
    username: "{apiKey}"
    password: "{apiSecret}"
api: https://api.cloudinary.com/v1_1/{cloudName}
test: GET /ping
