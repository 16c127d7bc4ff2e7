name: NVIDIA NIM
categories: [ai]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/ai/llm/nvidia/src/main/java/com/bytechef/component/ai/llm/nvidia/connection/NvidiaConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that NVIDIA NIM issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://integrate.api.nvidia.com
