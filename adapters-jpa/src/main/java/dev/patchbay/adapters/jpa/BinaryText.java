package dev.patchbay.adapters.jpa;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.CallableStatement;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import org.hibernate.type.descriptor.ValueBinder;
import org.hibernate.type.descriptor.ValueExtractor;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.descriptor.jdbc.BasicBinder;
import org.hibernate.type.descriptor.jdbc.BasicExtractor;
import org.hibernate.type.descriptor.jdbc.VarcharJdbcType;
import org.jspecify.annotations.Nullable;

/** Maps strings to binary columns as UTF-8. It is no attribute converter, because JPA applies none to an id. */
final class BinaryText extends VarcharJdbcType {
    private static final long serialVersionUID = 1L;

    @Override
    public int getDdlTypeCode() {
        return Types.VARBINARY;
    }

    @Override
    public boolean isString() {
        return true;
    }

    @Override
    public boolean isStringLike() {
        return true;
    }

    @Override
    public <X> ValueBinder<X> getBinder(JavaType<X> type) {
        return new BasicBinder<>(type, this) {
            @Override
            protected void doBind(PreparedStatement statement, X value, int index, WrapperOptions options)
                    throws SQLException {
                statement.setBytes(
                        index, type.unwrap(value, String.class, options).getBytes(UTF_8));
            }

            @Override
            protected void doBind(CallableStatement call, X value, String name, WrapperOptions options)
                    throws SQLException {
                call.setBytes(name, type.unwrap(value, String.class, options).getBytes(UTF_8));
            }
        };
    }

    @Override
    public <X> ValueExtractor<X> getExtractor(JavaType<X> type) {
        return new BasicExtractor<>(type, this) {
            @Override
            protected @Nullable X doExtract(ResultSet row, int index, WrapperOptions options) throws SQLException {
                return decode(row.getBytes(index), options);
            }

            @Override
            protected @Nullable X doExtract(CallableStatement call, int index, WrapperOptions options)
                    throws SQLException {
                return decode(call.getBytes(index), options);
            }

            @Override
            protected @Nullable X doExtract(CallableStatement call, String name, WrapperOptions options)
                    throws SQLException {
                return decode(call.getBytes(name), options);
            }

            private @Nullable X decode(byte @Nullable [] bytes, WrapperOptions options) {
                return bytes == null ? null : type.wrap(new String(bytes, UTF_8), options);
            }
        };
    }
}
