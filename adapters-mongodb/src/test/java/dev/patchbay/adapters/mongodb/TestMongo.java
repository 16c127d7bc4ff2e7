package dev.patchbay.adapters.mongodb;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import java.util.UUID;

/** A fresh database on the server whose URL is in {@code patchbay.mongodb}. It is dropped on close. */
final class TestMongo implements AutoCloseable {
    static final String PROPERTY = "patchbay.mongodb";

    private final MongoClient client = MongoClients.create(System.getProperty(PROPERTY));
    final MongoDatabase database =
            client.getDatabase("patchbay_test_" + UUID.randomUUID().toString().replace("-", ""));

    @Override
    public void close() {
        try (client) {
            database.drop();
        }
    }
}
