package dev.patchbay.internal.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ErrorCode;
import java.util.function.Function;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonFactoryBuilder;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** Immutable mappers that differ mainly in how they write a {@link Secret}. */
public final class Mappers {
    public static final int MAX_DEPTH = 100;
    public static final JsonMapper MASKING = builder(
                    secret -> Secret.MASK, StreamReadConstraints.builder(), JsonFactory.builder())
            .build();
    /** The only text that it parses is {@link StoredJson}, whose names and numbers were not limited when written. */
    public static final JsonMapper REVEALING = builder(
                    Secret::reveal,
                    StreamReadConstraints.builder()
                            .maxNameLength(Integer.MAX_VALUE)
                            .maxNumberLength(Integer.MAX_VALUE),
                    JsonFactory.builder())
            .build();

    /** For providers' APIs, many of which refuse a null where they accept an absent field. */
    public static final JsonMapper SENDING = builder(
                    Secret::reveal,
                    StreamReadConstraints.builder(),
                    JsonFactory.builder().addDecorator((factory, out) -> new PlainNumbers(out)))
            .changeDefaultPropertyInclusion(
                    inclusion -> JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .build();

    // Our own documents wrap users' values in a few levels.
    private static final int WRAPPING_DEPTH = 20;

    private Mappers() {}

    private static JsonMapper.Builder builder(
            Function<Secret, String> shown, StreamReadConstraints.Builder limits, JsonFactoryBuilder streams) {
        JsonFactory factory = streams.streamReadConstraints(limits.maxNestingDepth(MAX_DEPTH + WRAPPING_DEPTH)
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .streamWriteConstraints(StreamWriteConstraints.builder()
                        .maxNestingDepth(MAX_DEPTH + WRAPPING_DEPTH)
                        .build())
                .build();
        return JsonMapper.builder(factory)
                .addModule(new SimpleModule("patchbay")
                        .setDeserializerModifier(new LenientScalars())
                        .addSerializer(Secret.class, new SecretWriter(shown))
                        .addDeserializer(Secret.class, new SecretReader())
                        .addDeserializer(ErrorCode.class, new ErrorCodeReader()))
                .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
                // A record is its components: a helper such as isEmpty() must not become a stored field.
                .enable(MapperFeature.INFER_RECORD_GETTERS_FROM_COMPONENTS_ONLY)
                .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                // Constants are stored by name, so that a changed toString() cannot make old rows unreadable.
                .disable(EnumFeature.READ_ENUMS_USING_TO_STRING, EnumFeature.WRITE_ENUMS_USING_TO_STRING)
                // Amounts of money pass through JSON trees, and must keep their digits.
                .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                // An offset says which day and hour a time is for its sender.
                .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE);
    }

    private static final class SecretWriter extends ValueSerializer<Secret> {
        private final Function<Secret, String> shown;

        SecretWriter(Function<Secret, String> shown) {
            this.shown = shown;
        }

        @Override
        public void serialize(Secret secret, JsonGenerator out, SerializationContext context) {
            out.writeString(shown.apply(secret));
        }
    }

    private static final class SecretReader extends ValueDeserializer<Secret> {
        @Override
        public Secret deserialize(JsonParser in, DeserializationContext context) {
            if (!in.hasToken(JsonToken.VALUE_STRING)) {
                return context.reportInputMismatch(Secret.class, "A secret must be text");
            }
            return Secret.of(in.getString());
        }
    }

    /** A later release may store a code that this one does not know. That must not make the whole record unreadable. */
    private static final class ErrorCodeReader extends ValueDeserializer<ErrorCode> {
        @Override
        public ErrorCode deserialize(JsonParser in, DeserializationContext context) {
            try {
                return ErrorCode.valueOf(context.readValue(in, String.class));
            } catch (IllegalArgumentException unknown) {
                return ErrorCode.CONNECTOR_REQUEST_FAILED;
            }
        }
    }
}
