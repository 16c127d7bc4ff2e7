name: NVIDIA NIM
categories: [ai]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/ai/llm/nvidia/src/main/java/com/bytechef/component/ai/llm/nvidia/connection/NvidiaConnection.java
  - https://github.com/NVIDIA-AI-Blueprints/pdf-to-podcast
fields:
  apiKey:
    label: API key
    secret: true
    help: Open any model at https://build.nvidia.com/ and choose Get API Key.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://integrate.api.nvidia.com
