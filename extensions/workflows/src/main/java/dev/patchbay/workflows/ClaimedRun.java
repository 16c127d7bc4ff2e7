package dev.patchbay.workflows;

import dev.patchbay.ConnectorManager;
import dev.patchbay.ExtensionHost;
import dev.patchbay.crypto.Secret;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * A run that this node is working on, with what its steps may read and call.
 *
 * @param record as it was when this node claimed the run
 */
record ClaimedRun<P>(
        Workflow<P> workflow,
        RunRecord record,
        Journal journal,
        StoredRun stored,
        ConnectorManager manager,
        ScopedWorkflows workflows,
        ExtensionHost host) {
    RunStore store() {
        return stored.store();
    }

    /** The time to the millisecond, as jobs store it. */
    Instant now() {
        return Instant.ofEpochMilli(host.clock().millis());
    }

    /** The secrets in the payload and the outputs, which are those that a step can have read from its run. */
    List<Secret> secrets() {
        List<Secret> secrets = new ArrayList<>(workflow.payload.secrets(record.payload));
        for (StepRecord step : journal.steps()) {
            workflow.tree.spec(step.name).ifPresent(spec -> secrets.addAll(spec.codec.secrets(step.output)));
        }
        return secrets;
    }
}
