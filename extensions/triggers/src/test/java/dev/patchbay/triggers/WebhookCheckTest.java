package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.triggers.Subscription.Status.ACTIVE;
import static dev.patchbay.triggers.Subscription.Status.FAILING;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.Trigger;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WebhookCheckTest extends OnShop {
    private final List<ConnectorEvent> notices = node.notices();

    @Test
    void check_deliveriesWereMissed_fetchesThemPageByPageAndDropsTheOthers() {
        String id = subscribe(shop.caughtUp);
        shop.pageSize = 2;
        shop.sell("missed 1", "arrived", "missed 2");
        push("arrived");

        rig.pass(ofMinutes(59), node);
        assertThat(delivered()).containsExactly("arrived");
        rig.pass(ofMinutes(1), node);
        shop.pageSize = 100;
        rig.pass(ofHours(1), node);

        assertThat(delivered()).containsExactly("arrived", "missed 1", "missed 2");
        assertThat(shop.calls)
                .containsExactly(
                        "register", "catch up from 0 at null", "catch up from 0 at 2", "catch up from 55 at null");
        assertThat(node.acme().statistics(id).duplicates()).isZero();
        assertThat(notices).isEmpty();
    }

    @Test
    void check_webhookWasDeleted_putsItBackAndThenFetchesWhatWasMissed() {
        subscribe(shop.caughtUp);
        shop.hooks.clear();
        shop.sell("missed");

        rig.pass(ofHours(1), node);

        assertThat(shop.calls).containsExactly("register", "unregister hook-1", "register", "catch up from 0 at null");
        assertThat(delivered()).containsExactly("missed");
    }

    @Test
    void check_webhookCannotBePutBack_failsUntilItCan() {
        String id = subscribe(shop.registered);
        shop.hooks.clear();
        shop.fault = new IllegalStateException("not an administrator");
        IntStream.range(0, 5).forEach(i -> rig.pass(ofHours(1), node));
        assertThat(node.status(id)).isEqualTo(FAILING);

        shop.fault = null;
        rig.pass(ofHours(1), node);

        assertThat(node.status(id)).isEqualTo(ACTIVE);
        assertThat(notices)
                .extracting(ConnectorEvent::type)
                .containsExactly("subscription.failing", "subscription.recovered", "subscription.webhook_restored");
    }

    @Test
    void check_catchUpFailsForHours_keepsTheWebhookAndLeavesNoGap() {
        String id = subscribe(shop.caughtUp);
        shop.fault = new IllegalStateException("down");
        IntStream.range(0, 5).forEach(i -> rig.pass(ofHours(1), node));
        assertThat(node.status(id)).isEqualTo(FAILING);

        shop.fault = null;
        rig.pass(ofHours(1), node);

        assertThat(shop.calls)
                .containsOnly("register", "catch up from 0 at null")
                .containsOnlyOnce("register");
        assertThat(notices)
                .extracting(ConnectorEvent::type)
                .containsExactly("subscription.failing", "subscription.recovered");
    }

    @Test
    void check_catchUpHasMoreButNoNewCursor_failsInPlaceOfEndingShort() {
        String id = subscribe(shop.caughtUp);
        shop.poller = (ctx, filter, cursor) -> new Poll<>(List.of(), "same", true);

        rig.pass(ofHours(1), node);

        assertThat(node.acme().get(id).orElseThrow().lastError().message()).contains("gives no new cursor");
    }

    @Test
    void build_catchUpWithoutAWebhook_isRefused() {
        Trigger.Builder<Shop.Config, Void, Void> polled = Trigger.builder(
                        "polled", Shop.Config.class, Void.class, Void.class)
                .poll(Shop.POLL, (ctx, none, cursor) -> Poll.of(List.of(), null))
                .catchUp((ctx, none, since, cursor) -> Poll.of(List.of(), null));

        assertThat(Rig.failure(CONNECTOR_BUILD_INVALID, polled::build)).hasMessageContaining("only a webhook");
    }
}
