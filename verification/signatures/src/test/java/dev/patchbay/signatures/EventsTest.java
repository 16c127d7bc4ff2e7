package dev.patchbay.signatures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.http.WebRequest;
import dev.patchbay.schema.Json;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            STRIPE   | {"id":"e","account":"a"} | e@a
            STRIPE   | {"id":{},"account":null} | -@-
            GITHUB   | {"installation":{"id":9007199254740993}} | d@9007199254740993
            SLACK    | {"event_id":"e","team_id":null,"enterprise_id":"E"} | e@E
            SLACK    | {"payload":"{\\"team\\":{\\"id\\":\\"T\\"}}"} | -@T
            SHOPIFY  | {"id":1} | d:orders/paid@-
            TWILIO   | {"AccountSid":"AC"} | d@AC
            STANDARD | {} | d@-
            HUBSPOT  | [{"eventId":1,"portalId":2,"subscriptionId":3,"occurredAt":4},{"portalId":5}] | 1:2:3:4@2 -@5
            LINEAR   | {"organizationId":"o"} | d@o
            ZOOM     | {"payload":{"account_id":"a"}} | d@a
            DISCORD  | {"id":"i","guild_id":"g"} | i@g
            DISCORD  | {"authorizing_integration_owners":{"0":"0","1":"u"}} | -@u
            SENDGRID | [{"sg_event_id":"1"},{"sg_event_id":"2"}] | 1@- 2@-
            TELEGRAM | {"update_id":7} | 7@-
            GITLAB   | {"project":{"id":15}} | d@15
            META     | {"entry":[{"id":"p","messaging":[{"message":{"mid":"m"}}]},{"id":"q"}]} | m@p -@q
            META     | {"entry":[{"id":"p","messaging":[{"message":{"mid":"m"}},{"read":{}}]}]} | -@p
            META     | {"entry":[{"id":"w","changes":[{"value":{"messages":[{"id":"m"}]}}]}]} | m@w
            META     | {"entry":[{"id":"w","changes":[{"value":{"statuses":[{"id":"m"}]}}]}]} | -@w
            GRAPH    | {"value":[{"tenantId":"a"},{"tenantId":"b"}]} | -@a -@b
            """)
    void items_payload_giveEachEventItsIdAndAccount(Vendor vendor, String body, String expected) {
        WebRequest request = vendor.signer
                .withId("d")
                .withHeader("X-Shopify-Topic", "orders/paid")
                .withHeader("X-Shopify-Shop-Domain", "unsigned.example")
                .json(Vendor.URL, body);
        assertThat(vendor.scheme.items(Json.parse(request.body())).stream()
                        .map(item -> vendor.scheme.eventId(request, item).orElse("-") + "@"
                                + vendor.scheme.accountId(item).orElse("-"))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @Test
    void items_microsoftGraph_leaveOutTheSecret() {
        assertThat(Vendor.GRAPH
                        .scheme
                        .items(Json.parse(Vendor.GRAPH.delivery().body()))
                        .get(0)
                        .propertyNames())
                .containsExactly("text");
    }

    @Test
    void eventId_shopifyHeadersWithoutPrefix_isTheDeliveryId() {
        WebRequest delivery = WebRequest.builder("POST", "https://app.example.com/hook")
                .header("shopify-webhook-id", "w1")
                .build();

        assertThat(Vendor.SHOPIFY.scheme.eventId(delivery, Json.object())).contains("w1");
    }

    @Test
    void acknowledgementStatus_perVendor_isWhatItExpects() {
        assertThat(Vendor.DISCORD_EVENTS.scheme.acknowledgementStatus()).isEqualTo(204);
        assertThat(Vendor.TWILIO.scheme.acknowledgementStatus()).isEqualTo(204);
        assertThat(Vendor.GRAPH.scheme.acknowledgementStatus()).isEqualTo(202);
        assertThat(Vendor.LINEAR.scheme.acknowledgementStatus()).isEqualTo(200);
    }
}
