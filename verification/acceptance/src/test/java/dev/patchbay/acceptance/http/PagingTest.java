package dev.patchbay.acceptance.http;

import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.http.ApiClient;
import dev.patchbay.http.Paging;
import dev.patchbay.http.WebResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Lists that come in pages. */
class PagingTest extends HttpFixture {
    @Test
    void linkHeader_pages_areFetchedOnlyWhenReached() {
        api.next(
                json(200, "[1,2]")
                        .withHeader("Link", "</v1/last>; rel=\"last\", <" + api.url() + "/v1/n?p=2,3>; rel=\"next\""),
                json(200, "[]").withHeader("Link", "<?p=4>; rel=next"),
                json(200, "[3]").withHeader("Link", "<?p=5>; rel=next"));

        Stream<Integer> items = client().get("/n").items(Paging.linkHeader(), Integer.class);

        assertThat(api.requests()).isEmpty();
        assertThat(items.limit(3).toList()).containsExactly(1, 2, 3);
        assertThat(api.targets()).containsExactly("/v1/n", "/v1/n?p=2,3", "/v1/n?p=4");
    }

    @Test
    void cursor_isSentBackEncodedUntilItIsEmpty() {
        api.next(
                json(200, "{'data':[1],'meta':{'next':'a+b='}}"),
                json(200, "{'meta':{'next':'c'}}"),
                json(200, "{'data':[2],'meta':{'next':''}}"));

        assertThat(client().get("/n")
                        .query("size", 1)
                        .items(Paging.cursor("data", "meta.next", "after"), Integer.class))
                .containsExactly(1, 2);
        assertThat(api.targets())
                .containsExactly("/v1/n?size=1", "/v1/n?size=1&after=a%2Bb%3D", "/v1/n?size=1&after=c");
    }

    @Test
    void offset_growsByEachPageUntilOneIsEmpty() {
        api.next(json(200, "{'data':[1,2]}"), json(200, "{'data':[3]}"), json(200, "{'data':[]}"));

        assertThat(client().get("/n").query("skip", 10).items(Paging.offset("data", "skip"), Integer.class))
                .containsExactly(1, 2, 3);
        assertThat(api.targets()).containsExactly("/v1/n?skip=10", "/v1/n?skip=12", "/v1/n?skip=13");
    }

    @Test
    void linkHeader_toAnotherHost_takesNoCredentialOrHeaderAlong() {
        api.next(json(200, "[1]").withHeader("Link", "<" + stranger.url() + ">; rel=next"));
        stranger.next(json(200, "[2]"));

        assertThat(client().get("/n").header("X-Private", "a").items(Paging.linkHeader(), Integer.class))
                .containsExactly(1, 2);
        assertThat(stranger.last().headers()).doesNotContainKeys("Authorization", "X-Private");
    }

    @Test
    void items_loopFailureOrWrongShape_neverPassForTheEnd() {
        ApiClient http = client();
        WebResponse page = json(200, "{'data':[1],'next':'same'}");
        Paging paging = Paging.cursor("data", "next", "after");
        api.next(page, page, page, json(400, "{}"), json(200, "{'data':'text'}"));

        for (int fault = 0; fault < 3; fault++) {
            assertCode(
                    CONNECTOR_HTTP_FAILED,
                    () -> http.get("/n").items(paging, Integer.class).toList());
        }
        assertCode(
                CONNECTOR_ARGUMENT_INVALID,
                () -> http.get("/n").acceptAnyStatus().items(paging, Integer.class));
        assertThat(api.requests()).hasSize(5);
    }

    @Test
    void pageNumber_countsFromTheFirstOrTheGivenPageUntilOneIsEmpty() {
        api.next(json(200, "[1,2]"), json(200, "[3]"), json(200, "[]"), json(200, "[9]"), json(200, "[]"));
        ApiClient http = client();

        assertThat(http.get("/n").items(Paging.pageNumber("", "page", 1), Integer.class))
                .containsExactly(1, 2, 3);
        assertThat(http.get("/n").query("p", 4).items(Paging.pageNumber("", "p", 0), Integer.class))
                .containsExactly(9);
        assertThat(api.targets()).containsExactly("/v1/n", "/v1/n?page=2", "/v1/n?page=3", "/v1/n?p=4", "/v1/n?p=5");
    }

    @Test
    void endsWhen_lastPageSaysSo_asksForNoMore() {
        api.next(json(200, "{'data':[1],'last':false}"), json(200, "{'data':[2],'last':true}"));
        Paging paging = Paging.pageNumber("data", "page", 0)
                .endsWhen(page -> page.json().path("last").asBoolean());

        assertThat(client().get("/n").items(paging, Integer.class)).containsExactly(1, 2);
        assertThat(api.targets()).containsExactly("/v1/n", "/v1/n?page=1");
    }

    @Test
    void offset_parameterIsNotANumber_namesIt() {
        api.next(json(200, "[1]"));
        Stream<Integer> items = client().get("/n").query("skip", "x").items(Paging.offset("", "skip"), Integer.class);

        assertThat(assertCode(CONNECTOR_ARGUMENT_INVALID, items::toList)).hasMessageContaining("'skip'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[1,2]", "[{'id':'a','link':'#'},{'id':'b','link':'#'}]"})
    void items_providerIgnoresTheParameter_failsBeforeAnyItemComesTwice(String page) {
        ApiClient http = client();
        for (Paging paging : List.of(
                Paging.offset("data", "skip"),
                Paging.pageNumber("data", "page", 1),
                Paging.cursor("data", "next", "c"))) {
            IntStream.range(0, 5)
                    .forEach(n -> api.next(json(200, ("{'next':'#','data':" + page + "}").replace("#", "" + n))));
            List<JsonNode> seen = new ArrayList<>();

            assertThat(assertCode(
                            CONNECTOR_HTTP_FAILED,
                            () -> http.get("/n").items(paging, JsonNode.class).forEach(seen::add)))
                    .hasMessageContaining("repeats an earlier one");
            assertThat(seen).hasSize(2);
        }
        assertThat(api.requests()).hasSize(15);
    }

