package dev.patchbay.syncs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.connection.Page;
import dev.patchbay.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a sync costs in statements and stored bytes, in pages of 100. */
class CostTest {
    private static final int RECORDS = 5000;

    private int version;

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void passes_overThousandsOfRecords_stayUnderATenthOfAStatementAnd150BytesEach(TestDatabase.Kind kind) {
        try (Rig rig = new Rig(kind)) {
            rig.start(Crm.sync().all((ctx, cursor) -> page(cursor)));
            rig.runDue();
            assertThat(rig.copy).hasSize(RECORDS);

            // Every record changes in each pass, so the log would pass its bound if it were not compacted.
            for (int pass = 0; pass < 4; pass++) {
                version++;
                rig.counted.reset();
                rig.nextPass();
                assertThat(rig.counted.statements()).hasSizeLessThan(RECORDS / 10);
                assertThat(String.join("", rig.stored()).length()).isLessThan(RECORDS * 100);
            }

            rig.batches.clear();
            rig.restart();
            rig.nextPass();
            assertThat(rig.batches).isEmpty();
        }
    }

    @Test
    void firstLoad_eachFurtherPage_costsOneStatement() {
        try (Rig rig = new Rig()) {
            List<Integer> statements = new ArrayList<>();
            rig.afterBatch = batch -> statements.add(rig.counted.statements().size());
            rig.start(Crm.sync().all((ctx, cursor) -> page(cursor)));
            rig.counted.reset();

            rig.runDue();

            assertThat(rig.counted.statements()).hasSizeLessThan(RECORDS / 10);
            assertThat(IntStream.range(1, statements.size())
                            .map(page -> statements.get(page) - statements.get(page - 1))
                            .min())
                    .hasValue(1);
        }
    }

    @Test
    void compaction_onAnotherNode_doesNotLeaveThisOneWithAStaleIndex() {
        try (Rig rig = new Rig()) {
            rig.crm.pageSize = 100;
            rig.load(rig.crm.fill(300).listed());
            Rig.Node first = rig.node;
            rig.restart();
            IntStream.range(1, 300).forEach(number -> rig.crm.put(number, "v2"));
            rig.crm.remove(0);
            rig.nextPass();

            rig.node = first;
            rig.crm.put(0, "v1");
            rig.nextPass();

            rig.assertInSync();
        }
    }

    private Page<Crm.Contact> page(String cursor) {
        int from = cursor == null ? 0 : Integer.parseInt(cursor);
        return new Page<>(
                IntStream.range(from, from + 100)
                        .mapToObj(number -> new Crm.Contact(new UUID(number, number).toString(), "v" + version))
                        .toList(),
                from + 100 < RECORDS ? String.valueOf(from + 100) : null);
    }
}
