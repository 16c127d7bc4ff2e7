package dev.patchbay.schema;

import dev.patchbay.annotation.Beta;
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

    /** What users see for each of the {@link #options}, in the same order. */
    @Beta
    String[] optionLabels() default {};

    /** The name of the connector's source of fields that describes this object, such as a CRM's custom fields. */
    @Beta
    String fieldsFrom() default "";

    /** The fields whose values {@link #optionsFrom} or {@link #fieldsFrom} needs, named from the top of the form. */
    @Beta
    String[] dependsOn() default {};

    /** The heading under which a form shows this field, with the others that have the same. */
    @Beta
    String group() default "";

    /** What an empty input shows. Unlike a default, it is never submitted. */
    @Beta
    String placeholder() default "";

    /** Values that would fit, written as a default is. */
    @Beta
    String[] examples() default {};

    /** Whether the text has several lines, as a message or a PEM key does. */
    @Beta
    boolean multiline() default false;
}
