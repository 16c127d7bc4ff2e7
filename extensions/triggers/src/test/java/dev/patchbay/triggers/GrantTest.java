package dev.patchbay.triggers;

import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Rig.await;
import static dev.patchbay.triggers.Shop.STORE;
import static dev.patchbay.triggers.Subscription.Status.ACTIVE;
import static dev.patchbay.triggers.Subscription.Status.RESTING;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.OAuth2;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.testkit.FakeProvider;
import dev.patchbay.testkit.IssuedTokens;
import dev.patchbay.testkit.TestBrowser;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.triggers.Shop.Filter;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class GrantTest {
    @AutoClose
    private final Rig rig = Rig.quick();

    @AutoClose
    private final FakeProvider provider = FakeProvider.start(rig.clock);

    private final Shop shop = new Shop();
    private final Connector<Shop.Config> connector = oauth().build();
    private final Rig.Node node = rig.node(connector);

    private Connector.Builder<Shop.Config> oauth() {
        return shop.builder()
                .auth(OAuth2.authorizationCode(provider.authorizeUrl(), provider.tokenUrl())
                        .client(provider.clientId(), provider.clientSecret())
                        .keepAlive(ofDays(7))
                        .build());
    }

    private void importTokens() {
        IssuedTokens issued = provider.issueTokens();
        node.manager()
                .scope(ACME)
                .importTokens(
                        connector,
                        Shop.CONFIG,
                        OAuthTokens.of(issued.accessToken(), issued.refreshToken(), issued.expiresAt()));
    }

    @Test
    void poll_grantRevoked_restsUntilTheUserAuthorizesAgain() {
        importTokens();
        shop.poller = (ctx, filter, cursor) ->
                Poll.of(List.of(), "" + provider.accepts(ctx.credential().accessToken()));
        String id =
                node.acme().subscribe(connector, shop.polled, new Filter(STORE)).id();
        provider.revokeAllGrants();

        IntStream.range(0, 5).forEach(day -> rig.pass(ofDays(1), node));
        assertThat(node.status(id)).isEqualTo(RESTING);
        assertThat(shop.calls).hasSize(1);
        node.manager()
                .handle(new TestBrowser().follow(node.manager().scope(ACME).reauthorize("shop", "/")));
        node.triggers().runDue();

        assertThat(node.status(id)).isEqualTo(ACTIVE);
        rig.pass(Shop.POLL, node);
        assertThat(shop.calls).containsExactly("poll null", "poll null", "poll true");
    }

    @Test
    void listen_tokenIsRefreshed_keepsItsClientUntilItsCleanUp() {
        AtomicInteger open = new AtomicInteger();
        Trigger<Shop.Config, Void, Void> live = Trigger.builder("live", Shop.Config.class, Void.class, Void.class)
                .listen((ctx, none, emitter) -> {
                    ctx.client(AutoCloseable.class);
                    return () -> shop.calls.add("cleaned up with " + open + " open");
                })
                .build();
        node.manager()
                .replace(oauth().trigger(live)
                        .client(ctx -> {
                            open.incrementAndGet();
                            return (AutoCloseable) open::decrementAndGet;
                        })
                        .build());
        importTokens();
        node.acme().subscribe(connector, live);
        node.triggers().runDue();

        ScopedConnectors acme = node.manager().scope(ACME);
        acme.refresh(connector, acme.accessToken(connector));
        acme.accessToken(connector);
        rig.pass(ofSeconds(30), node);
        node.triggers().close();

        assertThat(shop.calls).containsExactly("cleaned up with 1 open");
        await(() -> open.get() == 0);
    }

    @Test
    void keepAlive_idleConnectionAndTwoNodes_isRefreshedOnceWhenItsTimeComes() {
        importTokens();
        Rig.Node other = rig.node(connector);

        rig.pass(ofDays(6), node);
        assertThat(provider.refreshCount()).isZero();
        rig.pass(ofDays(1), other);
        assertThat(node.triggers().runDue()).isZero();

        assertThat(provider.refreshCount()).isOne();
    }
}
