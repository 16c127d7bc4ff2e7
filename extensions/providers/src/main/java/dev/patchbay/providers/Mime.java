package dev.patchbay.providers;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a mail (RFC 5322 and 2047). Text that is not plainly harmless is encoded, so that none can start a header or a
 * part. A mail library is not used, because its mere presence switches features on in a Spring Boot host.
 */
final class Mime {
    private static final String CRLF = "\r\n";

    // No line of base64 can hold it.
    private static final String BOUNDARY = "=_alternative";

    // Keeps "Subject: " and one encoded word within 76 characters.
    private static final int BYTES_PER_WORD = 39;

    private static final Pattern PLAIN = Pattern.compile("(?!.*=\\?)[!-~]([ -~]{0,66}[!-~])?");
    private static final Pattern MESSAGE_ID = Pattern.compile("<[!-;=?-~]{1,900}>");
    private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([a-z0-9][\\w.:-]*)");

    private Mime() {}

    /**
     * The addresses were checked by the schema. The message ids came from a stranger, and odd ones are dropped.
     *
     * @param answered the id of the mail that this one answers, or an empty text
     * @param earlier the ids that the answered mail refers to
     */
    static byte[] write(Gmail.NewEmail email, String answered, String earlier) {
        StringBuilder mail = new StringBuilder("MIME-Version: 1.0" + CRLF);
        addresses(mail, "To", email.to());
        addresses(mail, "Cc", email.cc());
        addresses(mail, "Bcc", email.bcc());
        header(mail, "Subject", PLAIN.matcher(email.subject()).matches() ? email.subject() : words(email.subject()));
        if (MESSAGE_ID.matcher(answered).matches()) {
            header(mail, "In-Reply-To", answered);
            header(
                    mail,
                    "References",
                    Stream.concat(MESSAGE_ID.matcher(earlier).results().map(MatchResult::group), Stream.of(answered))
                            .distinct()
                            .collect(Collectors.joining(CRLF + " ")));
        }
        if (email.html() == null) {
            mail.append(part("plain", email.text()));
        } else {
            String delimiter = CRLF + "--" + BOUNDARY;
            header(mail, "Content-Type", "multipart/alternative; boundary=\"" + BOUNDARY + '"');
            mail.append(delimiter + CRLF + part("plain", email.text()))
                    .append(delimiter + CRLF + part("html", email.html()))
                    .append(delimiter + "--" + CRLF);
        }
        return mail.toString().getBytes(US_ASCII);
    }

    /** UTF-8 is tried first, because Gmail may convert a body and leave its header as it was. */
    static String text(byte[] body, String contentType) {
        Matcher declared = CHARSET.matcher(contentType);
        Charset charset =
                declared.find() && Charset.isSupported(declared.group(1)) ? Charset.forName(declared.group(1)) : UTF_8;
        String asUtf8 = new String(body, UTF_8);
        boolean wellFormed = Arrays.equals(asUtf8.getBytes(UTF_8), body);
        // Bytes that are all ASCII prove nothing: ISO-2022-JP has no others.
        return wellFormed && asUtf8.length() < body.length ? asUtf8 : new String(body, charset);
    }

    private static void addresses(StringBuilder mail, String name, @Nullable List<String> addresses) {
        if (addresses != null && !addresses.isEmpty()) {
            header(mail, name, String.join("," + CRLF + " ", addresses));
        }
    }

    private static void header(StringBuilder mail, String name, String value) {
        mail.append(name).append(": ").append(value).append(CRLF);
    }

    private static String words(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        List<String> words = new ArrayList<>();
        int start = 0;
        while (start < bytes.length) {
            int end = Math.min(start + BYTES_PER_WORD, bytes.length);
            // A word must not end inside a character.
            while (end < bytes.length && (bytes[end] & 0xC0) == 0x80) {
                end--;
            }
            words.add("=?UTF-8?B?" + Base64.getEncoder().encodeToString(Arrays.copyOfRange(bytes, start, end)) + "?=");
            start = end;
        }
        return String.join(CRLF + " ", words);
    }

    private static String part(String subtype, String text) {
        return "Content-Type: text/" + subtype + "; charset=UTF-8" + CRLF + "Content-Transfer-Encoding: base64" + CRLF
                + CRLF
                + Base64.getMimeEncoder()
                        .encodeToString(text.replaceAll("\r\n|\r|\n", CRLF).getBytes(UTF_8)) + CRLF;
    }
}
