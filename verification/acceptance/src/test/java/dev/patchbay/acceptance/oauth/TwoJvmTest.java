package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.connection.ConnectionStatus.ACTIVE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.ScopedConnectors;
import dev.patchbay.acceptance.support.Race;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.action.Result;
import dev.patchbay.crypto.Secret;
import dev.patchbay.testkit.Gate;
import dev.patchbay.testsupport.ChildJvm;
import dev.patchbay.testsupport.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Refreshing across processes, against a provider that revokes a grant when a refresh token is used twice. */
class TwoJvmTest extends OAuthFixture {
    private static final Duration AMPLE = Duration.ofMinutes(2);

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void refresh_twoJvmsWithSixteenThreadsEach_refreshOncePerExpiry(TestDatabase.Kind kind) {
        int expiries = kind == TestDatabase.Kind.H2 ? 10 : 200;
        rig = Rig.on(kind);
        start(rig.oauth());
        importGrant();
        provider().faults().latency(Duration.ofMillis(50));

        try (ChildJvm one = ClusterNode.start(rig, AMPLE);
                ChildJvm two = ClusterNode.start(rig, AMPLE)) {
            List<ChildJvm> nodes = List.of(one, two);
            nodes.forEach(node -> node.awaitLine("ready"));
            for (int round = 1; round <= expiries; round++) {
                rig.clock.advance(PAST_EXPIRY);
                nodes.forEach(node -> node.send(rig.clock.instant() + " acme"));
                List<String> got =
                        nodes.stream().map(node -> node.awaitLine("got ")).toList();

                Secret stored = acme.exportTokens(crm).accessToken();
                assertThat(got).as("round %d", round).containsOnly("got " + stored.reveal());
                assertThat(provider().accepts(stored)).isTrue();
            }
        }

        assertThat(provider().refreshCount()).isEqualTo(expiries);
        assertThat(provider().liveGrants()).isEqualTo(1);
        assertThat(connection().status()).isEqualTo(ACTIVE);
    }

    /** One kill serves three connections, each caught at another point, since a JVM and a lease take seconds. */
    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void refresh_leaseHolderKilled_anotherNodeTakesOverAndOnlyASpentTokenIsLost(TestDatabase.Kind kind)
            throws Exception {
        rig = Rig.on(kind);
        start(connector(rig.oauth()), rig.builder().tokenTimeout(Duration.ofSeconds(3)));
        ScopedConnectors unspent = manager.scope("organization", "unspent");
        ScopedConnectors pastGrace = manager.scope("organization", "pastGrace");
        ScopedConnectors inGrace = manager.scope("organization", "inGrace");
        Stream.of(acme, unspent, pastGrace, inGrace).forEach(this::importGrant);
        provider().tokens().gracePeriod(Duration.ofSeconds(30));
        rig.clock.advance(PAST_EXPIRY);
        // Loads this node's HTTP client, under no short deadline.
        assertWorks(node(rig.builder()));

        try (ChildJvm holder = ClusterNode.start(rig, AMPLE)) {
            holder.awaitLine("ready");
            catchRefreshing(holder, "unspent", provider().faults().holdNextRequest());
            catchRefreshing(holder, "pastGrace", provider().faults().holdNextReply());
            rig.clock.advance(Duration.ofMinutes(1));
            catchRefreshing(holder, "inGrace", provider().faults().holdNextReply());
            holder.kill();
        }
        List<ScopedConnectors> tenants = List.of(unspent, inGrace, pastGrace);
        List<Result<Secret>> tokens = Race.of(3, number -> tenants.get(number).accessToken(crm));

        assertThat(tokens.subList(0, 2)).allMatch(token -> provider().accepts(token.value()));
        assertCode(CONNECTOR_OAUTH_REFRESH_FAILED, tokens.get(2)::value);
        assertThat(statusChanges()).containsExactly("ACTIVE>NEEDS_REAUTHORIZATION");
        assertThat(provider().refreshCount()).isEqualTo(1 + 3 + 3);
    }

    private void catchRefreshing(ChildJvm node, String tenant, Gate gate) {
        node.send(rig.clock.instant() + " " + tenant);
        gate.awaitArrival();
    }
}
