openapi: 3.1.0
info:
  title: cyclestream
  version: "1"
  summary: Live trend-cycle estimates of economic time series.
  description: >-
    Any instance answers for all series. Errors are problem+json. An unknown query parameter is refused with 400.
    Within v1, fields and parameters may be added, and none is removed or changed.
  license: { name: Apache-2.0, identifier: Apache-2.0 }
security: [{ token: [] }, {}]

paths:
  /api/v1/observations:
    post:
      operationId: postObservations
      summary: Publish records, or the series of a file
      description: >-
        The whole body is checked before any of it is sent. What depends on stored values, such as a stale vintage,
        is judged later and shows among the rejects; `dry-run` foresees it, and `wait` reports it.
        The parameters from `series` on are the flags of
        `cyclestream send`, and apply to files only.
      parameters:
        - { name: dry-run, in: query, description: "Describe the body and what it would change, and send nothing.", schema: { type: boolean } }
        - { name: wait, in: query, description: "Answer when all is applied or rejected, or after 50 seconds.", schema: { type: boolean } }
        - { name: vintage, in: query, description: "A date or an instant, for releases that have none.", schema: { type: string } }
        - { name: live, in: query, description: Do not mark vintages over 90 days old as a backfill., schema: { type: boolean } }
        - { name: replace, in: query, description: Withdraw the periods that a release lacks., schema: { type: boolean } }
        - { name: confirmed, in: query, description: Vouch for values that look like slips., schema: { type: boolean } }
        - { name: transform, in: query, description: For releases that name none. The series keeps it., schema: { $ref: "#/components/schemas/Transform" } }
        - { name: frequency, in: query, description: For releases that name none., schema: { type: string } }
        - { name: id, in: query, description: The id of the records' series or of the file's only series., schema: { type: string } }
        - { name: name, in: query, description: The file's name. With it the body is always read as a file., schema: { type: string } }
        - { name: series, in: query, description: Patterns of the ids to read., schema: { type: array, items: { type: string } } }
        - { name: start, in: query, schema: { type: string } }
        - { name: sheet, in: query, schema: { type: string } }
        - { name: encoding, in: query, schema: { type: string } }
        - { name: delimiter, in: query, schema: { type: string } }
        - { name: decimal, in: query, schema: { type: string } }
        - { name: date-order, in: query, schema: { type: string } }
        - { name: century, in: query, schema: { type: string } }
        - { name: time-zone, in: query, schema: { type: string } }
        - { name: fiscal-year, in: query, schema: { type: string } }
        - { name: missing, in: query, schema: { type: string } }
        - { name: shape, in: query, schema: { type: string } }
        - { name: header-row, in: query, schema: { type: integer } }
        - { name: period-column, in: query, schema: { type: string } }
        - { name: value-column, in: query, schema: { type: string } }
        - { name: id-column, in: query, schema: { type: string } }
        - { name: vintage-column, in: query, schema: { type: string } }
        - { name: duplicates, in: query, schema: { type: string } }
      requestBody:
        required: true
        description: The content decides how it is read. It may have the Content-Encoding gzip.
        content:
          application/json:
            schema:
              oneOf:
                - $ref: "#/components/schemas/Release"
                - { type: array, items: { $ref: "#/components/schemas/Release" } }
            example: { series: GDPC1, period: 2024-Q3, value: 23400.3 }
          application/x-ndjson: {}
          application/octet-stream: {}
          multipart/form-data:
            schema: { type: object, properties: { file: { type: string, format: binary } } }
      responses:
        "200": { $ref: "#/components/responses/Receipt", description: "A dry run, or with `wait`, every release is applied or rejected." }
        "202": { $ref: "#/components/responses/Receipt", description: Kafka has the data. }
        "400": { $ref: "#/components/responses/Problem", description: The input is bad. Nothing was sent. }
        "413": { $ref: "#/components/responses/Problem", description: The body is too large. Nothing was sent. }
        "503": { $ref: "#/components/responses/Unavailable" }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/series:
    get:
      operationId: listSeries
      summary: Search and page the series
      parameters:
        - $ref: "#/components/parameters/Search"
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/Match"
        - $ref: "#/components/parameters/Tags"
        - { name: direction, in: query, schema: { $ref: "#/components/schemas/Direction" } }
        - { name: phase, in: query, schema: { $ref: "#/components/schemas/Phase" } }
        - { name: sort, in: query, schema: { enum: [id, period, cycle, phase, alerts, due, sigmas, change, updated], default: id } }
        - { name: order, in: query, schema: { enum: [asc, desc], default: asc } }
        - $ref: "#/components/parameters/Offset"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: One page.
          content: { application/json: { schema: { $ref: "#/components/schemas/Page" } } }
        "503": { $ref: "#/components/responses/Unavailable" }
        default: { $ref: "#/components/responses/Problem" }
    delete:
      operationId: deleteManySeries
      summary: Delete the series that fit, except derived ones
      parameters:
        - $ref: "#/components/parameters/Search"
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/Match"
        - $ref: "#/components/parameters/Tags"
        - { name: dry-run, in: query, description: Only say which they are., schema: { type: boolean } }
      responses:
        "200": { $ref: "#/components/responses/Deleted", description: A dry run. }
        "202": { $ref: "#/components/responses/Deleted", description: Kafka has the tombstones. }
        "503": { $ref: "#/components/responses/Unavailable" }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/ids:
    get:
      operationId: listIds
      summary: The ids of all series that fit, in order
      parameters:
        - $ref: "#/components/parameters/Search"
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/Match"
        - $ref: "#/components/parameters/Tags"
      responses:
        "200":
          description: The ids.
          content:
            application/json:
              schema: { type: object, required: [series], properties: { series: { type: array, items: { type: string } } } }
        "503": { $ref: "#/components/responses/Unavailable" }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/baskets:
    get:
      operationId: listBaskets
      summary: The ids of the configured baskets, each of which is read as a series
      responses:
        "200":
          description: The ids.
          content:
            application/json:
              schema: { type: object, required: [baskets], properties: { baskets: { type: array, items: { type: string } } } }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/export:
    get:
      operationId: exportSeries
      summary: All stored periods of many series, side by side
      parameters:
        - $ref: "#/components/parameters/Search"
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/Match"
        - $ref: "#/components/parameters/Tags"
        - { name: field, in: query, schema: { enum: [cycle, trend, value, observed, adjusted], default: cycle } }
        - { name: filter, in: query, description: "A filter's label. Default: each series' first.", schema: { type: string } }
        - { name: from, in: query, description: A period or a year., schema: { type: string } }
        - { name: to, in: query, description: A period or a year., schema: { type: string } }
        - { name: format, in: query, schema: { enum: [csv, xlsx], default: csv } }
      responses:
        "200":
          description: A column of periods, and one for each series.
          content: { text/csv: {}, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {} }
        "404": { $ref: "#/components/responses/Problem", description: No series fits. }
        "503": { $ref: "#/components/responses/Unavailable" }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/series/{series}:
    parameters:
      - { name: series, in: path, required: true, description: "The id, percent-encoded.", schema: { type: string } }
      - name: id
        in: query
        description: Stands in for the id in the path, which is then `-`. It is for ids that clients or proxies alter, such as `..`.
        schema: { type: string }
    get:
      operationId: getSeries
      summary: The last `history` periods of a series
      parameters:
        - { name: view, in: query, description: "`real-time` is another name for `one-sided`.", schema: { $ref: "#/components/schemas/View", default: real-time } }
        - { name: as-of, in: query, description: "A date or an instant. The series as it was known then, by vintage or else by arrival, under today's rule.", schema: { type: string } }
        - { name: history, in: query, description: Every stored period., schema: { const: all } }
        - name: columns
          in: query
          description: More columns for CSV.
          explode: false
          schema: { type: array, items: { enum: [observed, adjusted, hindsight, forecast] } }
        - { name: format, in: query, schema: { enum: [json, csv], default: json } }
      responses:
        "200":
          description: The series. CSV has the columns of `cyclestream filter`.
          content:
            application/json: { schema: { $ref: "#/components/schemas/History" } }
            text/csv: {}
        "404": { $ref: "#/components/responses/Problem", description: "There is no such series, or it is not known as of that time." }
        "409": { $ref: "#/components/responses/Problem", description: The series is damaged or frozen. }
        "503": { $ref: "#/components/responses/Unavailable" }
        default: { $ref: "#/components/responses/Problem" }
    delete:
      operationId: deleteSeries
      summary: Delete a series, if it exists. A derived one is refused
      responses:
        "202": { description: Kafka has the tombstone. }
        "503": { $ref: "#/components/responses/Unavailable" }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/releases:
    get:
      operationId: listReleases
      summary: The log of what each release changed, newest first
      parameters:
        - { name: since, in: query, description: "The earliest arrival: a span such as 1d, a date or an instant.", schema: { type: string } }
        - { name: series, in: query, description: Ids or patterns of ids., schema: { type: array, items: { type: string } } }
        - { name: newest, in: query, description: Only each series' newest release., schema: { type: boolean } }
        - { name: backfill, in: query, description: If false then a backfill is left out unless it is its series' newest release., schema: { type: boolean, default: true } }
        - { name: before, in: query, description: The `next` of the page before., schema: { type: string } }
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [releases, notes]
                properties:
                  releases: { type: array, items: { $ref: "#/components/schemas/LoggedRelease" } }
                  next: { type: string, description: Present if there are more. }
                  notes: { type: array, description: Of each series that is named and whose log lacks releases., items: { type: string } }
        "503": { $ref: "#/components/responses/Unavailable" }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/releases/{release}:
    parameters: [$ref: "#/components/parameters/Release"]
    get:
      operationId: getRelease
      summary: One release, with a page of the values that it changed
      parameters:
        - { name: offset, in: query, schema: { type: integer, minimum: 0, default: 0 } }
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The release.
          content:
            application/json:
              schema:
                allOf: [$ref: "#/components/schemas/LoggedRelease"]
                required: [offset, limit, values]
                properties:
                  values:
                    type: array
                    description: Newest period first; there are `added + revised + withdrawn` in all.
                    items:
                      type: object
                      required: [period]
                      properties:
                        period: { type: string }
                        previous: { type: number, description: Absent if the value was added. }
                        observed: { type: number, description: Absent if it was withdrawn. }
        "404": { $ref: "#/components/responses/Problem", description: The log does not hold it. }
        "503": { $ref: "#/components/responses/Unavailable" }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/releases/{release}/undo:
    parameters: [$ref: "#/components/parameters/Release"]
    post:
      operationId: undoRelease
      summary: Send the release that takes back a series' newest
      parameters:
        - { name: back-to, in: query, description: The id of an earlier release. All that came after it are taken back together., schema: { type: string } }
        - { name: wait, in: query, description: "Answer when all is applied or rejected, or after 50 seconds.", schema: { type: boolean } }
      responses:
        "200": { $ref: "#/components/responses/Receipt", description: "With `wait`, it is applied or rejected." }
        "202": { $ref: "#/components/responses/Receipt", description: Kafka has it. }
        "404": { $ref: "#/components/responses/Problem", description: The log does not hold it. }
        "409": { $ref: "#/components/responses/Problem", description: A later release has followed it. }
        "503": { $ref: "#/components/responses/Unavailable" }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/alerts:
    get:
      operationId: listAlerts
      summary: Recent records of the alerts topic, newest first
      parameters:
        - { name: status, in: query, schema: { $ref: "#/components/schemas/Status" } }
        - { name: historical, in: query, schema: { type: boolean } }
        - { name: rule, in: query, schema: { enum: [turn, downturn, threshold, overdue, recession] } }
        - { name: cause, in: query, schema: { enum: [new, revision, rule] } }
        - { name: open, in: query, description: "The alerts that are open now, from the stores, however old.", schema: { type: boolean } }
        - $ref: "#/components/parameters/Series"
        - $ref: "#/components/parameters/Words"
        - $ref: "#/components/parameters/Tags"
        - $ref: "#/components/parameters/Since"
        - $ref: "#/components/parameters/Until"
        - $ref: "#/components/parameters/Offset"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The alerts.
          content:
            application/json:
              schema:
                type: object
                allOf: [$ref: "#/components/schemas/Paged"]
                required: [alerts]
                properties: { alerts: { type: array, items: { $ref: "#/components/schemas/Alert" } } }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/rejects:
    get:
      operationId: listRejects
      summary: Recent records of the rejects topic, newest first
      parameters:
        - { name: code, in: query, schema: { type: string } }
        - $ref: "#/components/parameters/Series"
        - $ref: "#/components/parameters/Words"
        - $ref: "#/components/parameters/Tags"
        - $ref: "#/components/parameters/Since"
        - $ref: "#/components/parameters/Until"
        - $ref: "#/components/parameters/Offset"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: The rejects.
          content:
            application/json:
              schema:
                type: object
                allOf: [$ref: "#/components/schemas/Paged"]
                required: [rejects]
                properties: { rejects: { type: array, items: { $ref: "#/components/schemas/Reject" } } }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/revisions:
    get:
      operationId: listRevisions
      summary: Recent estimates whose own observation was revised or withdrawn, newest first
      parameters:
        - $ref: "#/components/parameters/Series"
        - $ref: "#/components/parameters/Words"
        - $ref: "#/components/parameters/Tags"
        - $ref: "#/components/parameters/Since"
        - $ref: "#/components/parameters/Until"
        - $ref: "#/components/parameters/Offset"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: Records of the estimates topic. `previous` is the value before.
          content:
            application/json:
              schema:
                type: object
                allOf: [$ref: "#/components/schemas/Paged"]
                required: [revisions]
                properties:
                  revisions:
                    type: array
                    items: { allOf: [$ref: "#/components/schemas/Estimate"], required: [series, kind, previous] }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/sources:
    get:
      operationId: listSources
      summary: How each configured source fares, and what its publisher asks to be shown
      description: Every instance gives the same for a polled source. For a topic, it gives what it has seen itself since its start.
      responses:
        "200":
          description: The polled sources in the configuration's order, and then the topics.
          content:
            application/json:
              schema:
                type: object
                required: [sources]
                properties:
                  sources:
                    type: array
                    items:
                      type: object
                      required: [name, kind, status, failures, errors]
                      properties:
                        name: { type: string, description: "Such as `fred:GDPC1`. It holds no key or password." }
                        kind: { enum: [fred, sdmx, dbnomics, worldbank, url, folder, topic] }
                        status: { enum: [waiting, ok, failing] }
                        failures: { type: integer, description: Failed attempts in a row. }
                        errors: { type: integer, description: Failed attempts in all. }
                        lastSuccess: { type: string, format: date-time }
                        lastChange: { type: string, format: date-time, description: When it last sent a release. }
                        lastError: { type: string, description: It stays after the source has recovered. }
                        lastErrorAt: { type: string, format: date-time }
                        nextPoll: { type: string, format: date-time }
                        credit: { type: string }
                        notice: { type: string, description: What the publisher's terms ask to be shown. }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/warnings:
    get:
      operationId: listWarnings
      summary: What is wrong with the service or its series, until it is mended
      parameters: [$ref: "#/components/parameters/Series", $ref: "#/components/parameters/Limit"]
      responses:
        "200":
          description: The warnings of all instances. Those that concern no one series come first.
          content:
            application/json:
              schema:
                type: object
                required: [total, complete, warnings]
                properties:
                  total: { type: integer }
                  complete: { type: boolean, description: False if some instances could not be asked. }
                  warnings: { type: array, items: { $ref: "#/components/schemas/Warning" } }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/config/reload:
    post:
      operationId: reloadConfiguration
      summary: Make every instance read its configuration file again
      responses:
        "200":
          description: It applies.
          content:
            application/json:
              schema:
                type: object
                required: [changed, ignored, warnings, instances]
                properties:
                  changed: { type: array, description: The sections that differ., items: { type: string } }
                  ignored: { type: array, description: Those that differ and need a restart., items: { type: string } }
                  warnings: { type: array, items: { type: string } }
                  instances: { type: integer }
        "400": { $ref: "#/components/responses/Problem", description: The file is bad. Nothing has changed. }
        "503": { $ref: "#/components/responses/Unavailable" }
        default: { $ref: "#/components/responses/Problem" }

  /api/v1/events:
    get:
      operationId: followEvents
      summary: Server-sent events
      description: >-
        First `ready`; then `estimate`, `alert`, `nowcast` and `reject`, each with a record of its topic, and `deleted`.
        The topic `changes` gives `change` events, five a second at most, that only name the topics and up to 200
        series. Nothing is replayed after a reconnection. During a start the stream ends at once, with `retry`.
      parameters:
        - name: topics
          in: query
          explode: false
          schema:
            type: array
            items: { enum: [estimates, alerts, nowcasts, rejects, changes] }
            default: [estimates, alerts, nowcasts, rejects]
        - { name: series, in: query, description: Patterns of ids., schema: { type: array, items: { type: string } } }
      responses:
        "200": { description: The stream., content: { text/event-stream: {} } }
        "503": { $ref: "#/components/responses/Unavailable" }
        default: { $ref: "#/components/responses/Problem" }

  /metrics:
    get:
      operationId: getMetrics
      summary: This instance's metrics, for Prometheus
      responses:
        "200": { description: The metrics., content: { text/plain: {} } }
        default: { $ref: "#/components/responses/Problem" }

  /healthz:
    get:
      operationId: getHealth
      summary: Whether this instance should be left running
      security: []
      responses:
        "200": { description: It is starting or running., content: { text/plain: {} } }
        "503": { $ref: "#/components/responses/Unavailable" }

  /readyz:
    get:
      operationId: getReadiness
      summary: Whether this instance is processing records
      security: []
      responses:
        "200": { description: It is., content: { text/plain: {} } }
        "503": { $ref: "#/components/responses/Unavailable" }

components:
  securitySchemes:
    token: { type: http, scheme: bearer, description: Needed whenever the service has a token. }
  parameters:
    Series: { name: series, in: query, description: One exact id., schema: { type: string } }
    Release: { name: release, in: path, required: true, description: The `id` of a logged release., schema: { type: string } }
    Search: { name: q, in: query, description: "Text in the id or the title, in any case; * and ? are wildcards.", schema: { type: string } }
    Id: { name: id, in: query, description: One exact id., schema: { type: string } }
    Match: { name: match, in: query, description: Patterns of whole ids., schema: { type: array, items: { type: string } } }
    Tags: { name: tags, in: query, explode: false, description: Series with any of these., schema: { type: array, items: { type: string } } }
    Words: { name: q, in: query, description: "Text in the id, message or reason.", schema: { type: string } }
    Since: { name: since, in: query, description: "A date, a time, or a span back from now such as 1d.", schema: { type: string } }
    Until: { name: until, in: query, description: Like `since`., schema: { type: string } }
    Offset: { name: offset, in: query, schema: { type: integer, minimum: 0, maximum: 1000000, default: 0 } }
    Limit: { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 1000, default: 100 } }
  responses:
    Problem:
      description: What is wrong.
      content: { application/problem+json: { schema: { $ref: "#/components/schemas/Problem" } } }
    Unavailable:
      description: The service is starting, rebalancing, busy or without Kafka. Repeating the request is safe.
      headers: { Retry-After: { description: Seconds to wait., schema: { type: integer } } }
      content: { application/problem+json: { schema: { $ref: "#/components/schemas/Problem" } } }
    Receipt:
      description: What the body held.
      content: { application/json: { schema: { $ref: "#/components/schemas/Receipt" } } }
    Deleted:
      description: How many series fit, and the first 1,000.
      content:
        application/json:
          schema:
            type: object
            required: [total, series]
            properties: { total: { type: integer }, series: { type: array, items: { type: string } } }
  schemas:
    Paged:
      description: Each record also has the `time` at which it was published; an open alert has its series' `updated`.
      required: [offset, limit, more]
      properties: { offset: { type: integer }, limit: { type: integer }, more: { type: boolean } }
    Transform: { enum: [none, log, log100] }
    Phase: { enum: [expansion, downturn, slowdown, recovery] }
    Direction: { enum: [improving, worsening], description: A fall improves an inverted series. }
    Sigmas: { type: number, description: The cycle over its usual size. }
    Noise: { const: true, description: "The series is a trend and noise, so it has no phase." }
    Status: { enum: [provisional, confirmed, retracted, firing, resolved] }
    View: { enum: [one-sided, first-release, two-sided, real-time] }
    Sparkline: { type: array, items: { type: [number, "null"] } }
    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: { type: string }
        title: { type: string }
        status: { type: integer }
        detail: { type: string }
        code: { type: string, description: The code that a reject for this fault would have. }
        choice: { $ref: "#/components/schemas/Choice" }
    Choice:
      type: object
      description: A query parameter that settles a doubt about a file, and the values to offer for it.
      required: [parameter, values]
      properties:
        parameter: { type: string }
        values: { type: array, items: { type: string } }
        warning: { type: string, description: The warning that it settles. }
    Warning:
      type: object
      required: [code, message]
      properties:
        code: { type: string }
        series: { type: string }
        message: { type: string }
        command: { type: string, description: A shell command that mends it. }
    Release:
      type: object
      description: A record of the observations topic, with `period` and `value` or with `observations`.
      properties:
        series: { type: string }
        period: { type: [string, integer] }
        value: { type: [number, "null"] }
        observations:
          type: array
          items:
            type: object
            required: [period, value]
            properties: { period: { type: [string, integer] }, value: { type: [number, "null"] } }
        frequency: { type: string }
        vintage: { type: string }
        replace: { type: boolean }
        transform: { enum: [none, log, log100, rule] }
    Receipt:
      type: object
      required: [releases, observations, total, series]
      properties:
        releases: { type: integer }
        observations: { type: integer }
        total: { type: integer, description: How many series there are. }
        series:
          type: array
          description: The first 50. Records give `id` only.
          items:
            type: object
            required: [id]
            properties:
              id: { type: string }
              frequency: { type: string }
              first: { type: string }
              last: { type: string }
              values: { type: integer }
              gaps: { type: integer }
              vintages: { type: integer }
              sparkline: { $ref: "#/components/schemas/Sparkline" }
        file: { type: string }
        choices: { type: array, items: { $ref: "#/components/schemas/Choice" } }
        guesses:
          type: array
          description: What was worked out from the file, why, and the flag that overrides it.
          items: { type: object, required: [topic, choice, reason, flag] }
        skipped: { type: array, items: { type: object, required: [where, text, reason] } }
        warnings: { type: array, items: { type: string } }
        changes: { type: array, description: From a dry run. One for each series., items: { $ref: "#/components/schemas/Change" } }
        done: { type: boolean, description: "With `wait`. If true, the fields below are there." }
        applied: { type: integer, description: "Releases that were not rejected, including those that changed nothing." }
        rejected: { type: integer }
        rejects: { type: array, description: The first 1000 of this request's own., items: { $ref: "#/components/schemas/Reject" } }
        results:
          type: array
          description: One for each series.
          items:
            type: object
            required: [series, applied, rejected]
            properties:
              series: { type: string }
              applied: { type: integer }
              rejected: { type: integer }
              release: { type: string, description: The id of the last release that changed it. }
    Change:
      type: object
      description: The difference between a series as it is stored and as the whole body would leave it.
      required: [series, exists, added, revised, withdrawn, releases, known, rejected, rejects, suspect]
      properties:
        series: { type: string }
        title: { type: string }
        exists: { type: boolean }
        added: { type: integer }
        revised: { type: integer }
        withdrawn: { type: integer }
        releases: { type: integer }
        known: { type: integer, description: Old vintages that would be skipped because the series has had them. }
        rejected: { type: integer }
        rejects: { type: array, description: The first 10., items: { type: object, required: [code, reason] } }
        warnings: { type: array, items: { type: string }, description: Those that the series would have. }
        suspect: { type: array, description: The newest 10., items: { type: object, required: [period, reason] } }
        older: { type: boolean, description: Whether the body revises values and ends before the stored series does. }
        similar: { type: string, description: A stored id that is one letter from this new one. }
        setAside: { type: string, description: Why the stored series cannot be read. The counts then take it as new. }
        before: { $ref: "#/components/schemas/Extent" }
        after: { $ref: "#/components/schemas/Extent" }
    Extent:
      type: object
      required: [frequency, first, last, transform]
      properties:
        frequency: { type: string }
        first: { type: string }
        last: { type: string }
        vintage: { type: string }
        transform: { type: string }
        release: { type: string, description: "In `before`, the id of the series' newest logged release." }
    LoggedRelease:
      type: object
      required: [id, series, received, added, revised, withdrawn, alerts, rule, filters, newest]
      properties:
        id: { type: string }
        series: { type: string }
        title: { type: string, description: "The series', as it is today." }
        derived: { const: true, description: Present if a formula or a basket gives the series. }
        received: { type: string, format: date-time }
        vintage: { type: string }
        period: { type: string, description: The newest afterwards. Absent if no value was left. }
        added: { type: integer }
        revised: { type: integer }
        withdrawn: { type: integer }
        backfill: { const: true }
        largestRevision: { type: object, required: [period, previous, observed] }
        undo: { const: true, description: Present if it took back the release before it. }
        undone: { const: true }
        newest: { type: boolean, description: Only the newest can be undone. }
        alerts: { type: array, description: Ids of the alerts that it raised or moved on., items: { type: string } }
        alertSteps: { type: array, items: { type: object, required: [id, rule, kind, status, period] } }
        rule: { type: object, required: [preparation, window] }
        filter: { type: string, description: The label behind `sigmas`. }
        sigmas: { type: number, description: "`after - before`, over the cycle's usual size." }
        filters:
          type: object
          additionalProperties:
            type: object
            required: [spec]
            properties:
              spec: { type: string }
              before: { type: number }
              after: { type: number }
              revision: { type: number }
              news: { type: number }
    Call:
      type: object
      required: [id, rule, filter, kind, status, period, detected, called, steps]
      properties:
        status: { $ref: "#/components/schemas/Status", description: The latest. }
        detected: { type: string, description: The newest period that was known when it was first raised. }
        called: { type: string, description: "The vintage of the release that first raised it, or else its arrival." }
        steps: { type: array, items: { type: object, required: [status, period, detected, published] } }
    Heading:
      type: object
      required: [series, frequency, period, transform, alerts, overdue]
      properties:
        series: { type: string }
        frequency: { type: string }
        period: { type: string, description: The newest. }
        periodStart: { type: string, format: date-time }
        vintage: { type: string }
        transform: { $ref: "#/components/schemas/Transform" }
        observed: { type: number }
        updated: { type: string, format: date-time, description: When its newest logged release arrived. }
        release: { type: string, description: The id of that release. }
        due: { type: string, format: date-time, description: When the next value becomes overdue. }
        overdue: { type: boolean }
        warning: { $ref: "#/components/schemas/Warning" }
        omitted: { type: integer, description: Stored periods before the last `history`. }
        tags: { type: array, items: { type: string } }
        title: { type: string }
        units: { type: string }
        source: { type: string }
        derived:
          type: object
          description: Present if a formula or a basket gives the series.
          required: [definition, inputs, missing]
          properties:
            definition: { type: string }
            inputs: { type: array, description: The ids or patterns that it names., items: { type: string } }
            missing: { type: array, description: Those of them that have no values., items: { type: string } }
            error: { type: string, description: Why the series does not follow its inputs. }
        inverted: { const: true, description: "Present if a rise is bad news, as with unemployment." }
        alerts: { type: array, description: The open ones., items: { $ref: "#/components/schemas/Alert" } }
    Page:
      type: object
      required: [offset, limit, total, pending, phases, series]
      properties:
        offset: { type: integer }
        limit: { type: integer }
        total: { type: integer }
        pending: { type: integer, description: Series whose summary is missing or older than their newest value. }
        directions: { type: object, description: How many of those series go each way., additionalProperties: { type: integer } }
        tags: { type: object, description: How many have each tag., additionalProperties: { type: integer } }
        phases:
          type: object
          description: How many of the series that fit `q` are in each phase.
          additionalProperties: { type: integer }
        series:
          type: array
          items:
            allOf: [$ref: "#/components/schemas/Heading"]
            properties:
              filter: { type: string, description: "The label behind `cycle`, `phase` and `sparkline`." }
              cycle: { type: number }
              change: { type: number, description: What the newest release did to `cycle`. }
              phase: { $ref: "#/components/schemas/Phase" }
              direction: { $ref: "#/components/schemas/Direction" }
              sigmas: { $ref: "#/components/schemas/Sigmas" }
              noise: { $ref: "#/components/schemas/Noise" }
              sparkline: { $ref: "#/components/schemas/Sparkline" }
    History:
      allOf: [$ref: "#/components/schemas/Heading"]
      required: [view, filters, estimates]
      properties:
        view: { $ref: "#/components/schemas/View" }
        seasonal: { const: adjust, description: Present if the series is seasonally adjusted. }
        warnings: { type: array, items: { type: string }, description: "Sentences on an unadjusted season, a change of units and the like." }
        asOf: { type: string }
        rule:
          type: object
          description: What the configuration says of the series. A transform that came with its data overrides this one.
          required: [match, transform, window, history, suspect, exclude, alerts]
          properties:
            alerts: { type: array, items: { type: object, required: [rule, filter, settings] } }
        calls: { type: array, description: The alerts that its logged releases raised at the time., items: { $ref: "#/components/schemas/Call" } }
        logNote: { type: string, description: Present if its log lacks releases. It says from when the log runs. }
        filters:
          type: object
          additionalProperties:
            type: object
            required: [spec]
            properties:
              spec: { type: string }
              phase: { $ref: "#/components/schemas/Phase" }
              direction: { $ref: "#/components/schemas/Direction" }
              sigmas: { $ref: "#/components/schemas/Sigmas" }
              noise: { $ref: "#/components/schemas/Noise" }
        nowcast: { type: object, description: As in the nowcasts topic. One-sided only. }
        turns:
          type: array
          description: The turns that the series' rules find in its present values. One-sided only.
          items: { $ref: "#/components/schemas/PastAlert" }
        basket: { $ref: "#/components/schemas/Basket" }
        spells:
          type: array
          description: Likewise for `downturn` and `threshold`. One fired in `period` and, if resolved, ended in `detected`.
          items: { $ref: "#/components/schemas/PastAlert" }
        estimates:
          type: array
          description: One for every period, oldest first. A period in a gap has no values.
          items: { $ref: "#/components/schemas/Estimate" }
    Basket:
      type: object
      description: Only for a basket's index, and not with `as-of`. Sizes are in points of the index.
      required: [recession, omitted, nowcasts, published]
      properties:
        period: { type: string, description: The index's newest month. }
        recession: { type: boolean, description: Whether the alert is firing. }
        fall: { type: number, description: How far the index is under its high. }
        threshold: { type: [number, "null"], description: The fall that fires the alert; null if it is off. }
        recessions:
          type: array
          description: The times in which the rule fires, on the members' present values.
          items:
            type: object
            properties: { from: { type: string }, to: { type: [string, "null"] } }
        members:
          type: array
          description: What each member added in the index's last month, 3 months and 12, and its own newest `period`.
          items:
            type: object
            properties: { series: { type: string }, period: { type: string }, month: { type: number }, quarter: { type: number }, year: { type: number } }
        omitted:
          type: array
          items:
            type: object
            properties: { series: { type: string }, reason: { type: string } }
        nowcasts:
          type: array
          description: The last 300 nowcasts of the target's recent quarters, oldest first, each with the members' newest `month` and its largest `news`.
          items:
            type: object
            properties:
              period: { type: string }
              vintage: { type: [string, "null"] }
              month: { type: string }
              growth: { type: number }
              low: { type: number }
              high: { type: number }
              news: { type: array, items: { type: object, properties: { series: { type: string }, growth: { type: number } } } }
        published: { type: object, description: The target's growth in its last four quarters., additionalProperties: { type: number } }
    Estimate:
      type: object
      required: [period, filters]
      properties:
        period: { type: string }
        observed: { type: number, description: As published. }
        published: { type: string, description: "In the view of first releases, the vintage or else the arrival." }
        adjusted: { type: number, description: "Seasonally adjusted, in published units." }
        value: { type: number, description: After the transform and the seasonal adjustment. }
        excluded: { const: true, description: Present if the filters treat the period as missing. }
        suspect: { type: string, description: Present if the value looks like a slip. }
        filters:
          type: object
          additionalProperties:
            type: object
            required: [trend, cycle]
            properties: { trend: { type: number }, cycle: { type: number } }
    Alert:
      type: object
      required: [id, series, rule, filter, kind, status, period, detected, historical, message]
      properties:
        suspect: { type: string, description: Present within a year of a value that looks like a slip. }
        correction: { const: true, description: Present if this takes back what a slip raised. }
        id: { type: string }
        series: { type: string }
        rule: { type: string }
        filter: { type: string }
        kind: { type: string }
        status: { $ref: "#/components/schemas/Status" }
        period: { type: string }
        detected: { type: string }
        vintage: { type: string }
        cycle: { type: number }
        historical: { type: boolean }
        message: { type: string }
    PastAlert:
      type: object
      required: [rule, filter, kind, status, period, firstDetected, detected]
      properties:
        firstDetected: { type: string, description: The newest period when it was first raised. }
        detected: { type: string, description: The newest period when it reached its status. }
    Reject:
      type: object
      required: [code, reason]
      properties:
        series: { type: string }
        code: { type: string }
        reason: { type: string }
        topic: { type: string }
        partition: { type: integer }
        offset: { type: integer }
        text: { type: string }
