package dev.patchbay.internal.json;

import dev.patchbay.internal.Numbers;
import java.math.BigDecimal;
import java.util.Arrays;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.util.JsonGeneratorDelegate;

/** Writes JSON without exponents, which many providers refuse in an amount or misread in an id. */
final class PlainNumbers extends JsonGeneratorDelegate {
    PlainNumbers(JsonGenerator out) {
        super(out, false);
    }

    @Override
    public JsonGenerator writeNumber(BigDecimal value) {
        return writeNumber(Numbers.plain(value));
    }

    @Override
    public JsonGenerator writeNumber(double value) {
        return Double.isFinite(value) ? writeNumber(Numbers.plain(value)) : super.writeNumber(value);
    }

    @Override
    public JsonGenerator writeNumber(float value) {
        return Float.isFinite(value) ? writeNumber(Numbers.plain(value)) : super.writeNumber(value);
    }

    @Override
    public JsonGenerator writeArray(double[] values, int offset, int length) {
        writeStartArray(values, length);
        Arrays.stream(values, offset, offset + length).forEach(this::writeNumber);
        return writeEndArray();
    }
}
