package dev.patchbay.schema;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes a record component for forms and for its JSON Schema. On a record itself, {@code label} and {@code help}
 * give the title and description of its form. On an enum's constant, {@code label} gives what users see for it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD, ElementType.TYPE})
public @interface Field {
    /** By default made from the name: {@code botToken} gives "Bot token". */
    String label() default "";

    String help() default "";

    /** Used where the field is absent or null. Plain text for a text field, JSON for any other. */
    String defaultValue() default "";

    /** The only texts allowed, in a {@code String} or in a collection of them. An enum needs no such list. */
    String[] options() default {};

    /** The name of the connector's source of options that suggests values, such as a list of channels. */
    String optionsFrom() default "";
}
