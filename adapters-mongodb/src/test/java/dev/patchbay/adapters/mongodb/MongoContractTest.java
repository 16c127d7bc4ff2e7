package dev.patchbay.adapters.mongodb;

import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.testkit.contract.AdapterContract;
import org.bson.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = TestMongo.PROPERTY, matches = ".+")
class MongoContractTest extends AdapterContract {
    private static TestMongo mongo;

    @BeforeAll
    static void createDatabase() {
        mongo = new TestMongo();
    }

    @AfterAll
    static void dropDatabase() {
        mongo.close();
    }

    @Override
    protected StorageAdapter createAdapter() {
        mongo.database.getCollection("patchbay_connection").deleteMany(new Document());
        mongo.database.getCollection("patchbay_value").deleteMany(new Document());
        return MongoAdapter.create(mongo.database);
    }

    @Override
    protected StorageAdapter createSecondNode(StorageAdapter first) {
        return MongoAdapter.create(mongo.database);
    }
}
