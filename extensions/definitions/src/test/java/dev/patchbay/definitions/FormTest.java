package dev.patchbay.definitions;

import static dev.patchbay.definitions.Trial.failure;
import static dev.patchbay.definitions.Trial.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.patchbay.action.FormValues;
import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.schema.FormField;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FormTest {
    private static final String FILE = """
            api: {url: BASE, paging: {cursor: next, parameter: after}}
            actions:
              create:
                input:
                  project: {options: {ops: Operations, web: Website}, group: Where, label: Project}
                  kind: {optionsFrom: kinds}
                  custom: {type: object, fieldsFrom: custom, optional: true}
                request: POST /issues
            pickers:
              kinds: {dependsOn: project, request: "GET /{project}/kinds", items: data, value: id}
            fieldSources:
              custom:
                dependsOn: project
                request: GET /{project}/fields
                items: data
                result: '{"name": key, "label": title, "type": type, "required": must, "options": choices}'
            """;
    private static final FormValues OPS = FormValues.of(json("{'project':'ops'}"));

    @RegisterExtension
    final Trial trial = new Trial();

    @Test
    void input_fieldsWithSources_dependOnWhatThoseNeed() {
        List<FormField> fields =
                trial.file(FILE).build().action("create").orElseThrow().input().fields();

        assertThat(fields)
                .extracting(FormField::name, FormField::dependsOn)
                .containsExactly(
                        tuple("project", List.of()),
                        tuple("kind", List.of("project")),
                        tuple("custom", List.of("project")));
        assertThat(fields.get(0).options()).containsExactly("ops", "web");
        assertThat(fields.get(0).group()).contains("Where");
    }

    @Test
    void options_dependentPicker_needsAndSendsTheOtherField() {
        trial.connect(FILE).reply("{'data':[{'id':'bug'}]}");
        OptionQuery all = new OptionQuery("", null);

        assertThat(failure(() -> trial.acme.options("desk", "kinds", all)))
                .hasMessageContaining("project: must be filled in first");
        assertThat(trial.acme.options("desk", "kinds", all, OPS).items()).containsExactly(new Option("bug", "bug"));
        assertThat(trial.lines()).containsExactly("GET /ops/kinds");
    }

    @Test
    void fields_sourceOverTwoPages_describesEachField() {
        trial.connect(FILE)
                .reply("{'data':[{'key':'size','title':'Size','type':'integer','must':true}],'next':'2'}")
                .reply("{'data':[{'key':'tier','title':null,'choices':[{'value':1,'label':'Gold'},'silver']}]}");

        assertThat(trial.acme.fields("desk", "custom", OPS).fields())
                .extracting(FormField::name, FormField::label, FormField::type, FormField::required, FormField::choices)
                .containsExactly(
                        tuple("size", "Size", "integer", true, Map.of()),
                        tuple("tier", "Tier", "string", false, Map.of("1", "Gold", "silver", "silver")));
    }

    @Test
    void build_formLacksWhatItsPickerNeeds_isAMistake() {
        assertThat(failure(() -> trial.file(FILE)
                        .set("actions.create.input.project", null)
                        .build()))
                .hasMessageContaining("kinds depends on the field project");
    }
}
