package dev.patchbay.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.connection.Tenant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TenantMarkTest {
    /** Pages stay open across a deploy, so every node and release must give this value. */
    @Test
    void of_aTenant_isTheSameEverywhere() {
        assertThat(TenantMark.of(new Tenant("organization", "acme")))
                .isEqualTo("aTD3-EiujMvbb1fJYeHn1gTqKB5uW5pcqRxHmf5iSQ8");
    }

    @Test
    void of_tenantsThatNearlyMatch_differs() {
        assertThat(Stream.of(
                                new Tenant("a", "b"),
                                new Tenant("a", "B"),
                                new Tenant("a", "b "),
                                new Tenant("a", "b+"),
                                new Tenant("a", "b/c"),
                                new Tenant("a/b", "c"),
                                new Tenant("ab", ""))
                        .map(TenantMark::of))
                .doesNotHaveDuplicates();
    }
}
