package dev.patchbay.internal.json;

import dev.patchbay.internal.Numbers;
import dev.patchbay.internal.Times;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.StringNode;
import tools.jackson.databind.type.ArrayType;

/**
 * Lets integers and times be read in the other spellings that mean the same value. Jackson's own reader still does the
 * reading, so a field's {@code @JsonFormat} and the check of its range still hold.
 */
final class LenientScalars extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1L;
    private static final Set<Class<?>> INTEGERS = Set.of(
            byte.class,
            short.class,
            int.class,
            long.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            BigInteger.class);
    private static final Set<Class<?>> INTEGER_ARRAYS = Set.of(short[].class, int[].class, long[].class);
    private static final Set<Class<?>> TIMES =
            Set.of(Instant.class, OffsetDateTime.class, ZonedDateTime.class, LocalDateTime.class, Date.class);

    @Override
    public ValueDeserializer<?> modifyDeserializer(
            DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> reader) {
        Class<?> type = bean.getBeanClass();
        return INTEGERS.contains(type)
                ? new IntegerReader(reader)
                : TIMES.contains(type) ? new TimeReader(reader) : reader;
    }

    @Override
    public ValueDeserializer<?> modifyArrayDeserializer(
            DeserializationConfig config, ArrayType type, BeanDescription.Supplier bean, ValueDeserializer<?> reader) {
        return INTEGER_ARRAYS.contains(type.getRawClass()) ? new IntegerReader(reader) : reader;
    }

    private static Object read(JsonNode value, ValueDeserializer<?> reader, DeserializationContext context) {
        try (JsonParser tokens = context.treeAsTokens(value)) {
            tokens.nextToken();
            return reader.deserialize(tokens, context);
        }
    }

    private static final class IntegerReader extends DelegatingDeserializer {
        IntegerReader(ValueDeserializer<?> reader) {
            super(reader);
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> reader) {
            return new IntegerReader(reader);
        }

        @Override
        public Object deserialize(JsonParser in, DeserializationContext context) {
            if (in.hasToken(JsonToken.VALUE_NUMBER_INT)) {
                return super.deserialize(in, context);
            }
            JsonNode given = context.readTree(in);
            JsonNode value = given.isArray()
                    ? context.getNodeFactory()
                            .arrayNode()
                            .addAll(given.valueStream()
                                    .map(IntegerReader::whole)
                                    .toList())
                    : whole(given);
            return read(value, getDelegatee(), context);
        }

        private static JsonNode whole(JsonNode value) {
            return Objects.requireNonNullElse(Numbers.whole(value.asString("")), value);
        }
    }

    private static final class TimeReader extends DelegatingDeserializer {
        TimeReader(ValueDeserializer<?> reader) {
            super(reader);
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> reader) {
            return new TimeReader(reader);
        }

        @Override
        public Object deserialize(JsonParser in, DeserializationContext context) {
            if (!in.currentToken().isScalarValue()) {
                return super.deserialize(in, context);
            }
            String text = Objects.requireNonNullElse(in.getString(), "");
            try {
                Object time = super.deserialize(in, context);
                return plausible(time) || Numbers.parse(text) == null ? time : respelled(text, context);
            } catch (JacksonException | DateTimeException | ArithmeticException otherSpelling) {
                return respelled(text, context);
            }
        }

        private Object respelled(String text, DeserializationContext context) {
            BigDecimal count = Numbers.parse(text);
            if (count == null) {
                return read(StringNode.valueOf(Times.iso(text)), getDelegatee(), context);
            }
            BigDecimal seconds = Times.epochSeconds(count);
            return Times.plausible(seconds)
                    ? read(DecimalNode.valueOf(seconds), getDelegatee(), context)
                    : context.reportInputMismatch(handledType(), "The time is out of range");
        }

        private static boolean plausible(@Nullable Object value) {
            return !(value instanceof TemporalAccessor time && time.isSupported(ChronoField.INSTANT_SECONDS))
                    || Times.plausible(BigDecimal.valueOf(time.getLong(ChronoField.INSTANT_SECONDS)));
        }
    }
}
