-- Patchbay's tables for PostgreSQL. Safe to run again.
-- The collation "C" orders text by its bytes. The database must be UTF8.
-- Times are milliseconds since 1970-01-01T00:00Z.
-- "writes" changes with every update, for drivers that count changed rows rather than matched ones.

CREATE TABLE IF NOT EXISTS patchbay_connection (
    tenant_scope VARCHAR(64) COLLATE "C" NOT NULL,
    tenant_identity VARCHAR(255) COLLATE "C" NOT NULL,
    connector VARCHAR(64) COLLATE "C" NOT NULL,
    account VARCHAR(128) COLLATE "C" NOT NULL,
    id VARCHAR(32) COLLATE "C" NOT NULL,
    version BIGINT NOT NULL,
    status VARCHAR(32) COLLATE "C" NOT NULL,
    webhook_hash VARCHAR(64) COLLATE "C",
    provider_account_id VARCHAR(255) COLLATE "C",
    data TEXT COLLATE "C" NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    writes BIGINT DEFAULT 0 NOT NULL,
    PRIMARY KEY (tenant_scope, tenant_identity, connector, account)
);
CREATE UNIQUE INDEX IF NOT EXISTS patchbay_connection_by_id ON patchbay_connection (id);
CREATE UNIQUE INDEX IF NOT EXISTS patchbay_connection_by_webhook ON patchbay_connection (webhook_hash);
CREATE INDEX IF NOT EXISTS patchbay_connection_by_tenant ON patchbay_connection (tenant_scope, tenant_identity, id);
CREATE INDEX IF NOT EXISTS patchbay_connection_by_connector ON patchbay_connection (connector, id);
CREATE INDEX IF NOT EXISTS patchbay_connection_by_provider_account ON patchbay_connection (connector, provider_account_id, id);
CREATE INDEX IF NOT EXISTS patchbay_connection_by_status ON patchbay_connection (status, id);

-- A value that never expires has the largest BIGINT in expires_at.
-- Ciphertext does not compress, so a value that fits a page stays in its row.
CREATE TABLE IF NOT EXISTS patchbay_value (
    tenant_scope VARCHAR(64) COLLATE "C" NOT NULL,
    tenant_identity VARCHAR(255) COLLATE "C" NOT NULL,
    namespace VARCHAR(64) COLLATE "C" NOT NULL,
    name VARCHAR(255) COLLATE "C" NOT NULL,
    content TEXT COLLATE "C" NOT NULL,
    expires_at BIGINT NOT NULL,
    writes BIGINT DEFAULT 0 NOT NULL,
    PRIMARY KEY (tenant_scope, tenant_identity, namespace, name)
) WITH (toast_tuple_target = 8160);
CREATE INDEX IF NOT EXISTS patchbay_value_by_expiry ON patchbay_value (expires_at);

-- compatible_from is the oldest version whose code still works after that migration.
CREATE TABLE IF NOT EXISTS patchbay_schema_history (
    component VARCHAR(64) NOT NULL,
    version INTEGER NOT NULL,
    compatible_from INTEGER NOT NULL,
    PRIMARY KEY (component, version)
);

INSERT INTO patchbay_schema_history (component, version, compatible_from) VALUES ('storage', 1, 1)
ON CONFLICT DO NOTHING;
