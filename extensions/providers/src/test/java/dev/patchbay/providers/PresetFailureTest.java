package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_MISCONFIGURED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_RATE_LIMITED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.connection.ConnectionStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each provider's own words for a dead grant, a dead token and "not now". */
class PresetFailureTest extends PresetRig {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            airtable   | 409 | {'error':'conflict'} | ACTIVE
            atlassian  | 403 | {'error':'unauthorized_client','error_description':'refresh_token is invalid'} | NEEDS_REAUTHORIZATION
            atlassian  | 401 | {'error':'unauthorized_client','error_description':'Unknown client'} | MISCONFIGURED
            atlassian  | 403 | {'error':'unauthorized_client','error_description':'Token was globally revoked'} | NEEDS_REAUTHORIZATION
            google     | 400 | {'error':'admin_policy_enforced'} | NEEDS_REAUTHORIZATION
            hubspot    | 400 | {'status':'BAD_HUB','error':'invalid_request'} | NEEDS_REAUTHORIZATION
            box        | 400 | {'error':'invalid_grant'} | NEEDS_REAUTHORIZATION
            github     | 200 | error=bad_refresh_token | NEEDS_REAUTHORIZATION
            github     | 200 | {'error':'incorrect_client_credentials'} | MISCONFIGURED
            google     | 400 | {'error':'invalid_grant'} | NEEDS_REAUTHORIZATION
            google     | 400 | {'error':'internal_failure'} | ACTIVE
            hubspot    | 400 | {'status':'BAD_REFRESH_TOKEN','error':'invalid_request'} | NEEDS_REAUTHORIZATION
            hubspot    | 400 | {'status':'BAD_GRANT_TYPE','error':'invalid_request'} | MISCONFIGURED
            microsoft  | 401 | {'error':'invalid_client','error_description':'AADSTS7000222: expired'} | MISCONFIGURED
            microsoft  | 400 | {'error':'interaction_required'} | NEEDS_REAUTHORIZATION
            salesforce | 400 | {'error':'invalid_grant','error_description':'token request is already being processed'} | ACTIVE
            salesforce | 400 | {'error':'invalid_grant','error_description':'expired access/refresh token'} | NEEDS_REAUTHORIZATION
            shopify    | 401 | {'error':'invalid_request','error_description':'This request requires an active refresh_token'} | NEEDS_REAUTHORIZATION
            slack      | 200 | {'ok':false,'error':'invalid_refresh_token'} | NEEDS_REAUTHORIZATION
            slack      | 200 | {'ok':false,'error':'token_revoked'} | NEEDS_REAUTHORIZATION
            slack      | 200 | {'ok':false,'error':'ratelimited'} | ACTIVE
            slack      | 200 | {'ok':false,'error':'bad_client_secret'} | MISCONFIGURED
            zoho       | 400 | {'error':'Access Denied','error_description':'You have made too many requests continuously'} | ACTIVE
            zoho       | 200 | {'error':'invalid_code'} | NEEDS_REAUTHORIZATION
            zoom       | 400 | {'error':'invalid_request','reason':'Invalid Token!'} | NEEDS_REAUTHORIZATION
            """)
    void refresh_refused_endsTheGrantOnlyIfItIsDead(String name, int status, String body, ConnectionStatus after) {
        connect(name);
        vendor.on(tokenRoute, status, body);
        clock.advance(Duration.ofMinutes(10));

        fails(
                switch (after) {
                    case ACTIVE -> CONNECTOR_OAUTH_UNAVAILABLE;
                    case MISCONFIGURED -> CONNECTOR_OAUTH_MISCONFIGURED;
                    default -> CONNECTOR_OAUTH_REFRESH_FAILED;
                },
                this::callApi);

        assertThat(connection().status()).isEqualTo(after);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            atlassian  | 404 | {} | X-Seraph-LoginReason: AUTHENTICATED_FAILED
            atlassian  | 403 | {'message':'Current user not permitted to use Confluence'} |
            gitlab     | 401 | {'error':'invalid_token'} |
            linear     | 400 | {'errors':[{'message':'No','extensions':{'code':'AUTHENTICATION_ERROR'}}]} |
            salesforce | 403 | Bad_OAuth_Token |
            slack      | 200 | {'ok':false,'error':'token_expired'} |
            """)
    void call_tokenRejected_refreshesAndSendsOnceMore(String name, int status, String body, String header) {
        connect(name);
        vendor.on(apiRoute, status, body, headers(header)).then(apiRoute, 200, "{}");

        assertThat(callApi().header("Authorization")).isEqualTo("Bearer access-2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            atlassian  | 404 | {'errorMessages':['Issue does not exist']}
            github     | 403 | {'message':'Must have admin rights'}
            google     | 403 | {'error':{'errors':[{'reason':'forbidden'}]}}
            linear     | 200 | {'errors':[{'message':'Entity not found'}],'data':null}
            salesforce | 403 | [{'errorCode':'INSUFFICIENT_ACCESS'}]
            shopify    | 200 | {'errors':[{'message':'No such field'}]}
            slack      | 200 | {'ok':false,'error':'not_in_channel'}
            stripeApps | 400 | {'error':{'code':'parameter_missing'}}
            """)
    void call_ordinaryRefusal_failsAndSpendsNoRefreshToken(String name, int status, String body) {
        connect(name);
        vendor.on(apiRoute, status, body);

        fails(CONNECTOR_HTTP_FAILED, this::callApi);

        assertThat(vendor.received(tokenRoute)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            airtable   | 429 | {} | | PT30S
            discord    | 429 | {'retry_after':1.25} | | PT1.25S
            dropbox    | 429 | {'error':{'retry_after':300}} | | PT5M
            github     | 403 | {} | Retry-After: 90 | PT90S
            github     | 403 | {'message':'You have exceeded a secondary rate limit'} | | PT1M
            github     | 200 | {'errors':[{'type':'RATE_LIMITED'}]} | X-RateLimit-Remaining: 0 | PT1M
            google     | 403 | {'error':{'errors':[{'reason':'userRateLimitExceeded'}]}} | | PT1S
            google     | 429 | {'error':{'message':'Retry after 2001-01-01T00:00:00.000Z'}} | | PT1S
            google     | 429 | {'error':{'message':'Retry after 2001-99-99T00:00Z'}} | | PT1M
            hubspot    | 429 | {} | X-HubSpot-RateLimit-Interval-Milliseconds: 10000 | PT10S
            intercom   | 429 | {} | X-RateLimit-Reset: soon | PT1M
            pipedrive  | 429 | {} | X-RateLimit-Reset: 2 | PT2S
            salesforce | 403 | [{'errorCode':'REQUEST_LIMIT_EXCEEDED'}] | | PT15M
            shopify    | 200 | {'errors':[{'message':'Throttled','extensions':{'code':'THROTTLED'}}]} | | PT1S
            slack      | 429 | {'ok':false,'error':'ratelimited'} | Retry-After: 30 | PT30S
            stripeApps | 400 | {'error':{'code':'rate_limit'}} | | PT1S
            """)
    void call_throttled_saysHowLongToWait(String name, int status, String body, String header, Duration wait) {
        connect(name);
        vendor.on(apiRoute, status, body, headers(header));

        assertThat(fails(CONNECTOR_RATE_LIMITED, this::callApi).retryAfter()).contains(wait);
    }

    /** The stand-in dates its replies by the system's clock, and the manager's is years away from that. */
    @ParameterizedTest
    @CsvSource({
        "github, 403, X-RateLimit-Reset, 1",
        "intercom, 429, X-RateLimit-Reset, 1",
        "linear, 400, X-RateLimit-Requests-Reset, 1000"
    })
    void call_throttledUntilATime_waitsByTheProvidersClock(String name, int status, String header, long perSecond) {
        connect(name);
        Instant reset = Instant.now().plus(Duration.ofDays(1));
        vendor.on(
                apiRoute,
                status,
                "{'errors':[{'extensions':{'code':'RATELIMITED'}}]}",
                "X-RateLimit-Remaining: 0",
                header + ": " + reset.getEpochSecond() * perSecond);

        assertThat(fails(CONNECTOR_RATE_LIMITED, this::callApi).retryAfter().orElseThrow())
                .isBetween(Duration.ofHours(23), Duration.ofHours(25));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            github  | {} | X-RateLimit-Remaining: 0
            linear  | {'data':{'a':1},'errors':[{'message':'Partly'}]} |
            shopify | {'data':{'a':1},'errors':[{'message':'Partly','extensions':{'code':'THROTTLED'}}]} |
            slack   | a file |
            """)
    void call_successThatResemblesAFailure_isReturned(String name, String body, String header) {
        connect(name);
        vendor.on(apiRoute, 200, body, headers(header));

        assertThat(acme.http(connector).get("/things").send().text()).isEqualTo(quoted(body));
    }

    private static String[] headers(String header) {
        return Stream.ofNullable(header).toArray(String[]::new);
    }
}
