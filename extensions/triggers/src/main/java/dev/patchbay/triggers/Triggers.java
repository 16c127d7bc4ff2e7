package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ExtensionHost;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.Listening;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.triggers.internal.Backoff;
import dev.patchbay.triggers.internal.JobKey;
import dev.patchbay.triggers.internal.JobOptions;
import dev.patchbay.triggers.internal.JobRunner;
import java.time.Duration;
import javax.sql.DataSource;

/**
 * Runs a manager's triggers, and delivers their events at least once. Make one for each manager, on every node that
 * receives webhooks or changes connections, all on one database. Thread-safe.
 *
 * <p>From the moment it is built it stores webhook events and manages subscriptions. Polls, schedules, listeners,
 * delivery, keep-alive refreshes and purges need {@link #start()}, or {@link #runDue()} in a test. All time comes from
 * the manager's clock.
 */
public final class Triggers implements AutoCloseable {
    private final Engine engine;
    private final Timed timed;
    private final Lifecycle lifecycle;
    private final EventHandlers handlers;
    private final JobKinds kinds;

    private Triggers(Engine engine, Duration maintenanceInterval) {
        Attempts attempts = new Attempts(engine);
        Registrations registrations = new Registrations(engine, attempts);
        Housekeeping housekeeping = new Housekeeping(engine, maintenanceInterval);
        this.engine = engine;
        this.timed = new Timed(engine, attempts);
        this.lifecycle = new Lifecycle(engine, registrations);
        this.handlers = new EventHandlers(engine);
        this.kinds = new JobKinds(engine.runner);
        engine.runner.add(Engine.WATCH, new Watcher(engine, attempts, timed, registrations));
        engine.runner.add(JobKey.DELIVER, new Deliverer(engine, handlers));
        engine.runner.add(JobKinds.WORKER, kinds);
        engine.runner.add(Housekeeping.WORKER, housekeeping);
        housekeeping.schedule();
        engine.host.onWebhook(new WebhookIntake(engine));
        engine.host.beforeDisconnect(lifecycle::beforeDisconnect);
        engine.manager.listen(lifecycle::on);
    }

    /** Builds with the defaults, and starts. */
    public static Triggers start(ConnectorManager manager, DataSource dataSource) {
        return builder(manager, dataSource).build().start();
    }

    /**
     * For other options, or to add handlers before the start.
     *
     * @param dataSource H2, PostgreSQL or MariaDB, for the table {@code patchbay_job}. Pass the pool itself: every
     *     connection that is borrowed is committed.
     */
    public static Builder builder(ConnectorManager manager, DataSource dataSource) {
        return new Builder(manager, dataSource);
    }

    /** One tenant's subscriptions. This reads nothing. The identity must come from your own authentication. */
    public ScopedTriggers scope(String scope, String identity) {
        return scope(new Tenant(scope, identity));
    }

    public ScopedTriggers scope(Tenant tenant) {
        return new ScopedTriggers(engine, lifecycle, timed, engine.manager.scope(tenant));
    }

    /**
     * Handles one trigger's events, for all tenants. Events wait until some started node has a handler for them. Each goes
     * to all of one node's handlers, and to all of them again if one throws. So give every node the same handlers, and
     * where there are several, add them before {@link #start()}.
     */
    public <C, E> Listening onEvent(Connector<C> connector, Trigger<C, ?, E> trigger, TriggerEvent.Handler<E> handler) {
        Definition.require(connector, trigger.name());
        return handlers.add(Terms.topic(connector.key(), trigger.name()), trigger.event(), handler);
    }

    /** As the other {@code onEvent}, for every trigger that this node knows. The data has its trigger's event type. */
    public Listening onEvent(TriggerEvent.Handler<Object> handler) {
        return handlers.addForAll(handler);
    }

    /**
     * Has this node run the jobs of a kind, before or after it is started. A node leaves other kinds alone.
     *
     * @param kind stored with each job; 1 to 100 letters, digits, '_', '.' or '-', and registered once
     */
    public Jobs jobs(String kind, Job.Handler handler) {
        return kinds.register(kind, handler);
    }

    /** Starts this node's daemon threads, unless they are running, and returns this. */
    public Triggers start() {
        engine.runner.start();
        return this;
    }

    public boolean isRunning() {
        return engine.runner.running();
    }

    /**
     * For tests, in place of {@link #start()}: does on this thread everything that is due by the manager's clock, and
     * whatever that makes due, and returns how many jobs ran. It never waits, and sends no heartbeats while a job runs.
     */
    public int runDue() {
        return engine.runner.runDue();
    }

    /**
     * Stops the background work gracefully: lets running jobs finish, and closes listeners so that another node takes them
     * over. Call it before closing the manager. Webhook events are still stored until then, so none is acknowledged and
     * lost during a shutdown. It can be called again, and followed by {@link #start()}.
     */
    @Override
    public void close() {
        engine.runner.stop();
    }

    /** Every option has a default. Use the same values on all nodes. */
    public static final class Builder {
        private static final Duration LONGEST = Duration.ofDays(3650);

