package dev.patchbay.syncs;

import dev.patchbay.connection.Page;
import dev.patchbay.sync.Changes;
import dev.patchbay.sync.Sync;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A provider's contacts, paged by offset, so that a deletion during a listing makes a record slip. */
final class Crm {
    record Config(String region) {}

    record Contact(@NotBlank String id, @Size(max = 50) String email) {}

    final NavigableMap<String, Contact> contacts = new ConcurrentSkipListMap<>();

    /** The cursor of each request for a page of the listing, with "-" for none. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    int pageSize = 10;

    /** Runs before each page, and is given its offset. */
    IntConsumer beforePage = offset -> {};

    private final List<String> changeLog = new ArrayList<>();
    private int oldestCheckpoint;

    static String id(int number) {
        return "c" + String.valueOf(1_000_000 + number).substring(1);
    }

    Crm fill(int count) {
        IntStream.range(0, count).forEach(number -> put(number, "v1"));
        return this;
    }

    void put(int number, String email) {
        contacts.put(id(number), new Contact(id(number), email));
        changeLog.add(id(number));
    }

    void remove(int number) {
        contacts.remove(id(number));
        changeLog.add(id(number));
    }

    void expireCheckpoints() {
        oldestCheckpoint = changeLog.size();
    }

    Page<Contact> page(String cursor) {
        requests.add(cursor == null ? "-" : cursor);
        int offset = cursor == null ? 0 : Integer.parseInt(cursor);
        beforePage.accept(offset);
        List<Contact> items =
                contacts.values().stream().skip(offset).limit(pageSize).toList();
        return new Page<>(items, offset + pageSize < contacts.size() ? String.valueOf(offset + pageSize) : null);
    }

    String checkpoint() {
        return String.valueOf(changeLog.size());
    }

    Changes<Contact> changes(String since, String cursor) {
        if (Integer.parseInt(since) < oldestCheckpoint) {
            return Changes.expired();
        }
        int from = Integer.parseInt(cursor == null ? since : cursor);
        int to = Math.min(changeLog.size(), from + pageSize);
        List<String> ids = changeLog.subList(from, to);
        return Changes.of(
                        ids.stream()
                                .filter(contacts::containsKey)
                                .map(contacts::get)
                                .toList(),
                        ids.stream().filter(id -> !contacts.containsKey(id)).toList(),
                        to < changeLog.size() ? String.valueOf(to) : null)
                .withCheckpoint(String.valueOf(to));
    }

    static Sync.Builder<Config, Void, Contact> sync() {
        return Sync.builder("contacts", Config.class, Contact.class)
                .id(Contact::id)
                .every(Rig.INTERVAL);
    }

    Sync.Builder<Config, Void, Contact> listed() {
        return sync().all((ctx, cursor) -> page(cursor));
    }

    Sync.Builder<Config, Void, Contact> incremental() {
        return listed().changes((ctx, none) -> checkpoint(), (ctx, none, since, cursor) -> changes(since, cursor));
    }
}