    @Test
    void offset_someEqualPagesInAListThatMoves_givesThemAll() {
        Stream.of("[0]", "[0]", "[0]", "[1]", "[0]", "[]").forEach(page -> api.next(json(200, page)));

        assertThat(client().get("/n").items(Paging.offset("", "skip"), Integer.class))
                .containsExactly(0, 0, 0, 1, 0);
    }

    @Test
    void cursor_emptyPagesWithoutEnd_fails() {
        IntStream.range(0, 1001).forEach(n -> api.next(json(200, "{'data':[],'next':" + n + "}")));
        Stream<Integer> items = client().get("/n").items(Paging.cursor("data", "next", "after"), Integer.class);

        assertThat(assertCode(CONNECTOR_HTTP_FAILED, items::toList)).hasMessageContaining("is empty, 1000 times");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'tickets':[1]}                       | has no array at 'data', but has one at 'tickets'
            {'result':{'data':[1]},'links':[1]}   | but has one at 'result.data'. Check
            {'error':'the-api-key is throttled'}  | reports an error: {"error":"******** is throttled"}
            {'ok':false}                          | reports an error
            {'data':null,'errors':[{'code':1}]}   | reports an error
            {'data':[],'status':'ERROR'}          | reports an error
            {'data':[],'status':503}              | reports an error
            {'data':[],'status':'Try again soon'} | reports an error
            {'status':'failed'}                   | reports an error
            {'message':'API rate limit exceeded'} | reports an error
            <html>Sign in</html>                  | is not JSON. It starts with: <html>Sign in
            {'data':[1],'has_more':true,'nxt':2}  | says that there is more, but it has no cursor at 'next'
            {'data':[1],'next':{'after':2}}       | has an object or array at 'next'
            """)
    void items_pageThatWouldEndTheListShort_namesTheCause(String page, String cause) {
        api.next(json(200, page));
        Stream<Integer> items = client().get("/n").items(Paging.cursor("data", "next", "after"), Integer.class);

        assertThat(assertCode(CONNECTOR_HTTP_FAILED, items::toList)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}", "{'resultSizeEstimate':0}", "{'data':null,'other':[1]}", "{'errors':[],'error':null,'ok':true}",
                "{'schemas':['urn:list']}", "{'total':0,'groups':[1]}", "{'error':'No records found'}",
                        "{'data':[],'next':false}"
            })
    void items_emptyPageAsProvidersWriteIt_isTheEnd(String page) {
        api.next(json(200, page));

        assertThat(client().get("/n").items(Paging.cursor("data", "next", "after"), Integer.class))
                .isEmpty();
        assertThat(api.requests()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"'status':'failed'", "'status':'expired'", "'status':'PAYMENT_FAILED'", "'result':'failure'"})
    void offset_emptyLastPageEchoesItsFilter_isTheEnd(String filter) {
        api.next(json(200, "{'data':[1]," + filter + "}"), json(200, "{'data':[]," + filter + "}"));

        assertThat(client().get("/n").items(Paging.offset("data", "skip"), Integer.class))
                .containsExactly(1);
        assertThat(api.requests()).hasSize(2);
    }

    @Test
    void cursor_longNumberAfterEmptyPages_keepsItsDigits() {
        api.next(
                json(200, "{'data':[],'next':'x'}"), json(200, "{'next':9007199254740993}"), json(200, "{'data':[1]}"));

        assertThat(client().get("/n").items(Paging.cursor("data", "next", "after"), Integer.class))
                .containsExactly(1);
        assertThat(api.last().url()).isEqualTo("/v1/n?after=9007199254740993");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<?ids=1,2&at=0>; rel=\"previous\", <?at=2>; rel=\"next\"",
                "<?at=2>; title=\"a < b, c > d\"; rel=\"next\"",
                "<?at=0>; title=\"\\\"; rel=next, <x>\"; rel=prev, <?at=2>;REL = \"last Next\"",
                "<?at=0>; rel=next-archive, < ?at=2 >; rel='next'"
            })
    void linkHeader_punctuationInItsParts_findsTheNextPage(String header) {
        api.next(json(200, "[1]").withHeader("Link", header), json(200, "[2]"));

        assertThat(client().get("/n").items(Paging.linkHeader(), Integer.class)).containsExactly(1, 2);
        assertThat(api.last().url()).isEqualTo("/v1/n?at=2");
    }

    @Test
    void of_linkWithCharactersThatNoUrlHas_encodesOnlyThose() {
        api.next(
                json(200, "{'data':[1],'next':'/a[1]/\u00e9?$filter=x eq {y|z}&p[n]=50%&q=%2B#top'}"),
                json(200, "{'data':[2],'next':''}"));
        Paging paging =
                Paging.of("data", (page, url, count) -> page.json().path("next").stringValueOpt());

        assertThat(client().get("/n").items(paging, Integer.class)).containsExactly(1, 2);
        assertThat(api.last().url()).isEqualTo("/a%5B1%5D/%C3%A9?$filter=x%20eq%20%7By%7Cz%7D&p[n]=50%25&q=%2B");
    }
}