        private final ConnectorManager manager;
        private final DataSource dataSource;
        private boolean migrate = true;
        private int threads = 12;
        private int deliveryThreads = -1;
        private int threadsPerTenant;
        private int attempts = 12;
        private Backoff backoff = new Backoff(Duration.ofSeconds(10), Duration.ofHours(1));
        private Duration rememberFor = Duration.ofDays(30);
        private Duration logRetention = Duration.ofDays(3);
        private Duration checkInterval = Duration.ofSeconds(1);
        private Duration recoverAfter = Duration.ofMinutes(3);
        private Duration shutdownTimeout = Duration.ofSeconds(20);
        private Duration maintenanceInterval = Duration.ofHours(1);

        private Builder(ConnectorManager manager, DataSource dataSource) {
            this.manager = manager;
            this.dataSource = dataSource;
        }

        /** Runs no DDL, and fails unless a DBA has made the table. */
        public Builder withoutMigrating() {
            this.migrate = false;
            return this;
        }

        /** How many jobs this node runs at once; 12 by default. */
        public Builder threads(int count) {
            this.threads = positive(count, "threads");
            return this;
        }

        /**
         * How many of the threads only the delivery of events may use, so that slow polls and workflow steps cannot stop
         * it. By default a sixth and at least one, but none of a single thread. It must be fewer than {@link #threads}.
         */
        public Builder deliveryThreads(int count) {
            this.deliveryThreads = atLeast(0, count, "deliveryThreads");
            return this;
        }

        /**
         * How many of the threads one tenant may have; by default a third, and at least one. A tenant whose share is taken
         * by other work gets one more, for delivery.
         */
        public Builder threadsPerTenant(int count) {
            this.threadsPerTenant = positive(count, "threadsPerTenant");
            return this;
        }

        /**
         * How often an event is tried before it becomes a dead letter, and the wait in between, which doubles. By default
         * 12 times, from 10 seconds to an hour: about three and a half hours in all.
         */
        public Builder retry(int maxAttempts, Duration firstWait, Duration longestWait) {
            this.attempts = positive(maxAttempts, "retry");
            this.backoff = new Backoff(positive(firstWait, "retry"), positive(longestWait, "retry"));
            return this;
        }

        /** How long an event's id is kept, to recognise duplicates; 30 days by default. */
        public Builder rememberFor(Duration time) {
            this.rememberFor = positive(time, "rememberFor");
            return this;
        }

        /** How long a line of the run log is kept; 3 days by default. */
        public Builder logRetention(Duration time) {
            this.logRetention = positive(time, "logRetention");
            return this;
        }

        /** How often an idle node looks for due jobs; every second by default. What it stores itself starts at once. */
        public Builder checkInterval(Duration interval) {
            this.checkInterval = positive(interval, "checkInterval");
            return this;
        }

        /**
         * How long a node may be silent before its jobs and listeners go to another; 3 minutes by default, and noticed up
         * to a third later. Nodes' clocks must agree to within two thirds of this.
         */
        public Builder recoverAfter(Duration silence) {
            this.recoverAfter = between(Duration.ofSeconds(1), silence, "recoverAfter");
            return this;
        }

        /** How long {@code close} waits for running jobs before it interrupts them; 20 seconds by default. It then waits as long again, and at least 5 seconds. */
        public Builder shutdownTimeout(Duration limit) {
            this.shutdownTimeout = positive(limit, "shutdownTimeout");
            return this;
        }

        /** How often idle tokens are refreshed and expired values purged; every hour by default. */
        public Builder maintenanceInterval(Duration interval) {
            this.maintenanceInterval = positive(interval, "maintenanceInterval");
            return this;
        }

        /** Creates or migrates the table, which any number of nodes may do at once. Starts no thread. */
        public Triggers build() {
            ExtensionHost host = manager.extension("triggers");
            int share = threadsPerTenant == 0 ? Math.max(1, threads / 3) : threadsPerTenant;
            int reserve = deliveryThreads < 0 ? Math.min(threads - 1, Math.max(1, threads / 6)) : deliveryThreads;
            if (reserve >= threads) {
                throw new ConnectorException(
                        CONNECTOR_BUILD_INVALID,
                        "The option deliveryThreads is " + reserve + ", which leaves none of the " + threads
                                + " threads for polls and other jobs. Use fewer, or raise threads.");
            }
            JobOptions options =
                    new JobOptions(migrate, threads, reserve, share, checkInterval, recoverAfter, shutdownTimeout);
            Policy policy = new Policy(attempts, backoff, rememberFor, logRetention);
            return new Triggers(
                    new Engine(manager, host, new JobRunner(dataSource, host.clock(), options), policy),
                    maintenanceInterval);
        }

        private static int positive(int number, String option) {
            return atLeast(1, number, option);
        }

        private static int atLeast(int least, int number, String option) {
            if (number < least) {
                throw new ConnectorException(
                        CONNECTOR_BUILD_INVALID,
                        "The option " + option + " is " + number + ". Use " + least + " or more.");
            }
            return number;
        }

        private static Duration positive(Duration time, String option) {
            return between(Duration.ofMillis(1), time, option);
        }

        private static Duration between(Duration shortest, Duration time, String option) {
            if (time.compareTo(shortest) < 0 || time.compareTo(LONGEST) > 0) {
                throw new ConnectorException(
                        CONNECTOR_BUILD_INVALID,
                        "The option " + option + " is " + time + ". Use from " + shortest + " to ten years.");
            }
            return time;
        }
    }
}
