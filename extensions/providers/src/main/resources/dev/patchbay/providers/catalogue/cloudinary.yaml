name: Cloudinary
categories: [storage]
docs: https://cloudinary.com/documentation/cloudinary_references
evidence: vendor
sources:
  - https://github.com/cloudinary/pycloudinary
fields:
  cloudName: The name of your Cloudinary product environment.
  apiKey:
    label: API key
    secret: true
    help: Get it from your Cloudinary account. Cloudinary's API docs are at https://cloudinary.com/documentation/cloudinary_references
  apiSecret:
    label: API secret
    secret: true
    help: Get it from your Cloudinary account. Cloudinary's API docs are at https://cloudinary.com/documentation/cloudinary_references
auth:
  basic:
    username: "{apiKey}"
    password: "{apiSecret}"
api: https://api.cloudinary.com/v1_1/{cloudName}
