name: Mailchimp
categories: [marketing]
evidence: twoSources
sources:
  - https://api.mailchimp.com/schema/3.0/Swagger.json?expand
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/mailchimp/src/main/java/com/bytechef/component/mailchimp/connection/MailchimpConnection.java
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
auth:
  oauth2:
    authorizeUrl: https://login.mailchimp.com/oauth2/authorize
    tokenUrl: https://login.mailchimp.com/oauth2/token
    clientAuthentication: body
    scopes: false
    afterAuthorize:
      request: GET https://login.mailchimp.com/oauth2/metadata
      keep:
        dc: 'dc ? dc : $error("Mailchimp named no data centre for the account.")'
extras:
  dc: '[a-z]{1,8}\d{0,4}'
api:
  url: https://{dc}.api.mailchimp.com
  alsoAt: https://login.mailchimp.com
  paging: {offset: offset}
test: GET /3.0/ping
account:
  request: GET /3.0/
  result: account_id
pickers:
  audiences:
    request: GET /3.0/lists
    query: {count: 100}
    items: lists
    value: id
    label: name
actions:
  getMember:
    description: Get a member of an audience
    input:
      audience: {optionsFrom: audiences}
      email: The member's email address.
    request: GET /3.0/lists/{audience}/members/{{ $hash($lowercase(email), "md5", "hex") }}
  saveMember:
    description: Add a member to an audience, or change one
    hints: [idempotent]
    input:
      audience: {optionsFrom: audiences}
      email: The member's email address.
      statusIfNew: {options: [pending, subscribed], default: pending, help: A pending member is asked to confirm by email.}
      mergeFields: {type: object, optional: true, help: "Values by their merge tags, such as FNAME."}
    request: PUT /3.0/lists/{audience}/members/{{ $hash($lowercase(email), "md5", "hex") }}
    body: {email_address: "{email}", status_if_new: "{statusIfNew}", merge_fields: "{mergeFields}"}
  tagMember:
    description: Add a tag to a member, or remove it
    input:
      audience: {optionsFrom: audiences}
      email: The member's email address.
      tag: The tag's name.
      status: {options: {active: Add, inactive: Remove}, default: active}
    request: POST /3.0/lists/{audience}/members/{{ $hash($lowercase(email), "md5", "hex") }}/tags
    body:
      tags: [{name: "{tag}", status: "{status}"}]
    idempotent: true
  listCampaigns:
    description: List campaigns, the newest first
    request: GET /3.0/campaigns
    query: {count: 100, sort_field: create_time, sort_dir: DESC}
    items: campaigns
triggers:
  memberChanged:
    description: A member of an audience is added or changed
    input:
      audience: {optionsFrom: audiences}
    poll:
      request: GET /3.0/lists/{audience}/members
      query:
        # Mailchimp leaves out what changed in that very second.
        since_last_changed: "{{ $substring($fromMillis($toMillis($checkpoint) - 1000), 0, 19) }}+00:00"
        count: 500
      items: members
      id: id & "@" & last_changed
      checkpoint: last_changed
syncs:
  members:
    description: The members of one audience
    input:
      audience: {optionsFrom: audiences}
    id: id
    ignore: [_links, stats]
    all:
      request: GET /3.0/lists/{audience}/members
      query: {count: 500}
      items: members
    changes:
      request: GET /3.0/lists/{audience}/members
      query: {since_last_changed: "{{ $substring($checkpoint, 0, 19) }}+00:00", count: 500}
      items: members
