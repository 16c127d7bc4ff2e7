package dev.patchbay.internal.masking;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.spi.LoggingEventBuilder;

/** A handler's logger: one line per entry, with the connection's secrets masked. */
public final class RedactingLogger extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1L;
    private static final int MAX_LENGTH = 10_000;

    private final transient Logger target;
    private final transient Supplier<Redactor> redactor;

    public RedactingLogger(Logger target, Supplier<Redactor> redactor) {
        this.name = target.getName();
        this.target = target;
        this.redactor = redactor;
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level, @Nullable Marker marker, String pattern, Object[] arguments, @Nullable Throwable thrown) {
        Redactor secrets = redactor.get();
        LoggingEventBuilder entry = target.atLevel(level);
        if (marker != null) {
            entry = entry.addMarker(marker);
        }
        if (thrown != null) {
            entry = entry.setCause(secrets.throwable(thrown));
        }
        entry.log(secrets.line(String.valueOf(MessageFormatter.basicArrayFormat(pattern, arguments)), MAX_LENGTH));
    }

    @Override
    protected String getFullyQualifiedCallerName() {
        return RedactingLogger.class.getName();
    }

    @Override
    public boolean isTraceEnabled() {
        return target.isTraceEnabled();
    }

    @Override
    public boolean isDebugEnabled() {
        return target.isDebugEnabled();
    }

    @Override
    public boolean isInfoEnabled() {
        return target.isInfoEnabled();
    }

    @Override
    public boolean isWarnEnabled() {
        return target.isWarnEnabled();
    }

    @Override
    public boolean isErrorEnabled() {
        return target.isErrorEnabled();
    }
}
