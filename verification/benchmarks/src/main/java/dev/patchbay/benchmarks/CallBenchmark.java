package dev.patchbay.benchmarks;

import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.adapters.memory.MemoryAdapter;
import dev.patchbay.benchmarks.Fixtures.Crm;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.lang.annotation.ElementType;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** A cached call of an action that does nothing, with a listener for its events, beside validating its input alone. */
@State(Scope.Benchmark)
public class CallBenchmark {
    record Contact(
            @NotBlank String name,
            @NotBlank @Size(max = 200) String company,
            @Min(0) @Max(150) int age,
            @NotNull Boolean subscribed) {}

    private final Action<Crm, Contact, Void> nothing = Action.builder("nothing", Crm.class, Contact.class, Void.class)
            .handler((ctx, contact) -> null)
            .build();
    private final Connector<Crm> crm =
            Connector.builder("crm", Crm.class).action(nothing).build();
    private final ConnectorManager manager =
            Fixtures.manager(MemoryAdapter.create(), crm).build();
    private final ScopedConnectors acme = manager.scope("organization", "acme");
    private final Validator validator = Validation.byDefaultProvider()
            .configure()
            .traversableResolver(new WithoutJpa())
            .buildValidatorFactory()
            .getValidator();
    private final Contact contact = new Contact("Ada", "Analytical Engines", 36, true);

    @Setup
    public void connect(Blackhole listener) {
        manager.listen(listener::consume);
        acme.connect(crm, new Crm("eu"));
    }

    @Benchmark
    public void ours() {
        acme.call(crm, nothing, contact);
    }

    @Benchmark
    public Object validator() {
        return validator.validate(contact);
    }

    /** The default asks JPA whether each field is loaded, which Patchbay's validator does not. */
    private static final class WithoutJpa implements TraversableResolver {
        @Override
        public boolean isReachable(Object bean, Path.Node node, Class<?> root, Path path, ElementType kind) {
            return true;
        }

        @Override
        public boolean isCascadable(Object bean, Path.Node node, Class<?> root, Path path, ElementType kind) {
            return true;
        }
    }
}
