package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ACTION_INPUT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_SCOPE_MISSING;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import jakarta.mail.Header;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmailTest extends Rig {
    static final String ME = "gmail.googleapis.com/gmail/v1/users/me/";
    static final String PROFILE = "GET " + ME + "profile";
    static final String TOKEN = "POST oauth2.googleapis.com/token";

    private static final String SEND = "POST " + ME + "messages/send";
    private static final String SCOPE = "https://www.googleapis.com/auth/gmail.";

    private final Connector<Gmail.Config> gmail = Gmail.builder()
            .client(CLIENT_ID, CLIENT_SECRET)
            .standIn(vendor.url())
            .build();

    @BeforeEach
    void connect() {
        start(gmail);
        vendor.on(PROFILE, "{'emailAddress':'Ada@example.com','historyId':'100'}")
                .on(SEND, "{'id':'m9','threadId':'t9'}");
        grant(acme, SCOPE + "send " + SCOPE + "readonly");
    }

    private void grant(ScopedConnectors tenant, String scopes) {
        vendor.on(TOKEN, "{'access_token':'ya29','refresh_token':'r1','scope':'" + scopes + "'}");
        authorize(tenant, gmail, new Gmail.Config());
    }

    /** A message as Gmail gives it, with more fields in its payload. */
    static String message(String id, String payload) {
        return "{'id':'" + id + "','threadId':'t1','labelIds':['INBOX'],'internalDate':'1700000000123','payload':{"
                + payload + "}}";
    }

    /** Sends a mail, and has an independent parser read what Gmail got. */
    private MimeMessage sent(Gmail.NewEmail email) throws MessagingException {
        assertThat(acme.call(gmail, Gmail.SEND_EMAIL, email)).isEqualTo(new Gmail.Sent("m9", "t9"));
        byte[] raw =
                Base64.getUrlDecoder().decode(vendor.last().json().path("raw").asString());
        assertThat(new String(raw, ISO_8859_1).split("\r\n", -1)).allMatch(line -> line.matches("[ -~]{0,78}"));
        return new MimeMessage(null, new ByteArrayInputStream(raw));
    }

    private static String encoded(String text, Charset charset) {
        return Base64.getUrlEncoder().encodeToString(text.getBytes(charset));
    }

    @Test
    void sendEmail_anySubjectAndText_arriveUnchangedWithNoOtherHeader() throws Exception {
        List<String> pieces = List.of(
                "a",
                " ",
                "\t",
                "é",
                "😀",
                "=?UTF-8?Q?=0D=0A?=",
                "Bcc: eve@example.com",
                "\u0085",
                "\u2028",
                "\0",
                "\013",
                "--=_alternative");
        Random random = new Random(5);
        for (int round = 0; round < 60; round++) {
            String text = random.ints(1 + random.nextInt(round + 1), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());

            MimeMessage mail = sent(Gmail.NewEmail.of("bob@example.com", text, text + "\n.\n"));

            assertThat(mail.getSubject()).isEqualTo(text);
            assertThat(mail.getContent()).isEqualTo(text + "\r\n.\r\n");
            assertThat(Collections.list(mail.getAllHeaders()))
                    .extracting(Header::getName)
                    .containsExactly("MIME-Version", "To", "Subject", "Content-Type", "Content-Transfer-Encoding");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\nBcc: eve@example.com", "\nBcc: eve@example.com", "\rBcc: eve@example.com", "\n"})
    void sendEmail_lineBreakInSubjectOrAddress_sendsNothing(String more) {
        List<String> odd = List.of("bob@example.com" + more);

        assertThat(fails(
                                CONNECTOR_ACTION_INPUT_INVALID,
                                () -> sent(new Gmail.NewEmail(odd, odd, odd, "Hi" + more, "", null, null)))
                        .violations())
                .hasSize(4);
        assertThat(vendor.received(SEND)).isEmpty();
    }

    @Test
    void sendEmail_htmlAndCopies_makesAlternativesForEveryone() throws Exception {
        MimeMessage mail = sent(new Gmail.NewEmail(
                List.of("a@example.com", "o'b+x@example.com"),
                List.of("c@example.com"),
                List.of("d@example.com"),
                "",
                "--=_alternative--",
                "<p>é</p>",
                null));

        Multipart parts = (Multipart) mail.getContent();
        assertThat(mail.getAllRecipients())
                .extracting(Object::toString)
                .containsExactly("a@example.com", "o'b+x@example.com", "c@example.com", "d@example.com");
        assertThat(parts.getCount()).isEqualTo(2);
        assertThat(parts.getBodyPart(0).getContent()).isEqualTo("--=_alternative--");
        assertThat(parts.getBodyPart(1).getContent()).isEqualTo("<p>é</p>");
        assertThat(parts.getBodyPart(1).getContentType()).startsWith("text/html");
    }

    @Test
    void sendEmail_answer_joinsTheThreadAndCopiesOnlyAWellFormedId() throws Exception {
        String original = "GET " + ME + "messages/m1";
        vendor.on(original, message("m1", "'headers':[{'name':'Message-Id','value':'<1@example.com>'}]"))
                .then(
                        original,
                        200,
                        message("m1", "'headers':[{'name':'Message-ID','value':'<1>\\r\\nBcc: <eve@example.com>'}]"));
        Gmail.NewEmail answer = new Gmail.NewEmail(List.of("a@example.com"), null, null, "Re: Hi", "Yes", null, "m1");

        MimeMessage first = sent(answer);
        assertThat(first.getHeader("In-Reply-To")).containsExactly("<1@example.com>");
        assertThat(first.getHeader("References")).containsExactly("<1@example.com>");
        assertThat(vendor.last().json().path("threadId").asString()).isEqualTo("t1");
        assertThat(sent(answer).getAllRecipients()).hasSize(1);
    }

    @Test
    void sendEmail_outage_isNotRepeated() {
        vendor.on(SEND, 503, "");

        fails(CONNECTOR_HTTP_FAILED, () -> sent(Gmail.NewEmail.of("a@example.com", "Hi", "")));
        assertThat(vendor.received(SEND)).hasSize(1);
    }

    @Test
    void searchEmails_oneDeletedMeanwhile_givesTheRestAndACursor() {
        String list = "GET " + ME + "messages";
        vendor.on(list, "{'messages':[{'id':'m1'},{'id':'m2'}],'nextPageToken':'p2'}")
                .then(list, 200, "{'resultSizeEstimate':0}")
                .on(list + "/m1", 404, "{}")
                .on(
                        list + "/m2",
                        message("m2", "'headers':[{'name':'from','value':'Bob'},{'name':'Subject','value':'Hi'}]"));

        assertThat(acme.call(gmail, Gmail.SEARCH_EMAILS, new Gmail.Search("is:unread", null, null)))
                .isEqualTo(new Gmail.Found(
                        List.of(new Gmail.Summary(
                                "m2",
                                "t1",
                                "Bob",
                                "",
                                "Hi",
                                List.of("INBOX"),
                                Instant.ofEpochMilli(1_700_000_000_123L))),
                        "p2"));
        assertThat(acme.call(gmail, Gmail.SEARCH_EMAILS, new Gmail.Search("a&b", 5, "p2")))
                .isEqualTo(new Gmail.Found(List.of(), null));
        assertThat(vendor.last().query()).isEqualTo(Map.of("q", "a&b", "maxResults", "5", "pageToken", "p2"));
    }

    @Test
    void getEmail_nestedPartsBesideAnAttachment_decodesBothBodies() {
        String latin = "'headers':[{'name':'Content-Type','value':'text/plain; charset=ISO-8859-1'}]";
        vendor.on("GET " + ME + "messages/m1", message("m1", """
                        'mimeType':'multipart/mixed','parts':[
                          {'mimeType':'text/plain','filename':'notes.txt','body':{'attachmentId':'a0'}},
                          {'mimeType':'multipart/alternative','filename':'','parts':[
                            {'mimeType':'text/plain',%s,'body':{'data':'%s'}},
                            {'mimeType':'text/html',%s,'body':{'attachmentId':'a1'}}]}]""".formatted(latin, encoded("café", ISO_8859_1), latin)))
                .on("GET " + ME + "messages/m1/attachments/a1", "{'data':'" + encoded("<p>café</p>", UTF_8) + "'}");

        Gmail.Email email = acme.call(gmail, Gmail.GET_EMAIL, new Gmail.EmailId("m1"));

        assertThat(email.text()).isEqualTo("café");
        assertThat(email.html()).isEqualTo("<p>café</p>");
    }

    @Test
    void authorize_readingUnticked_canStillSend() {
        vendor.on(PROFILE, 403, "{'error':{'code':403,'message':'Request had insufficient authentication scopes.'}}");
        grant(globex, SCOPE + "send");

        assertThat(globex.call(gmail, Gmail.SEND_EMAIL, Gmail.NewEmail.of("a@example.com", "Hi", ""))
                        .id())
                .isEqualTo("m9");
        assertThat(fails(
                        CONNECTOR_OAUTH_SCOPE_MISSING,
                        () -> globex.call(gmail, Gmail.GET_EMAIL, new Gmail.EmailId("m1"))))
                .hasMessageContaining("gmail.readonly");
    }

    @ParameterizedTest
    @CsvSource({
        "https://mail.google.com/, true, true",
        SCOPE + "modify, true, true",
        SCOPE + "compose, true, false",
        SCOPE + "readonly, false, true"
    })
    void call_otherScope_isAllowedWhereThatCoversIt(String scope, boolean sends, boolean reads) {
        grant(globex, scope);
        vendor.on("GET " + ME + "messages/m1", message("m1", ""));

        globex.tryCall(gmail, Gmail.SEND_EMAIL, Gmail.NewEmail.of("a@example.com", "Hi", ""));
        globex.tryCall(gmail, Gmail.GET_EMAIL, new Gmail.EmailId("m1"));

        assertThat(vendor.received(SEND)).hasSize(sends ? 1 : 0);
        assertThat(vendor.received("GET " + ME + "messages/m1")).hasSize(reads ? 1 : 0);
    }

    @Test
    void labels_listed_areSortedByName() {
        vendor.on("GET " + ME + "labels", "{'labels':[{'id':'INBOX','name':'INBOX'},{'id':'Label_1','name':'bills'}]}");

        assertThat(acme.options(gmail, Gmail.LABELS, new OptionQuery("", null)).items())
                .containsExactly(new Option("Label_1", "bills"), new Option("INBOX", "INBOX"));
    }

    @Test
    void build_wrongSettings_areRefusedWithTheirCure() {
        assertThat(fails(CONNECTOR_BUILD_INVALID, () -> Gmail.builder().build()))
                .hasMessageContaining("client");
        assertThat(fails(CONNECTOR_BUILD_INVALID, () -> Gmail.builder().push("gmail", CLIENT_SECRET)))
                .hasMessageContaining("projects/");
        assertThat(fails(CONNECTOR_BUILD_INVALID, () -> Gmail.builder().push("projects/p/topics/t", CLIENT_SECRET)))
                .hasMessageContaining("32 or more");
        assertThat(fails(
                        CONNECTOR_BUILD_INVALID,
                        () -> Gmail.builder()
                                .client(CLIENT_ID, CLIENT_SECRET)
                                .onEvent((ctx, event) -> {})
                                .build()))
                .hasMessageContaining("Call push");
    }

    @Test
    void sendEmail_answerLateInAThread_refersToTheWholeThread() throws MessagingException {
        vendor.on(
                "GET " + ME + "messages/m1",
                message(
                        "m1",
                        "'headers':[{'name':'Message-ID','value':'<c@x>'},{'name':'References','value':'<a@x> junk\\r\\n <b@x>'}]"));

        MimeMessage mail =
                sent(new Gmail.NewEmail(List.of("bob@example.com"), null, null, "Re: Hi", "Yes", null, "m1"));

        assertThat(mail.getHeader("References")[0].split("\\s+")).containsExactly("<a@x>", "<b@x>", "<c@x>");
    }

    @Test
    void getEmail_textOnBothSidesOfAPicture_keepsAllOfItAndOneAlternative() {
        String part = "{'mimeType':'text/plain','body':{'data':'%s'}}";
        vendor.on(
                "GET " + ME + "messages/m1",
                message(
                        "m1",
                        "'mimeType':'multipart/mixed','parts':["
                                + "{'mimeType':'multipart/alternative','parts':["
                                + part.formatted(encoded("Before", ISO_8859_1)) + ","
                                + part.formatted(encoded("Avant", ISO_8859_1))
                                + "]},{'mimeType':'image/png','filename':'a.png'},"
                                + part.formatted(encoded("After", ISO_8859_1)) + "]"));

        assertThat(acme.call(gmail, Gmail.GET_EMAIL, new Gmail.EmailId("m1")).text())
                .isEqualTo("Before\nAfter");
    }
}
