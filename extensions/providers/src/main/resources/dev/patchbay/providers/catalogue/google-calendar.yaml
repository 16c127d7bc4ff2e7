name: Google Calendar
categories: [calendar]
extends: google
evidence: twoSources
sources:
  - https://calendar-json.googleapis.com/$discovery/rest?version=v3
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes:
      - https://www.googleapis.com/auth/calendar.events
      - https://www.googleapis.com/auth/calendar.readonly
api:
  url: https://www.googleapis.com/calendar/v3
test: GET /calendars/primary
account:
  request: GET /calendars/primary
  result: id
pickers:
  calendars:
    request: GET /users/me/calendarList
    items: items
    value: id
    label: summary
actions:
  listEvents:
    description: List the events in a span of time, the earliest first
    input:
      calendar: {optionsFrom: calendars, default: primary}
      from: {example: "2030-01-01T00:00:00Z", help: A time with its offset.}
      until: {optional: true, example: "2030-02-01T00:00:00Z", help: A time with its offset.}
      text: {optional: true, help: What the event must mention.}
    request: GET /calendars/{calendar}/events
    query: {timeMin: "{from}", timeMax: "{until}", q: "{text}", singleEvents: true, orderBy: startTime}
    items: items
  createEvent:
    description: Create an event
    input:
      calendar: {optionsFrom: calendars, default: primary}
      title: The event's title.
      start: {example: "2030-01-01T09:00:00+01:00", help: A time with its offset.}
      end: {example: "2030-01-01T10:00:00+01:00", help: A time with its offset.}
      description: {optional: true, multiline: true}
      attendees: {multiple: true, optional: true, help: Their email addresses.}
      notify: {options: [all, externalOnly, none], default: none, help: Who gets an invitation by email.}
    request: POST /calendars/{calendar}/events
    query: {sendUpdates: "{notify}"}
    body:
      summary: "{title}"
      description: "{description}"
      start: {dateTime: "{start}"}
      end: {dateTime: "{end}"}
      attendees: '{{ [attendees.{"email": $}] }}'
  updateEvent:
    description: Change an event's title or times
    input:
      calendar: {optionsFrom: calendars, default: primary}
      event: The event's id.
      title: {optional: true}
      start: {optional: true, example: "2030-01-01T09:00:00+01:00"}
      end: {optional: true, example: "2030-01-01T10:00:00+01:00"}
    request: PATCH /calendars/{calendar}/events/{event}
    body:
      summary: "{title}"
      start: {dateTime: "{start}"}
      end: {dateTime: "{end}"}
    idempotent: true
  deleteEvent:
    description: Delete an event
    input:
      calendar: {optionsFrom: calendars, default: primary}
      event: The event's id.
    request: DELETE /calendars/{calendar}/events/{event}
triggers:
  eventChanged:
    description: An event is created, changed or cancelled
    input:
      calendar: {optionsFrom: calendars, default: primary}
    poll:
      request: GET /calendars/{calendar}/events
      query: {syncToken: "{checkpoint}", showDeleted: true, maxResults: 2500}
      items: items
      id: id & "@" & etag
      nextCheckpoint: nextSyncToken
      expiredWhen: $status = 410
syncs:
  events:
    description: The events of one calendar, with each recurring event once
    input:
      calendar: {optionsFrom: calendars, default: primary}
    id: id
    all:
      request: GET /calendars/{calendar}/events
      query: {maxResults: 250}
      items: items
      when: status != "cancelled"
    changes:
      request: GET /calendars/{calendar}/events
      query: {updatedMin: "{checkpoint}", showDeleted: true, maxResults: 250}
      items: items
      deletedWhen: status = "cancelled"
      expiredWhen: $status = 410
