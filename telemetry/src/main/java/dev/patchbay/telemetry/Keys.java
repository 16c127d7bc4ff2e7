package dev.patchbay.telemetry;

import static io.opentelemetry.api.common.AttributeKey.booleanKey;
import static io.opentelemetry.api.common.AttributeKey.doubleKey;
import static io.opentelemetry.api.common.AttributeKey.longKey;
import static io.opentelemetry.api.common.AttributeKey.stringKey;

import dev.patchbay.connection.LastError;
import dev.patchbay.error.ConnectorException;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.common.AttributesBuilder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The names of attributes. Users' dashboards depend on them, so none may change. */
final class Keys {
    static final String PREFIX = "patchbay.";

    /** OpenTelemetry's word for a value outside the known set. */
    static final String OTHER = "_OTHER";

    static final AttributeKey<String> OPERATION = stringKey("patchbay.operation");
    static final AttributeKey<String> CONNECTOR = stringKey("patchbay.connector");
    static final AttributeKey<String> SCOPE = stringKey("patchbay.scope");
    static final AttributeKey<String> TENANT_HASH = stringKey("patchbay.tenant.hash");
    static final AttributeKey<String> ACTION = stringKey("patchbay.action");
    static final AttributeKey<String> TRIGGER = stringKey("patchbay.trigger");
    static final AttributeKey<String> WORKFLOW = stringKey("patchbay.workflow");
    static final AttributeKey<String> SYNC = stringKey("patchbay.sync");
    static final AttributeKey<Long> UPSERTED = longKey("patchbay.sync.upserted");
    static final AttributeKey<Long> DELETED = longKey("patchbay.sync.deleted");
    static final AttributeKey<Long> INVALID = longKey("patchbay.sync.invalid");
    static final AttributeKey<Long> HELD = longKey("patchbay.sync.held");
    static final AttributeKey<Long> EXPIRED = AttributeKey.longKey("patchbay.expired");
    static final AttributeKey<Double> DURATION = doubleKey("patchbay.duration");
    static final AttributeKey<String> EVENT = stringKey("patchbay.event");
    static final AttributeKey<String> CUSTOM_TYPE = stringKey("patchbay.custom.type");
    static final AttributeKey<String> STATUS = stringKey("patchbay.connection.status");
    static final AttributeKey<String> PREVIOUS_STATUS = stringKey("patchbay.connection.previous_status");
    static final AttributeKey<String> REVOCATION = stringKey("patchbay.revocation");
    static final AttributeKey<String> WEBHOOK_OUTCOME = stringKey("patchbay.webhook.outcome");
    static final AttributeKey<Boolean> RETRYABLE = booleanKey("patchbay.error.retryable");

    static final AttributeKey<String> ERROR_TYPE = stringKey("error.type");
    static final AttributeKey<String> EVENT_NAME = stringKey("event.name");
    static final AttributeKey<String> HTTP_METHOD = stringKey("http.request.method");
    static final AttributeKey<String> HTTP_METHOD_ORIGINAL = stringKey("http.request.method_original");
    static final AttributeKey<Long> HTTP_STATUS = longKey("http.response.status_code");
    static final AttributeKey<String> URL_TEMPLATE = stringKey("url.template");

    private Keys() {}

    /** Whose work it is. A call on a default config has an empty scope, and so no tenant. */
    static AttributesBuilder subject(@Nullable String connector, @Nullable String scope, @Nullable String tenantHash) {
        AttributesBuilder attributes = Attributes.builder();
        if (connector != null) {
            attributes.put(CONNECTOR, connector);
        }
        if (scope != null && !scope.isEmpty() && tenantHash != null) {
            attributes.put(SCOPE, scope).put(TENANT_HASH, tenantHash);
        }
        return attributes;
    }

    /** Not the message: it may quote a handler or a provider, and with them a customer's name. */
    static Attributes of(ConnectorException error) {
        return Attributes.of(ERROR_TYPE, error.code().name(), RETRYABLE, error.retryable());
    }

    static Attributes of(LastError error) {
        return Attributes.of(ERROR_TYPE, error.code().name());
    }

    static String value(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
