package dev.patchbay.schema;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.patchbay.error.Violation;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.json.Mappers;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Path;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks a record, and the records within it, against their Jakarta Validation constraints. */
final class RecordValidator {
    private static final Validator VALIDATOR = BeanValidators.create();
    private static final ClassValue<Layout> LAYOUTS = new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
            return new Layout(
                    VALIDATOR.getConstraintsForClass(type).isBeanConstrained(),
                    Arrays.stream(type.getRecordComponents()).map(Component::of).toList());
        }
    };

    private RecordValidator() {}

    private record Layout(boolean constrained, List<Component> components) {}

    private record Component(String name, String jsonName, Method accessor, List<String> options, boolean nests) {
        static Component of(RecordComponent component) {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            JsonProperty renamed = accessor.getAnnotation(JsonProperty.class);
            Field field = component.getAnnotation(Field.class);
            Class<?> type = component.getType();
            return new Component(
                    component.getName(),
                    renamed == null || renamed.value().isEmpty() ? component.getName() : renamed.value(),
                    accessor,
                    field == null ? List.of() : List.of(field.options()),
                    type.isRecord()
                            || type.isInterface()
                            || type.isArray()
                            || type == Object.class
                            || component.getGenericType() != type);
        }

        @Nullable
        Object valueIn(Object record) {
            try {
                return accessor.invoke(record);
            } catch (ReflectiveOperationException e) {
                throw Require.wrongDefinition("The accessor " + accessor + " failed. It must only return its field.");
            }
        }
    }

    /** Finds a constraint that does not fit its field now, and not at the first call. */
    static void checkDeclarations(Class<?> type) {
        checkDeclarations(type, new HashSet<>());
    }

    private static void checkDeclarations(Type type, Set<Type> seen) {
        if (type instanceof ParameterizedType generic) {
            checkDeclarations(generic.getRawType(), seen);
            Arrays.stream(generic.getActualTypeArguments()).forEach(argument -> checkDeclarations(argument, seen));
        } else if (type instanceof Class<?> record && record.isRecord() && seen.add(record)) {
            for (RecordComponent component : record.getRecordComponents()) {
                try {
                    VALIDATOR.validateValue(record, component.getName(), null);
                } catch (ValidationException e) {
                    throw Require.wrongDefinition(record.getSimpleName() + "." + component.getName()
                            + " has a constraint that does not fit it: " + e.getMessage());
                }
                checkDeclarations(component.getGenericType(), seen);
            }
        }
    }

    static List<Violation> validate(Object value) {
        List<Violation> violations = new ArrayList<>(0);
        visit(value, "", 0, violations);
        violations.sort(Comparator.comparing(Violation::path).thenComparing(Violation::message));
        return violations;
    }

    private static void visit(@Nullable Object value, String path, int depth, List<Violation> violations) {
        if (depth > Mappers.MAX_DEPTH) {
            violations.add(Schema.TOO_DEEP);
        } else if (value instanceof Record) {
            visitRecord(value, path, depth, violations);
        } else if (value instanceof Optional<?> optional) {
            visit(optional.orElse(null), path, depth, violations);
        } else if (value instanceof Object[] array) {
            visit(Arrays.asList(array), path, depth, violations);
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, each) -> visit(each, join(path, String.valueOf(key)), depth + 1, violations));
        } else if (value instanceof Collection<?> items) {
            int index = 0;
            for (Object item : items) {
                visit(item, path + "[" + index++ + "]", depth + 1, violations);
            }
        }
    }

    private static void visitRecord(Object record, String path, int depth, List<Violation> violations) {
        Layout layout = LAYOUTS.get(record.getClass());
        if (layout.constrained()) {
            for (ConstraintViolation<Object> broken : VALIDATOR.validate(record)) {
                violations.add(new Violation(pathOf(broken, path, layout), broken.getMessage()));
            }
        }
        for (Component component : layout.components()) {
            if (component.nests()) {
                visit(component.valueIn(record), join(path, component.jsonName()), depth + 1, violations);
            }
            if (!component.options().isEmpty()) {
                checkOptions(
                        component.valueIn(record), component.options(), join(path, component.jsonName()), violations);
            }
        }
    }

    private static void checkOptions(
            @Nullable Object value, List<String> options, String path, List<Violation> violations) {
        if (value instanceof String chosen && !options.contains(chosen)) {
            violations.add(new Violation(path, "must be one of " + options));
        } else if (value instanceof Object[] array) {
            checkOptions(Arrays.asList(array), options, path, violations);
        } else if (value instanceof Collection<?> items) {
            int index = 0;
            for (Object item : items) {
                checkOptions(item, options, path + "[" + index++ + "]", violations);
            }
        }
    }

    private static String pathOf(ConstraintViolation<Object> broken, String prefix, Layout layout) {
        String path = prefix;
        for (Path.Node node : broken.getPropertyPath()) {
            String name = node.getName();
            if (node.getIndex() != null) {
                path += "[" + node.getIndex() + "]";
            } else if (node.getKey() != null) {
                path = join(path, String.valueOf(node.getKey()));
            } else if (name != null && !name.startsWith("<")) {
                path = join(
                        path,
                        layout.components().stream()
                                .filter(component -> component.name().equals(name))
                                .map(Component::jsonName)
                                .findFirst()
                                .orElse(name));
            }
        }
        return path;
    }

    private static String join(String path, String name) {
        return path.isEmpty() ? name : path + "." + name;
    }
}
