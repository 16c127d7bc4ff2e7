package dev.patchbay.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.testsupport.TestDatabase;
import java.io.InputStream;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** format-1-backlog.json is what release 0.1.0 stored. It must never be changed to make this pass. */
class Format1BacklogTest {
    @ParameterizedTest
    @MethodSource("dev.patchbay.formats.Format1Test#setups")
    void events_leftWaitingByTheRelease_areDeliveredInOrderBeforeANewOne(
            TestDatabase.Kind kind, Application.Adapter adapter) throws Exception {
        try (TestDatabase database = TestDatabase.create(kind);
                InputStream in = Format1BacklogTest.class.getResourceAsStream("/format-1-backlog.json")) {
            JsonNode file = JsonMapper.shared().readTree(in);
            Version1Tables.createIn(database);
            Snapshot.restore(file.get("tables"), database);

            try (Application app = new Application(database.dataSource(), Application.DERIVED, adapter)) {
                app.clock.advance(Duration.ofDays(6));
                assertThat(app.sendOrder(file.at("/outside/webhookUrl").asString(), "order-0"))
                        .isEqualTo(200);
                app.runAfter(Duration.ofMinutes(1));

                assertThat(app.delivered)
                        .containsExactlyElementsOf(IntStream.rangeClosed(0, 24)
                                .mapToObj(arrival -> "pushed Order[id=order-" + (24 - arrival) + "]")
                                .toList());
            }
        }
    }
}
